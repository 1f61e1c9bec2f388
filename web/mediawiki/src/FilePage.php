<?php

namespace MdlViewer;

use MediaWiki\MediaWikiServices;

/** What a file page says above a model that lacks uploads, or above a file that is a part of one. */
final class FilePage
{
    public static function onImageOpenShowImageInlineBefore(object $page, object $out): void
    {
        $file = $page->getDisplayedFile();
        if ($file->getMimeType() === Hooks::PART_MIME) {
            $out->addHTML(self::box($out->msg('mdlviewer-part-of')->rawParams(self::linkToOwner($file))->parse(), 'notice'));
        }
        $needed = $file->getMimeType() === Hooks::MIME ? ViewOptions::fromParams([], $file)->search->needed() : [];
        if ($needed) {
            $links = array_map(static fn (object $title): string => '<li>' . self::uploadLink($title) . '</li>', $needed);
            $words = $out->msg('mdlviewer-needs-these')->numParams(count($needed))->parse();
            $out->addHTML('<div class="mdl-viewer-needs">' . self::box("$words<ul>" . implode('', $links) . '</ul>', 'warning') . '</div>');
            $out->disableClientCache();
        }
    }

    /**
     * A model's page shows other uploads too, and nothing else would tell a browser that its copy is old.
     * @param array<string, string> $times
     */
    public static function onOutputPageCheckLastModified(array &$times, object $out): void
    {
        $title = $out->getTitle();
        if ($title?->inNamespace(NS_FILE) && in_array(strtolower(pathinfo($title->getText(), PATHINFO_EXTENSION)), Core::build()['extensions'], true)) {
            $times['mdlviewer'] = wfTimestampNow();
        }
    }

    private static function linkToOwner(object $part): string
    {
        $search = new Search();
        foreach (Upload::underEachName($part) as $each) {
            $owner = $search->need(HalfLife::ownerOf($each->getName()));
            if ($owner && $owner->file->getName() !== $part->getName()) {
                $title = $owner->file->getTitle();
                return MediaWikiServices::getInstance()->getLinkRenderer()->makeKnownLink($title, $title->getText());
            }
        }
        return $search->needed() ? self::uploadLink($search->needed()[0]) : '?';
    }

    private static function uploadLink(object $title): string
    {
        $services = MediaWikiServices::getInstance();
        $form = $services->getSpecialPageFactory()->getTitleForAlias('Upload');
        return $services->getLinkRenderer()->makeKnownLink($form, $title->getText(), ['class' => 'new'], ['wpDestFile' => $title->getDBkey()]);
    }

    /** @param 'notice'|'warning' $kind */
    private static function box(string $html, string $kind): string
    {
        $class = class_exists('MediaWiki\Html\Html') ? 'MediaWiki\Html\Html' : 'Html';
        return $kind === 'notice' ? $class::noticeBox($html, '') : $class::warningBox($html);
    }
}
