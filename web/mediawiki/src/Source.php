<?php

namespace MdlViewer;

/** The little that a wiki has to know of a Source model and its binary files, even where it has no Node. */
final class Source
{
    public const GAME = 'source';
    public const HEADER_BYTES = 408;
    public const MOST_NAMES = 64;
    /** How each kind of file starts. A .vtx has only its version there. */
    public const COMPANIONS = [
        'vvd' => '/^IDSV\x04\0\0\0/',
        'vtx' => '/^\x07\0\0\0/',
        'ani' => '/^IDAG[\x2C-\x31]\0\0\0/',
        'vtf' => '/^VTF\0\x07\0\0\0[\0-\x06]\0\0\0/',
    ];

    private const LONGEST_PATH = 260;

    /** Names are stored at the end of a model, which may be too large to read whole. */
    private function __construct(private \SplFileObject $file)
    {
    }

    /** True for versions 44 to 49. */
    public static function isModel(string $head): bool
    {
        return (bool) preg_match('/^IDST[\x2C-\x31]\0\0\0/', $head);
    }

    /**
     * What to store with an upload: its game, and the last parts of the names of its other files. Nothing for another format.
     * "ani" is null if it has no such file, and empty if it does not say which.
     * @return array{game?: string, hasMesh?: bool, materials?: list<string>, includes?: list<string>, ani?: ?string}
     */
    public static function metadataOf(string $path): array
    {
        $model = new self(new \SplFileObject($path, 'rb'));
        if (!self::isModel($model->bytes(0, 8))) {
            return [];
        }
        $names = static fn (array $records, int $field): array => StoredNames::lastPartsOf(
            array_map(static fn (int $record): string => $model->name($record, $field), $records),
            self::MOST_NAMES
        );
        return [
            'game' => self::GAME,
            'hasMesh' => $model->hasMesh(),
            'materials' => $names($model->table(0, 204, 208, 64), 0),
            'includes' => $names($model->table(0, 336, 340, 8), 4),
            // The first animation block is a dummy.
            'ani' => $model->number(352) > 1 ? ($names([0], 348)[0] ?? '') : null,
        ];
    }

    /** A model that only lends its sequences to others needs no .vvd or .vtx. */
    private function hasMesh(): bool
    {
        foreach ($this->table(0, 232, 236, 16) as $bodyPart) {
            foreach ($this->table($bodyPart, 4, 12, 148) as $submodel) {
                if ($this->number($submodel + 72) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    /** @return list<int> Where the first records of a table are. Its offset counts from the record that holds it. */
    private function table(int $record, int $countField, int $offsetField, int $size): array
    {
        $count = min($this->number($record + $countField), self::MOST_NAMES);
        $first = $record + $this->number($record + $offsetField);
        return $count > 0 ? array_map(static fn (int $i): int => $first + $size * $i, range(0, $count - 1)) : [];
    }

    private function name(int $record, int $field): string
    {
        $offset = $this->number($record + $field);
        return $offset === 0 ? '' : explode("\0", $this->bytes($record + $offset, self::LONGEST_PATH))[0];
    }

    /** Signed, and 0 outside the file. */
    private function number(int $offset): int
    {
        return unpack('V', str_pad($this->bytes($offset, 4), 4, "\0"))[1] << 32 >> 32;
    }

    private function bytes(int $offset, int $count): string
    {
        return $offset >= 0 && $this->file->fseek($offset) === 0 ? (string) $this->file->fread($count) : '';
    }
}
