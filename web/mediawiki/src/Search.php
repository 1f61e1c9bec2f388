<?php

namespace MdlViewer;

use MediaWiki\MediaWikiServices;

/** Looks for a model's files among the wiki's uploads, and remembers what a page then depends on. */
final class Search
{
    /** A page property. It has a short hash for each name that was tried in vain. */
    private const GUESSES = 'mdlviewer-guesses';
    /** What fits into a property. */
    private const MOST_GUESSES = 7000;

    /** @var array<string, true> The names of the uploads that were found, and of any redirects to them. */
    private array $used = [];
    /** @var array<string, object> The titles of the uploads that the model cannot do without, by name. */
    private array $needed = [];
    /** @var array<string, true> */
    private array $guesses = [];

    /** @param ?string $as The name that the viewer is to know it by, if not `$name`. */
    public function find(string $name, ?string $as = null): ?Upload
    {
        $title = self::titleOf($name);
        $file = $title ? MediaWikiServices::getInstance()->getRepoGroup()->findFile($title) : false;
        if (!$file) {
            $this->guesses[self::hashOf($title?->getDBkey() ?? '')] = true;
            return null;
        }
        $this->used += [$title->getDBkey() => true, $file->getName() => true];
        return new Upload($file, $as ?? $title->getDBkey());
    }

    /** The first of these that is uploaded. If none is, the first is what an editor is asked for. */
    public function need(string ...$names): ?Upload
    {
        foreach ($names as $name) {
            $upload = $this->find($name);
            if ($upload) {
                return $upload;
            }
        }
        $this->lack($names[0]);
        return null;
    }

    public function lack(string $name): void
    {
        $title = self::titleOf($name);
        $this->needed += $title ? [$title->getDBkey() => $title] : [];
    }

    /** @return list<object> Titles. */
    public function needed(): array
    {
        return array_values($this->needed);
    }

    /** Takes over another search's findings. Of one that was not chosen, only its guesses count. */
    public function add(self $other, bool $isChosen): void
    {
        $this->guesses += $other->guesses;
        $this->used += $isChosen ? $other->used : [];
        $this->needed += $isChosen ? $other->needed : [];
    }

    /** Only what is used or needed becomes a link, since Special:WantedFiles lists every link that is broken. */
    public function recordIn(object $parserOutput): void
    {
        foreach (array_keys($this->used + $this->needed) as $name) {
            $parserOutput->addImage((string) $name);
        }
        $known = str_split((string) $parserOutput->getPageProperty(self::GUESSES), 9);
        $all = array_filter(array_unique([...$known, ...array_keys($this->guesses)]));
        if ($all) {
            $parserOutput->setPageProperty(self::GUESSES, implode('', array_slice($all, 0, self::MOST_GUESSES)));
        }
    }

    /** Call when a file has got this name, by an upload or a move. */
    public static function refreshPagesThatTried(string $name): void
    {
        $services = MediaWikiServices::getInstance();
        $database = $services->getRepoGroup()->getLocalRepo()->getReplicaDB();
        $like = $database->buildLike($database->anyString(), self::hashOf($name), $database->anyString());
        $pages = $database->selectFieldValues('page_props', 'pp_page', ['pp_propname' => self::GUESSES, "pp_value $like"], __METHOD__);
        foreach ($pages as $id) {
            $title = $services->getTitleFactory()->newFromID((int) $id);
            if ($title) {
                $title->invalidateCache();
                $services->getHtmlCacheUpdater()->purgeTitleUrls($title);
                $services->getJobQueueGroup()->lazyPush(new \RefreshLinksJob($title, []));
            }
        }
    }

    public static function titleOf(string $name): ?object
    {
        $title = MediaWikiServices::getInstance()->getTitleFactory()->newFromText($name, NS_FILE);
        return $title?->inNamespace(NS_FILE) && !$title->isExternal() ? $title : null;
    }

    /** One image is tried under many extensions, and these all get one hash. */
    private static function hashOf(string $name): string
    {
        return hash('crc32b', strtolower(pathinfo($name, PATHINFO_FILENAME))) . ';';
    }
}
