<?php

namespace MdlViewer;

/**
 * A file of the wiki, under the name by which the viewer is to know it. A model's files find each other by
 * name, so one that has been moved has to go on answering to its old one. It stands in for MediaWiki's File.
 */
final class Upload
{
    private const MOST_NAMES = 6;

    /** Holds a copy under the right name, for the command line. */
    private ?string $folder = null;

    public function __construct(public object $file, private string $name)
    {
    }

    public function __destruct()
    {
        if ($this->folder !== null) {
            wfRecursiveRemoveDir($this->folder);
        }
    }

    /** @param list<mixed> $arguments */
    public function __call(string $method, array $arguments): mixed
    {
        return $this->file->$method(...$arguments);
    }

    /**
     * A file under each name that it has had. The one that it was last uploaded under comes first.
     * @return list<self>
     */
    public static function underEachName(object $file): array
    {
        $names = [$file->getName()];
        $uploadedAs = null;
        $page = $file instanceof \LocalFile && $file->isLocal() ? $file->getTitle()->getArticleID() : 0;
        $log = !$page ? [] : $file->getRepo()->getReplicaDB()->select(
            'logging',
            ['log_type', 'log_title'],
            ['log_page' => $page, 'log_namespace' => NS_FILE, 'log_type' => ['move', 'upload']],
            __METHOD__,
            ['ORDER BY' => ['log_timestamp DESC', 'log_id DESC'], 'LIMIT' => 50]
        );
        foreach ($log as $entry) {
            if ($entry->log_type === 'move') {
                $names[] = $entry->log_title;
            } else {
                $uploadedAs ??= end($names);
            }
        }
        $names = array_slice(array_unique([$uploadedAs ?? end($names), ...$names]), 0, self::MOST_NAMES);
        return array_map(static fn (string $name): self => new self($file, $name), $names);
    }

    public function getName(): string
    {
        return $this->name;
    }

    public function isRenamed(): bool
    {
        return $this->name !== $this->file->getName();
    }

    public function getUrl(): string
    {
        return $this->file->getUrl() . ($this->isRenamed() ? '#name=' . rawurlencode($this->name) : '');
    }

    /** Where the command line finds it under its name. The path lasts as long as this object does. */
    public function namedPath(): string
    {
        $stored = (string) $this->file->getLocalRefPath();
        if (wfBaseName($stored) === $this->name) {
            return $stored;
        }
        $this->folder ??= wfTempDir() . '/mdlviewer-' . bin2hex(random_bytes(8));
        $path = $this->folder . '/' . wfBaseName($this->name);
        return wfMkdirParents($this->folder) && copy($stored, $path) ? $path : $stored;
    }
}
