<?php

namespace MdlViewer;

use MediaWiki\MediaWikiServices;

/** What differs from one version of MediaWiki to the next, and where this extension's own files are. */
final class Core
{
    /** @return class-string */
    public static function linker(): string
    {
        return class_exists('MediaWiki\Linker\Linker') ? 'MediaWiki\Linker\Linker' : 'Linker';
    }

    public static function refreshPagesShowing(string $fileName): void
    {
        $services = MediaWikiServices::getInstance();
        $title = $services->getTitleFactory()->makeTitle(NS_FILE, $fileName);
        $services->getJobQueueGroup()->push(\HTMLCacheUpdateJob::newForBacklinks($title, 'imagelinks'));
    }

    /** Records anew which uploads those pages use. */
    public static function refreshLinksOfPagesShowing(object $title): void
    {
        $job = new \RefreshLinksJob($title, ['table' => 'imagelinks', 'recursive' => true]);
        MediaWikiServices::getInstance()->getJobQueueGroup()->push($job);
    }

    public static function setting(string $name): mixed
    {
        return MediaWikiServices::getInstance()->getMainConfig()->get($name);
    }

    /**
     * The build writes build.php: the tables of formats and of view parameters, and a hash of the viewer.
     * @return array{magics: list<string>, extensions: list<string>, imageExtensions: list<string>, parameters: array<string, string>, version: string}
     */
    public static function build(): array
    {
        static $build = null;
        return $build ??= require dirname(__DIR__) . '/build.php';
    }

    /** Ends in a slash. Its name changes with its content, so no cache can mix two releases. */
    public static function viewerUrl(): string
    {
        return self::setting('ExtensionAssetsPath') . '/MdlViewer/viewer/' . self::build()['version'] . '/';
    }

    public static function fullViewerUrl(): string
    {
        return MediaWikiServices::getInstance()->getSpecialPageFactory()->getTitleForAlias('ModelViewer')->getLocalURL();
    }
}
