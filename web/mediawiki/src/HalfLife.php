<?php

namespace MdlViewer;

/** The little that a wiki has to know of a Half-Life model's header, even where it has no Node. */
final class HalfLife
{
    public const HEADER_BYTES = 244;

    private const VERSION = "\x0A\0\0\0";
    private const HEADER_SIZES = ['IDST' => self::HEADER_BYTES, 'IDSQ' => 76];
    private const MOST_GROUPS = 16;

    /** Source's models start with the same four letters. */
    public static function isLookalike(string $head): bool
    {
        $size = self::HEADER_SIZES[substr($head, 0, 4)] ?? null;
        return $size !== null && (strlen($head) < $size || substr($head, 4, 4) !== self::VERSION);
    }

    /** Whether it holds only the textures or the sequences of a model that is in another file. */
    public static function isPart(string $head): bool
    {
        if (!isset(self::HEADER_SIZES[substr($head, 0, 4)]) || self::isLookalike($head)) {
            return false;
        }
        $counts = str_starts_with($head, 'IDST') ? unpack('Vbones/x36/Vtextures/x20/VbodyParts', $head, 140) : null;
        return !$counts || ($counts['bones'] === 0 && $counts['bodyParts'] === 0 && $counts['textures'] > 0);
    }

    /** The name of the model that a part of this name belongs to. */
    public static function ownerOf(string $name): string
    {
        return preg_replace('/(?:t|\d\d)(\.mdl)$/iD', '$1', $name);
    }

    /**
     * What to store with an upload: its game, and how the names of its companions end.
     * @return array{game?: string, companions?: list<string>}
     */
    public static function metadataOf(string $head): array
    {
        if (!isset(self::HEADER_SIZES[substr($head, 0, 4)]) || self::isLookalike($head)) {
            return [];
        }
        $companions = [];
        if (str_starts_with($head, 'IDST')) {
            ['groups' => $groups, 'textures' => $textures] = unpack('Vgroups/x4/Vtextures', $head, 172);
            $companions = $textures === 0 ? ['T.mdl', 't.mdl'] : [];
            for ($group = 1; $group < min($groups, self::MOST_GROUPS); $group++) {
                $companions[] = sprintf('%02d.mdl', $group);
            }
        }
        return ['game' => 'halflife', 'companions' => $companions];
    }
}
