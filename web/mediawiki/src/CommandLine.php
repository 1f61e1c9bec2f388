<?php

namespace MdlViewer;

use MediaWiki\Shell\Shell;

/** Runs the viewer's command line, where the server has Node. */
final class CommandLine
{
    public const MOST_SECONDS = 15;

    /** The path of Node, or null if there is none to use. */
    public static function node(): ?string
    {
        $setting = Core::setting('MdlViewerNode');
        if (!$setting || Shell::isDisabled()) {
            return null;
        }
        $path = $setting === true ? \ExecutableFinder::findInDefaultPaths(['node', 'nodejs']) : $setting;
        return $path && is_executable($path) ? $path : null;
    }

    /**
     * @param list<string> $flags
     * @return object Shellbox's result.
     */
    public static function run(string $command, string $model, array $flags): object
    {
        // Wasm reserves gigabytes of address space that it never uses, which a memory limit counts.
        $limits = ['memory' => 0, 'time' => self::MOST_SECONDS, 'walltime' => self::MOST_SECONDS];
        // Uploads share folders by chance, so a neighbour is no companion.
        $words = [self::node(), dirname(__DIR__) . '/cli/cli.mjs', $command, '--isolated', $model, ...$flags];
        return Shell::command($words)->limits($limits)->execute();
    }
}
