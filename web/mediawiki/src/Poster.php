<?php

namespace MdlViewer;

use MediaWiki\Logger\LoggerFactory;
use MediaWiki\MediaWikiServices;
use MediaWiki\Shell\Shell;

/** Draws posters with the command line's `thumb`, where the server has Node. */
final class Poster
{
    private const LARGEST_SIDE = 2048;
    private const MOST_SECONDS = 15;
    /** After this long, one request draws no more, so that saving a bestiary does not time out. */
    private const SECONDS_EACH_REQUEST = 8;

    private static float $secondsSpent = 0;

    /** The path of Node, or null if there is none to use. */
    public static function node(): ?string
    {
        $setting = MediaWikiServices::getInstance()->getMainConfig()->get('MdlViewerNode');
        if (!$setting || Shell::isDisabled()) {
            return null;
        }
        $path = $setting === true ? \ExecutableFinder::findInDefaultPaths(['node', 'nodejs']) : $setting;
        return $path && is_executable($path) ? $path : null;
    }

    /** Says whether it worked. A model does without its poster, so a failure is only logged. */
    public static function draw(object $model, ViewOptions $options, int $width, int $height, string $output): bool
    {
        if (self::$secondsSpent > self::SECONDS_EACH_REQUEST && PHP_SAPI !== 'cli') {
            return false;
        }
        $scale = min(1, self::LARGEST_SIDE / max($width, $height));
        $flags = $options->posterValues() + array_map(static fn ($file) => $file->getLocalRefPath(), $options->files);
        $flags += ['output' => $output, 'size' => ceil($width * $scale) . 'x' . ceil($height * $scale)];
        // Uploads share folders by chance, so a neighbour is no companion.
        $command = [self::node(), dirname(__DIR__) . '/cli/cli.mjs', 'thumb', '--isolated', $model->getLocalRefPath()];
        foreach ($flags as $name => $value) {
            $command[] = "--$name=$value";
        }
        foreach ($options->companions as $file) {
            $command[] = '--companion=' . $file->getLocalRefPath();
        }
        // Wasm reserves gigabytes of address space that it never uses, which a memory limit counts.
        $limits = ['memory' => 0, 'time' => self::MOST_SECONDS, 'walltime' => self::MOST_SECONDS];
        $start = microtime(true);
        $result = Shell::command($command)->limits($limits)->execute();
        self::$secondsSpent += microtime(true) - $start;
        if ($result->getExitCode() !== 0) {
            LoggerFactory::getInstance('MdlViewer')->warning('No poster for {file}: {error}', [
                'file' => $model->getName(),
                'error' => $result->getStderr(),
            ]);
        }
        return $result->getExitCode() === 0;
    }
}
