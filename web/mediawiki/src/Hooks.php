<?php

namespace MdlViewer;

/**
 * Lets models be uploaded, and loads the viewer's script where one is shown. MediaWiki's own classes
 * are typed as objects, because their namespaces differ from one version to the next.
 */
final class Hooks
{
    public const MODULE = 'ext.mdlViewer';

    private const MIME = 'model/x-quake';
    /** Files that say how a model is dressed or played. */
    private const TEXT = ['skin', 'shader', 'framegroups', 'cfg', 'md5scale'];

    public static function onRegistration(): void
    {
        global $wgFileExtensions;
        $skinsAndPalettes = ['pcx', 'tga', 'lmp'];
        $wgFileExtensions = array_unique([...$wgFileExtensions, ...self::ofEveryGame('extensions'), ...self::TEXT, ...$skinsAndPalettes]);
    }

    public static function onMimeMagicInit(object $analyzer): void
    {
        $analyzer->addExtraTypes(implode(' ', [self::MIME, ...self::ofEveryGame('extensions')]));
        $analyzer->addExtraTypes(implode(' ', ['text/plain', ...self::TEXT]));
        $analyzer->addExtraInfo(self::MIME . ' [3D]');
    }

    /** A shader script passes for C, and an .md5scale is JSON. */
    public static function onMimeMagicImproveFromExtension(object $analyzer, string $extension, ?string &$mime): void
    {
        if (in_array($extension, self::TEXT, true) && in_array($mime, ['text/x-c', 'text/x-c++', 'text/csv', 'application/json'], true)) {
            $mime = 'text/plain';
        }
    }

    /** By content, so that a Simulink or Source ".mdl" is refused at upload. */
    public static function onMimeMagicGuessFromContent(
        object $analyzer,
        string &$head,
        string &$tail,
        string $file,
        string|bool &$mime
    ): void {
        // Any text may start as an IQM does.
        $isText = str_starts_with($head, 'INTE') && !str_starts_with($head, 'INTERQUAKEMODEL');
        if (StoredNames::isMd5($head) || (!$isText && in_array(substr($head, 0, 4), self::ofEveryGame('magics'), true))) {
            // Left unknown, a lookalike would be given the type of its extension.
            $mime = HalfLife::isLookalike($head) ? 'application/x-other-mdl' : self::MIME;
        }
    }

    /** Records that the page uses the companions too, so that uploading a new one refreshes the page. */
    public static function onParserMakeImageParams(object $title, object|bool|null $file, array &$params, object $parser): void
    {
        if (!$file || $file->getMimeType() !== self::MIME) {
            return;
        }
        foreach (ViewOptions::fromParams($params['handler'], $file)->titles as $companion) {
            $parser->getOutput()->addImage($companion->getDBkey());
        }
    }

    /** For the file page, categories and special pages, which show files without the parser. */
    public static function onBeforePageDisplay(object $out): void
    {
        if (str_contains($out->getHTML(), '<mdl-viewer ')) {
            $out->addModules([self::MODULE]);
        }
    }

    /**
     * The build writes formats.php from the list of games.
     * @return list<string>
     */
    private static function ofEveryGame(string $list): array
    {
        return (require dirname(__DIR__) . '/formats.php')[$list];
    }
}
