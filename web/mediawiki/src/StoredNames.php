<?php

namespace MdlViewer;

/** The images that an MD2, an MD3, an MD5, an IQM, a Quake II sprite, a .skin file or a .vmt names, even where there is no Node. */
final class StoredNames
{
    public const MOST_NAMES = 32;
    private const MOST_BYTES = 16 << 20;
    /** The keys of a .vmt that may name a texture that the viewer draws. The first two give a surface its colour. */
    private const TEXTURE_KEYS = [
        '$basetexture', '$iris', '$bumpmap', '$lightwarptexture', '$phongexponenttexture',
        '$selfillummask', '$detail', '$texture2', '$envmap', '$envmapmask',
    ];
    /** These values are no files. The engine makes some textures itself. */
    private const NO_TEXTURE = '/^(_rt_.*|env_cubemap|[0{}]?)$/isD';

    /** An MD5 is text, so it may have a byte-order mark or comments first, or be UTF-16. */
    public static function isMd5(string $head): bool
    {
        return (bool) preg_match('~^(?:\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?(?:\s|//[^\n]*+|/\*.*?\*/)*+MD5Version\b~s', str_replace("\0", '', $head));
    }

    /**
     * What to store with an upload: the last parts of the names of the images. Nothing for another format.
     * @return array{images?: list<string>, skins?: list<string>, namesImages?: true}
     */
    public static function metadataOf(string $path): array
    {
        $bytes = (string) file_get_contents($path, false, null, 0, self::MOST_BYTES);
        if (str_starts_with($bytes, 'IDP2')) {
            $names = str_split(substr($bytes, self::number($bytes, 44), 64 * min(self::number($bytes, 20), self::MOST_NAMES)), 64);
            return ['skins' => self::lastPartsOf(array_map(static fn (string $name): string => self::text($name, 0), $names))];
        }
        if (str_starts_with($bytes, 'MDL7')) {
            return ['namesImages' => true];
        }
        $names = match (true) {
            str_starts_with($bytes, 'IDP3') => self::inMd3($bytes),
            str_starts_with($bytes, 'INTERQUAKEMODEL') => self::inIqm($bytes),
            str_starts_with($bytes, 'IDS2') => array_map(
                static fn (string $frame): string => self::text($frame, 16),
                str_split(substr($bytes, 12, 80 * self::MOST_NAMES), 80)
            ),
            self::isMd5(substr($bytes, 0, 1024)) => self::matches('/^\s*shader\s+"(.*?)"/m', str_replace("\0", '', $bytes)),
            default => null,
        };
        return $names === null ? [] : ['images' => self::lastPartsOf($names)];
    }

    /** @return list<string> */
    public static function inSkinFile(string $path): array
    {
        $text = str_replace("\0", '', (string) file_get_contents($path, false, null, 0, 1 << 16));
        return self::lastPartsOf(self::matches('/,([^,\r\n]+)/', $text));
    }

    /**
     * The files that a .vmt names: the material that it patches, its base textures, and its other textures.
     * Conditions are not weighed, since the viewer downloads only the files that it needs.
     * @return array{includes: list<string>, bases: list<string>, maps: list<string>}
     */
    public static function inMaterial(string $path): array
    {
        $text = str_replace("\0", '', (string) file_get_contents($path, false, null, 0, 1 << 16));
        $words = self::matches('~(?|//[^\n]*+()|\[[$!][^]\n]*+]?()|("[^"]*+"|[{}]|[^\s"{}]++))~', $text);
        $words = array_map(static fn (string $word): string => trim($word, "\" \t"), array_values(array_filter($words, 'strlen')));
        $named = ['includes' => [], 'bases' => [], 'maps' => []];
        // Words pair up as keys and values, and a brace starts the pairs afresh.
        for ($i = 0; $i + 1 < count($words); $i += $key === '{' || $key === '}' || $value === '}' ? 1 : 2) {
            [$key, $value] = [preg_replace('/^.*\?/s', '', strtolower($words[$i])), $words[$i + 1]];
            $place = array_search($key, self::TEXTURE_KEYS, true);
            if ($key === 'include') {
                $named['includes'][] = $value;
            } elseif ($place !== false && !preg_match(self::NO_TEXTURE, $value)) {
                $named[$place < 2 ? 'bases' : 'maps'][] = preg_replace('/\.(vtf|tga)$/iD', '', $value) . '.vtf';
            }
        }
        return array_map(static fn (array $names): array => self::lastPartsOf($names), $named);
    }

    /** A name less its image extension. Uploads from before those were stored have none. */
    public static function stemOf(string $name): string
    {
        return preg_replace('/\.(' . implode('|', Core::build()['imageExtensions']) . ')$/iD', '', $name);
    }

    /**
     * The files that a name may mean, in the order in which the viewer prefers them: as it is stored, and then as engines do.
     * @return list<string>
     */
    public static function filesFor(string $name): array
    {
        $stem = self::stemOf($name);
        $extensions = Core::build()['imageExtensions'];
        if ($stem !== $name) {
            array_unshift($extensions, strtolower(substr($name, strlen($stem) + 1)));
        }
        return array_map(static fn (string $extension): string => "$stem.$extension", array_values(array_unique($extensions)));
    }

    /** The name under which to upload an image that a model names. */
    public static function uploadFor(string $name): string
    {
        return preg_match('/\.(png|jpe?g|tga|pcx|bmp)$/iD', $name) ? $name : self::stemOf($name) . '.png';
    }

    /** @return list<string> */
    private static function inMd3(string $bytes): array
    {
        $names = [];
        $surface = self::number($bytes, 100);
        for ($i = 0; $i < min(self::number($bytes, 84), 4 * self::MOST_NAMES); $i++) {
            $hasShader = self::number($bytes, $surface + 76) > 0;
            $shader = $hasShader ? self::text($bytes, $surface + self::number($bytes, $surface + 92)) : '';
            $names[] = $shader ?: self::text($bytes, $surface + 4);
            $surface += self::number($bytes, $surface + 104);
        }
        return $names;
    }

    /** @return list<string> */
    private static function inIqm(string $bytes): array
    {
        $names = [];
        for ($i = 0; $i < min(self::number($bytes, 36), 4 * self::MOST_NAMES); $i++) {
            $material = self::number($bytes, self::number($bytes, 40) + 24 * $i + 4);
            $names[] = self::text($bytes, self::number($bytes, 32) + $material);
        }
        return $names;
    }

    /** 0 past the end. */
    private static function number(string $bytes, int $offset): int
    {
        return unpack('V', str_pad(substr($bytes, $offset, 4), 4, "\0"))[1];
    }

    private static function text(string $bytes, int $offset): string
    {
        return explode("\0", substr($bytes, $offset, 64))[0];
    }

    /** @return list<string> */
    private static function matches(string $pattern, string $text): array
    {
        return preg_match_all($pattern, $text, $found) ? $found[1] : [];
    }

    /**
     * Uploads have no folders.
     * @param list<string> $names
     * @return list<string>
     */
    public static function lastPartsOf(array $names, int $most = self::MOST_NAMES): array
    {
        $parts = preg_replace('~^.*[/\\\\]~s', '', array_map(static fn ($name) => trim($name, " \t\""), $names));
        return array_slice(array_values(array_unique(preg_grep('/^[ -~]+$/D', $parts))), 0, $most);
    }
}
