<?php

namespace MdlViewer;

/** Finds the uploads that an MD3, an MD5, an IQM, a Quake II sprite or a Source model is made of, by the names that they would have beside it. */
final class Dependencies
{
    private const MOST_SKINS = 8;
    /** Each name costs a query, and files may name each other without end. */
    private const MOST_SOURCE_NAMES = 200;
    /** Materials that stand for no image. */
    private const UNDRAWN = '/^(nodraw\w*|noshader|null|caulk)(\.\w+)?$/i';
    private const PLAYER_PARTS = ['lower', 'upper', 'head'];
    private const VTX_ENDINGS = ['.dx90.vtx', '.vtx', '.dx80.vtx', '.sw.vtx'];

    /** @var array<string, Upload> By name, in the order in which the viewer needs them. */
    private array $files = [];
    /** @var list<string> */
    private array $images = [];
    /** @var array<string, true> The names that a Source model's files have asked for. */
    private array $asked = [];
    /** What the names of a Quake III player's uploads start with. */
    private string $prefix = '';

    private function __construct(private Search $search)
    {
    }

    /**
     * @param string $use As for Companions. A worn model needs no sequences, and a dressed one no images.
     * @return list<Upload>
     */
    public static function of(Upload $model, Search $uploads, string $use): array
    {
        $search = new self($uploads);
        if (self::isSource($model)) {
            $search->findForSource($model, $use === 'worn');
        } elseif (isset($model->getMetadataArray()['images'])) {
            $search->findAll($model, $use !== 'dressed');
        }
        unset($search->files[$model->getName()]);
        return array_values($search->files);
    }

    /** For these, "skin=red" names a .skin file. For the rest it names an image. */
    public static function hasNamedSkins(object $model): bool
    {
        return isset($model->getMetadataArray()['images']);
    }

    public static function isSource(object $file): bool
    {
        return $file->getMimeType() === Hooks::MIME && ($file->getMetadataArray()['game'] ?? null) === Source::GAME;
    }

    /** What shows most comes first, so that a limit costs only the finer maps. */
    private function findForSource(object $model, bool $isWorn): void
    {
        $metadata = $model->getMetadataArray();
        $stem = pathinfo($model->getName(), PATHINFO_FILENAME);
        $materials = [];
        if ($metadata['hasMesh']) {
            $this->addFirst("$stem.vvd");
            $this->addFirst(...array_map(static fn (string $ending): string => $stem . $ending, self::VTX_ENDINGS));
            $materials = $this->addMaterials(array_map(static fn (string $name): string => "$name.vmt", $metadata['materials']));
        }
        array_map([$this, 'addFirst'], array_merge(...array_column($materials, 'bases')));
        if (!$isWorn) {
            $this->addSequences($model);
        }
        array_map([$this, 'addFirst'], array_merge(...array_column($materials, 'maps')));
    }

    /**
     * @param list<string> $names
     * @return list<array<string, list<string>>> What each of them names, and each material that one patches.
     */
    private function addMaterials(array $names): array
    {
        $materials = [];
        while ($names) {
            // An upload on another wiki may have no local copy.
            $path = $this->addFirst(array_shift($names))?->getLocalRefPath();
            if ($path) {
                $materials[] = $named = StoredNames::inMaterial($path);
                array_push($names, ...$named['includes']);
            }
        }
        return $materials;
    }

    private function addSequences(object $model): void
    {
        $metadata = $model->getMetadataArray();
        if (isset($metadata['ani'])) {
            $this->addFirst(...array_filter([$metadata['ani'], pathinfo($model->getName(), PATHINFO_FILENAME) . '.ani']));
        }
        foreach ($metadata['includes'] as $name) {
            $included = $this->addFirst($name);
            if ($included && self::isSource($included)) {
                $this->addSequences($included);
            }
        }
    }

    /**
     * Adds the first of these that is uploaded. Source ignores case and a wiki does not, so each is also tried in lower case.
     * @return ?object The upload, unless it has been asked for before. That ends any loop.
     */
    private function addFirst(string ...$names): ?object
    {
        if (isset($this->asked[$names[0]]) || count($this->asked) >= self::MOST_SOURCE_NAMES) {
            return null;
        }
        $this->asked[$names[0]] = true;
        foreach ($names as $name) {
            $file = $this->add($name) ?? $this->add(strtolower($name));
            if ($file) {
                return $file;
            }
        }
        $this->search->lack($names[0]);
        return null;
    }

