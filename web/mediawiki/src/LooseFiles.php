<?php

namespace MdlViewer;

/** Finds the uploads that would lie beside a Quake, Quake II or GameStudio model: skins and clips. */
final class LooseFiles
{
    private const MOST_SKINS = 8;
    /** Among all of a wiki's uploads, one of these is likely to be another model's. */
    private const COMMON_NAMES = '/^(skin|pain|base|default|weapon|tris)\d*(\.\w+)?$/i';

    /**
     * @param \Closure(string): ?\File $find
     * @param bool $hasSkin Whether it has a skin already, which those that it names must not push aside.
     * @return list<\File>
     */
    public static function of(object $model, \Closure $find, bool $hasSkin): array
    {
        $metadata = $model->getMetadataArray();
        if (isset($metadata['images']) || isset($metadata['game']) || !in_array($model->getExtension(), ['mdl', 'md2'], true)) {
            return [];
        }
        $image = static function (string $stored) use ($find): ?object {
            foreach (StoredNames::filesFor($stored) as $each) {
                $file = $find($each);
                if ($file) {
                    return $file;
                }
            }
            return null;
        };
        $name = $model->getName();
        $named = $hasSkin ? [] : preg_grep(self::COMMON_NAMES, $metadata['skins'] ?? [], PREG_GREP_INVERT);
        $files = [$find("$name.framegroups"), ...array_map($image, $named)];
        for ($skin = 0; $skin < self::MOST_SKINS && ($replacement = $image("{$name}_$skin")); $skin++) {
            array_push($files, $replacement, $image("{$name}_{$skin}_glow"));
        }
        return array_values(array_filter($files));
    }
}
