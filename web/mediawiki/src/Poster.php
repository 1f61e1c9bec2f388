<?php

namespace MdlViewer;

use MediaWiki\Logger\LoggerFactory;
use MediaWiki\MediaWikiServices;

/** One view of a model as a picture. It is drawn when a browser asks for it, so that no page waits. */
final class Poster
{
    private const LARGEST_SIDE = 2048;
    private const FAILURE_SECONDS = 24 * 3600;
    private const EVERY_VIEW = '*';

    public function __construct(private object $model, private ViewOptions $options)
    {
    }

    /** Lets a model's posters be tried again. */
    public static function forgetFailures(object $model): void
    {
        if (self::stash()->get(self::keyOf($model))) {
            self::stash()->delete(self::keyOf($model));
            Core::refreshPagesShowing($model->getName());
        }
    }

    /** False without Node, and where this view has failed before, at any size. */
    public function isPossible(): bool
    {
        return CommandLine::node() !== null && !array_intersect($this->failures(), [self::EVERY_VIEW, $this->options->posterKey()]);
    }

    /**
     * The address at which MediaWiki will draw it, or null for a file that has none, as in the upload stash.
     * @param array<string, mixed> $params The media handler's.
     */
    public function urlOnDemand(array $params): ?string
    {
        $model = $this->model;
        if (!$model instanceof \LocalFile) {
            return null;
        }
        $query = $model->isOld() ? ['f' => $model->getArchiveName(), 'archived' => 1] : ['f' => $model->getName()];
        $query['width'] = $params['physicalWidth'];
        if ($params['posterKey'] !== '') {
            // thumb.php looks for a stored poster by this key before it asks the handler anything.
            $query += ['posterKey' => $params['posterKey']] + ViewOptions::posterParams($params);
        }
        return $model->getRepo()->makeUrl($query, 'thumb') ?: null;
    }

    /** Says whether it worked. A model does without its poster, so a failure is only logged and remembered. */
    public function draw(int $width, int $height, string $output): bool
    {
        $scale = min(1, self::LARGEST_SIDE / max($width, $height));
        $values = $this->options->posterValues() + array_map(static fn (Upload $file): string => $file->namedPath(), $this->options->files);
        $values += ['output' => $output, 'size' => ceil($width * $scale) . 'x' . ceil($height * $scale)];
        $flags = [
            ...array_map(static fn ($name, $value): string => "--$name=$value", array_keys($values), $values),
            ...array_map(static fn (Upload $file): string => '--wear=' . $file->namedPath(), $this->options->worn),
            ...array_map(static fn (Upload $file): string => '--companion=' . $file->namedPath(), $this->options->companions),
        ];
        $start = microtime(true);
        $result = CommandLine::run('thumb', $this->options->model?->namedPath() ?? $this->model->getLocalRefPath(), $flags);
        if ($result->getExitCode() === 0) {
            return true;
        }
        // A quick failure may be this view's own fault. A slow one is not worth risking for another view.
        $wasSlow = microtime(true) - $start > CommandLine::MOST_SECONDS / 3;
        $failures = [...array_slice($this->failures(), -200), $wasSlow ? self::EVERY_VIEW : $this->options->posterKey()];
        self::stash()->set(self::keyOf($this->model), $failures, self::FAILURE_SECONDS);
        // They name this poster, and will show a link instead.
        Core::refreshPagesShowing($this->model->getName());
        LoggerFactory::getInstance('MdlViewer')->warning('No poster for {file}: {error}', [
            'file' => $this->model->getName(),
            'error' => $result->getStderr(),
        ]);
        return false;
    }

    /** @return list<string> The keys of the views that have failed. */
    private function failures(): array
    {
        return self::stash()->get(self::keyOf($this->model)) ?: [];
    }

    /** A new upload, a new release and another Node each deserve a new try. */
    private static function keyOf(object $model): string
    {
        return self::stash()->makeKey('mdlviewer-failed', $model->getSha1(), Core::build()['version'], sha1((string) CommandLine::node()));
    }

    /** The database, by default, so it outlasts the request even on a wiki with no cache. */
    private static function stash(): object
    {
        return MediaWikiServices::getInstance()->getMainObjectStash();
    }
}
