<?php

namespace MdlViewer;

/** Special:ModelViewer is the full viewer. Many wikis serve nothing from extensions/ but scripts, styles, fonts and images. */
final class SpecialModelViewer extends \UnlistedSpecialPage
{
    private const HTML = 'text/html; charset=utf-8';
    /** By subpage. */
    private const FILES = [
        '' => ['index.html', self::HTML],
        'embed' => ['embed.html', self::HTML],
        'manual.html' => ['manual.html', self::HTML],
        'LICENSES.txt' => ['LICENSES.txt', 'text/plain; charset=utf-8'],
        'warden.mdl' => ['warden.mdl', 'application/octet-stream'],
    ];

    public function __construct()
    {
        parent::__construct('ModelViewer');
    }

    public function execute($subPage): void
    {
        [$name, $type] = self::FILES[(string) $subPage] ?? self::FILES[''];
        $content = (string) file_get_contents(dirname(__DIR__) . "/viewer/$name");
        $this->getOutput()->disable();
        $this->getRequest()->response()->header("Content-Type: $type");
        $this->getRequest()->response()->header('Cache-Control: no-cache');
        $this->getRequest()->response()->header('Content-Security-Policy: ' . self::policy());
        echo $type === self::HTML ? self::relocated($content) : $content;
    }

    /** The page has the wiki's origin and opens strangers' files, so it runs no script but its own. A link may name a model anywhere. */
    private static function policy(): string
    {
        $own = "'self'" . (preg_match('~^(?:https?:)?//([\w.:-]+)~', Core::viewerUrl(), $match) ? " $match[1]" : '');
        return "default-src $own; script-src $own 'wasm-unsafe-eval'; img-src * blob: data:; connect-src * blob:; "
            . "base-uri 'none'; object-src 'none'; form-action 'none'";
    }

    /** Points a page at the versioned folder, and tells it where it is itself. */
    private static function relocated(string $html): string
    {
        $folder = htmlspecialchars(Core::viewerUrl());
        $html = preg_replace_callback('/ (src|href)="([\w-]+\.[\w.?]+)"/', static fn (array $match): string => " $match[1]=\"$folder$match[2]\"", $html);
        return str_replace('<html ', '<html data-home="' . htmlspecialchars(Core::fullViewerUrl()) . '" ', $html);
    }
}
