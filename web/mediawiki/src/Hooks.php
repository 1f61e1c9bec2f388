<?php

namespace MdlViewer;

/**
 * Lets models be uploaded and shown. MediaWiki's own classes
 * are typed as objects, because their namespaces differ from one version to the next.
 */
final class Hooks
{
    public const MODULE = 'ext.mdlViewer';
    public const MIME = 'model/x-quake';
    /** A Half-Life model's texture or sequence file, which has nothing of its own to draw. */
    public const PART_MIME = 'application/x-half-life-part';

    /** Files that say what a model wears, or how it is played. */
    private const TEXT = ['skin', 'shader', 'framegroups', 'cfg', 'md5scale', 'vmt'];
    /** The type of a Source model's binary files. MediaWiki does not move a file that has none. */
    private const SOURCE_MIME = 'application/x-source-engine';
    /** Likewise for skins and palettes. UploadCheck looks at their content, which MediaWiki cannot tell. */
    private const IMAGES = ['pcx' => 'image/x-pcx', 'tga' => 'image/x-tga', 'lmp' => 'application/x-quake-lump'];

    public static function onRegistration(): void
    {
        global $wgFileExtensions, $wgTrustedMediaFormats;
        // MediaWiki warns of malicious code in any other type that it cannot draw.
        $wgTrustedMediaFormats = [...$wgTrustedMediaFormats, self::PART_MIME, self::SOURCE_MIME, ...array_values(self::IMAGES)];
        $companions = [...self::TEXT, ...array_keys(self::IMAGES), 'bmp', ...array_keys(Source::COMPANIONS)];
        $wgFileExtensions = array_unique([...$wgFileExtensions, ...Core::build()['extensions'], ...$companions]);
    }

    public static function onMimeMagicInit(object $analyzer): void
    {
        $analyzer->addExtraTypes(implode(' ', [self::MIME, ...Core::build()['extensions']]));
        $analyzer->addExtraTypes(implode(' ', ['text/plain', ...self::TEXT]));
        $analyzer->addExtraTypes(implode(' ', [self::SOURCE_MIME, ...array_keys(Source::COMPANIONS)]));
        $analyzer->addExtraTypes(self::PART_MIME . ' mdl');
        foreach (self::IMAGES as $extension => $mime) {
            $analyzer->addExtraTypes("$mime $extension");
        }
        $analyzer->addExtraInfo(self::MIME . ' [3D]');
    }

    /** A shader script passes for C, an .md5scale is JSON, and a .lmp or a .vtx, which has no mark, may pass for anything. */
    public static function onMimeMagicImproveFromExtension(object $analyzer, string $extension, ?string &$mime): void
    {
        if (in_array($extension, self::TEXT, true) && in_array($mime, ['text/x-c', 'text/x-c++', 'text/csv', 'application/json'], true)) {
            $mime = 'text/plain';
        } elseif (isset(self::IMAGES[$extension]) && (self::isWildGuess($analyzer, $mime) || preg_match('~^(unknown/|application/octet|text/plain)~', (string) $mime))) {
            $mime = self::IMAGES[$extension];
        } elseif (isset(Source::COMPANIONS[$extension]) && self::isWildGuess($analyzer, $mime)) {
            $mime = self::SOURCE_MIME;
        }
    }

    /** PHP's libmagic takes a few common bytes for some obscure type, and each version knows more such types. */
    private static function isWildGuess(object $analyzer, ?string $mime): bool
    {
        global $wgMimeTypeExclusions;
        // libmagic is seldom wrong about text or a program.
        if ($mime === null || in_array($mime, $wgMimeTypeExclusions, true) || preg_match('~^text/|executable|sharedlib~', $mime)) {
            return false;
        }
        return preg_match('~^(font/|image/(vnd|x-))~', $mime) || $analyzer->getExtensionsFromMimeType($mime) === [];
    }

    /** Whatever else is named as a model is given its type too, and ModelHandler::verifyUpload() says what it is. */
    public static function onMimeMagicGuessFromContent(
        object $analyzer,
        string &$head,
        string &$tail,
        string $file,
        string|bool &$mime
    ): void {
        if (UploadCheck::startsAsModel($head)) {
            $mime = HalfLife::isPart($head) ? self::PART_MIME : self::MIME;
        }
    }

    /** @param array<int, mixed>|bool $error */
    public static function onUploadVerifyFile(object $upload, ?string $mime, array|bool &$error): bool
    {
        $extension = strtolower(pathinfo($upload->getTitle()?->getText() ?? '', PATHINFO_EXTENSION));
        $fault = UploadCheck::faultOfImage($upload->getTempPath(), $extension) ?? UploadCheck::faultOfCompanion($upload->getTempPath(), $extension);
        if ($fault !== null) {
            $error = ['mdlviewer-refused', wfEscapeWikiText($fault)];
        }
        return $fault === null;
    }

    /** A new Ogre.mdl_0.png refreshes the pages that show Ogre.mdl. */
    public static function onFileUpload(object $file, bool $isReupload): void
    {
        Search::refreshPagesThatTried($file->getName());
        // A new version may name other files. MediaWiki itself looks for those only after a first upload.
        if ($isReupload && (in_array($file->getExtension(), self::TEXT, true) || $file->getMimeType() === self::MIME)) {
            Core::refreshLinksOfPagesShowing($file->getTitle());
        }
    }

    public static function onPageMoveComplete(object $old, object $new): void
    {
        if ($new->getNamespace() === NS_FILE) {
            Search::refreshPagesThatTried($new->getDBkey());
        }
    }

    public static function onLocalFilePurgeThumbnails(object $file): void
    {
        if ($file->getMimeType() === self::MIME) {
            Poster::forgetFailures($file);
        }
    }

    public static function onParserFirstCallInit(object $parser): void
    {
        $parser->setHook('model', [ModelTag::class, 'render']);
    }

    /** For the file page, categories and special pages, which show files without the parser. */
    public static function onBeforePageDisplay(object $out): void
    {
        if (str_contains($out->getHTML(), '<mdl-viewer ')) {
            $out->addModules([self::MODULE]);
        }
    }

    /** @return array{folder: string, fullViewer: string} What load.cjs needs. */
    public static function addresses(): array
    {
        return ['folder' => Core::viewerUrl(), 'fullViewer' => Core::fullViewerUrl()];
    }
}
