<?php

namespace MdlViewer;

/** Says what is wrong with an upload that is named as a model or as one of a model's files. */
final class UploadCheck
{
    /** Others that are named as our models are, for a wiki with no Node. The command line knows many more. */
    private const LOOKALIKES = [
        'IDST' => 'a Half-Life or Source model',
        'IDSV' => 'the vertices of a Source model',
        'IDAG' => 'the animations of a Source model',
        "VTF\0" => 'a VTF texture',
        'VTFX' => 'a VTF texture for a console',
        'IDSQ' => 'a damaged Half-Life sequence file',
        'IDPX' => 'a Kingpin model',
        'DKMD' => 'a Daikatana model',
        'MDLX' => 'a Warcraft III model',
        'UMDL' => 'an Urho3D model',
        'DMDL' => 'a Digitrakker music module',
        'PACK' => 'a PAK archive',
        'Rar!' => 'a RAR archive',
        "7z\xBC\xAF" => 'a 7-Zip archive',
    ];
    /** Where each format keeps its version, and those that exist. GameStudio's are told by their first letters. */
    private const VERSIONS = ['IDPO' => [3, 6], 'RAPO' => [50], 'IDP2' => [8], 'IDP3' => [15], 'IDSP' => [1, 2, 32], 'IDS2' => [2]];
    private const SMALLEST_MODEL = 36;
    private const CUT_SHORT = 'This file starts as a model does, but is cut short.';
    /** Any other error is about what the file lacks beside it, or about the server. */
    private const REFUSED = ['unknown-format', 'unsupported-format', 'unsupported-version', 'truncated', 'invalid', 'too-large', 'empty-file'];

    public static function startsAsModel(string $head): bool
    {
        // Any text may start as an IQM does.
        $isText = str_starts_with($head, 'INTE') && !str_starts_with($head, 'INTERQUAKEMODEL');
        return StoredNames::isMd5($head) || (!$isText && in_array(substr($head, 0, 4), Core::build()['magics'], true));
    }

    /** @return ?string A sentence about "This file", or null if it may be uploaded. */
    public static function faultOfModel(string $path): ?string
    {
        $head = (string) file_get_contents($path, false, null, 0, 1024);
        $answer = CommandLine::node() ? json_decode((string) CommandLine::run('info', $path, ['--json'])->getStdout(), true) : null;
        if (in_array($answer['error']['code'] ?? null, self::REFUSED, true)) {
            return str_replace([$path, basename($path)], 'This file', $answer['error']['message']);
        }
        // The command line also opens archives, which a wiki does not take.
        return isset($answer['format']) && self::startsAsModel($head) ? null : self::faultOfHeader($head);
    }

    /** @return ?string As faultOfModel(). MediaWiki itself cannot tell these three by their content. */
    public static function faultOfImage(string $path, string $extension): ?string
    {
        $size = (int) filesize($path);
        $head = str_pad((string) file_get_contents($path, false, null, 0, 18), 18, "\0");
        $byte = array_values(unpack('C*', $head));
        [1 => $width, 2 => $height] = unpack('V2', $head);
        $isSound = match ($extension) {
            'pcx' => $size > 128 && $byte[0] === 10 && $byte[1] <= 5 && $byte[2] <= 1,
            'tga' => $byte[1] <= 1 && in_array($byte[2], [1, 2, 3, 9, 10, 11], true) && in_array($byte[16], [8, 15, 16, 24, 32], true),
            // A palette and a colour map have no header, so only a script is told from them.
            'lmp' => (in_array($size, [768, 16384, 16385], true) && !preg_match('~^#! */~', $head)) || ($width > 0 && $height > 0 && 8 + $width * $height <= $size),
            default => true,
        };
        return $isSound ? null : 'This file is ' . self::describe($head) . ', not a .' . $extension . ' picture' . ($extension === 'lmp' ? ' or palette.' : '.');
    }

    /** @return ?string As faultOfModel(), for a file that is named as one of Source::COMPANIONS. */
    public static function faultOfCompanion(string $path, string $extension): ?string
    {
        if (!isset(Source::COMPANIONS[$extension])) {
            return null;
        }
        $head = (string) file_get_contents($path, false, null, 0, self::SMALLEST_MODEL);
        if (!preg_match(Source::COMPANIONS[$extension], $head)) {
            return 'This file is ' . self::describe($head) . ", not a Source .$extension file of a version that the viewer reads.";
        }
        return strlen($head) < self::SMALLEST_MODEL ? "This file starts as a .$extension file does, but is cut short." : null;
    }

    private static function faultOfHeader(string $head): ?string
    {
        if (str_starts_with($head, 'IDST') && strlen($head) >= 8) {
            return self::faultOfStudioHeader($head);
        }
        if (!self::startsAsModel($head) || HalfLife::isLookalike($head)) {
            return 'This file is ' . self::describe($head) . '. The viewer cannot show it.';
        }
        if (strlen($head) < self::SMALLEST_MODEL) {
            return self::CUT_SHORT;
        }
        $version = unpack('V', $head, 4)[1];
        return in_array($version, self::VERSIONS[substr($head, 0, 4)] ?? [$version], true)
            ? null
            : "This file starts as a model does, but has the unknown version $version.";
    }

    /** Half-Life, Source and their relatives share a magic, and differ in their versions. */
    private static function faultOfStudioHeader(string $head): ?string
    {
        $version = unpack('V', $head, 4)[1];
        if ($version !== 10 && !Source::isModel($head)) {
            return "This file is a model of version $version. The viewer opens Source's versions 44 to 49, and Half-Life's version 10.";
        }
        return strlen($head) < ($version === 10 ? HalfLife::HEADER_BYTES : Source::HEADER_BYTES) ? self::CUT_SHORT : null;
    }

    private static function describe(string $head): string
    {
        return self::LOOKALIKES[substr($head, 0, 4)] ?? 'data of no known kind (it starts with ' . implode(' ', str_split(bin2hex(substr($head, 0, 4)), 2)) . ')';
    }
}