    private function findAll(Upload $model, bool $needsImages): void
    {
        $isPlayer = preg_match('/^(|.*_)(?:lower|upper|head)\.md3$/i', $model->getName(), $match) === 1;
        $this->prefix = $match[1] ?? '';
        $others = $isPlayer ? $this->addPlayerParts($model) : $this->addSidecars($model);
        $skins = $isPlayer ? $this->addPlayerSkins() : [];
        $images = $this->addImages($model, $others);
        if ($images === null || !$needsImages) {
            return;
        }
        // The names inside a player's parts are whatever its author's tools left there.
        $wanted = $this->images ? [...$skins, ...$images] : ($images && $skins ? $skins : $images);
        array_map([$this->search, 'lack'], $wanted);
    }

    /** @return list<?Upload> The player's other parts. */
    private function addPlayerParts(Upload $model): array
    {
        $others = [];
        foreach (self::PLAYER_PARTS as $part) {
            $name = "$this->prefix$part.md3";
            // The model's own old name may be no title any more.
            $others[] = strcasecmp($name, $model->getName()) ? $this->keep($this->search->need($name)) : null;
        }
        $this->keep($this->search->need("{$this->prefix}animation.cfg"));
        return $others;
    }

    /** @return list<string> The .skin files that the default skin lacks. */
    private function addPlayerSkins(): array
    {
        $lacking = [];
        foreach (['default', 'red', 'blue'] as $skin) {
            foreach (self::PLAYER_PARTS as $part) {
                $name = "$this->prefix{$part}_$skin.skin";
                if (!$this->addSkin($name) && $skin === 'default') {
                    $lacking[] = $name;
                }
            }
        }
        return $lacking;
    }

    /** @return list<?Upload> Those of the files named after the model that may name images themselves. */
    private function addSidecars(Upload $model): array
    {
        $name = $model->getName();
        $stem = pathinfo($name, PATHINFO_FILENAME);
        if ($model->getExtension() === 'md5mesh') {
            return [$this->add("$stem.md5anim")];
        }
        $others = $model->getExtension() === 'md3' ? [$this->add("{$stem}_barrel.md3")] : [];
        $this->add("$name.framegroups");
        for ($skin = 0; $skin < self::MOST_SKINS && $this->addSkin("{$name}_$skin.skin"); $skin++);
        return $others;
    }

    /**
     * @param list<?Upload> $others
     * @return ?list<string> The images that are lacking, or null if one that is named after the model stands for them all.
     */
    private function addImages(Upload $model, array $others): ?array
    {
        // A .skin file takes the place of the names in the model.
        $named = array_slice(array_unique($this->images ?: array_merge(...array_map(
            static fn (?Upload $file): array => $file?->getMetadataArray()['images'] ?? [],
            [$model, ...$others]
        ))), 0, StoredNames::MOST_NAMES);
        $lacking = array_filter($named, fn (string $image): bool => !$this->addImage($image, $model));
        if (count($lacking) === count($named) && $this->addImage(pathinfo($model->getName(), PATHINFO_FILENAME), $model)) {
            return null;
        }
        $drawn = array_values(preg_grep(self::UNDRAWN, $lacking, PREG_GREP_INVERT));
        return array_map(fn (string $image): string => $this->prefix . StoredNames::uploadFor($image), $drawn);
    }

    private function keep(?Upload $upload): ?Upload
    {
        return $upload ? $this->files[$upload->getName()] = $upload : null;
    }

    private function add(string $name): ?Upload
    {
        return $this->keep($this->search->find($name));
    }

    private function addSkin(string $name): bool
    {
        $file = $this->add($name);
        array_push($this->images, ...($file ? StoredNames::inSkinFile((string) $file->getLocalRefPath()) : []));
        return $file !== null;
    }

    /** Many players name a "head.tga", so one with the player's prefix comes first. */
    private function addImage(string $name, Upload $model): bool
    {
        $stem = StoredNames::stemOf($name);
        $numbered = $model->getExtension() === 'md5mesh' ? ["{$stem}_00_00.png", "{$stem}_00_00.lmp"] : [];
        foreach (array_unique([$this->prefix, '']) as $prefix) {
            foreach ([...$numbered, ...StoredNames::filesFor($name)] as $each) {
                if ($this->keep($this->search->find($prefix . $each, $prefix ? $each : null))) {
                    return true;
                }
            }
        }
        return false;
    }
}
