<?php

namespace MdlViewer;

/** Finds the uploads that would lie beside a Quake, Quake II or GameStudio model: skins and clips. */
final class LooseFiles
{
    private const MOST_SKINS = 8;
    /** Among all of a wiki's uploads, one of these is likely to be another model's. */
    private const COMMON_NAMES = '/^(skin|pain|base|default|weapon|tris)\d*(\.\w+)?$/i';

    /**
     * @param bool $hasSkin Whether it has a skin already, which those that it names must not push aside.
     * @return list<Upload>
     */
    public static function of(Upload $model, Search $search, bool $hasSkin): array
    {
        $metadata = $model->getMetadataArray();
        if (isset($metadata['images']) || isset($metadata['game']) || !in_array($model->getExtension(), ['mdl', 'md2'], true)) {
            return [];
        }
        $image = static function (string $stored) use ($search): ?Upload {
            foreach (StoredNames::filesFor($stored) as $each) {
                $file = $search->find($each);
                if ($file) {
                    return $file;
                }
            }
            return null;
        };
        $name = $model->getName();
        // To UFO:AI, a leading dot means "beside the model".
        $stored = array_map(static fn (string $skin): string => ltrim($skin, '.'), $metadata['skins'] ?? []);
        $named = $hasSkin ? [] : preg_grep(self::COMMON_NAMES, array_filter($stored), PREG_GREP_INVERT);
        $skins = array_map($image, $named);
        $files = [$search->find("$name.framegroups"), ...$skins];
        for ($skin = 0; $skin < self::MOST_SKINS && ($replacement = $image("{$name}_$skin")); $skin++) {
            array_push($files, $replacement, $image("{$name}_{$skin}_glow"));
        }
        if (isset($metadata['skins']) && !$hasSkin && $skin === 0) {
            $lacking = $named ? array_diff_key($named, array_filter($skins)) : [pathinfo($name, PATHINFO_FILENAME)];
            array_map([$search, 'lack'], array_map([StoredNames::class, 'uploadFor'], $lacking));
        }
        return array_values(array_filter($files));
    }
}
