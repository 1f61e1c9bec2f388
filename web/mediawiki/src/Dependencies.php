<?php

namespace MdlViewer;

/** Finds the uploads that an MD3, an MD5, an IQM or a Quake II sprite is made of, by the names that they would have beside it. */
final class Dependencies
{
    private const MOST_SKINS = 8;

    /** @var array<string, \File> By name, in the order in which the viewer needs them. */
    private array $files = [];
    /** @var list<string> */
    private array $images = [];

    /** @param \Closure(string): ?\File $find */
    private function __construct(private \Closure $find)
    {
    }

    /**
     * @param \Closure(string): ?\File $find
     * @return list<\File>
     */
    public static function of(object $model, \Closure $find): array
    {
        if (!isset($model->getMetadataArray()['images'])) {
            return [];
        }
        $search = new self($find);
        $search->findAll($model);
        unset($search->files[$model->getName()]);
        return array_values($search->files);
    }

    /** For these, "skin=red" names a .skin file. For the rest it names an image. */
    public static function hasNamedSkins(object $model): bool
    {
        return isset($model->getMetadataArray()['images']);
    }

    private function findAll(object $model): void
    {
        $name = $model->getName();
        $stem = pathinfo($name, PATHINFO_FILENAME);
        if (preg_match('/^(|.*_)(?:lower|upper|head)\.md3$/i', $name, $match)) {
            $parts = array_map(static fn (string $part): string => $match[1] . $part, ['lower', 'upper', 'head']);
            $others = array_map(fn (string $part): ?object => $this->add("$part.md3"), $parts);
            $this->add("$match[1]animation.cfg");
            foreach (['default', 'red', 'blue'] as $skin) {
                array_map(fn (string $part): bool => $this->addSkin("{$part}_$skin.skin"), $parts);
            }
        } elseif ($model->getExtension() === 'md5mesh') {
            $others = [$this->add("$stem.md5anim")];
        } else {
            $others = $model->getExtension() === 'md3' ? [$this->add("{$stem}_barrel.md3")] : [];
            $this->add("$name.framegroups");
            for ($skin = 0; $skin < self::MOST_SKINS && $this->addSkin("{$name}_$skin.skin"); $skin++);
        }
        // A .skin file takes the place of the names in the model.
        $named = $this->images ?: array_merge(...array_map(
            static fn (?object $file): array => $file?->getMetadataArray()['images'] ?? [],
            [$model, ...$others]
        ));
        $found = array_filter(array_slice(array_unique($named), 0, StoredNames::MOST_NAMES), fn (string $image): bool => $this->addImage($image, $model));
        if (!$found) {
            $this->addImage($stem, $model);
        }
    }

    private function add(string $name): ?object
    {
        $file = ($this->find)($name);
        return $file ? $this->files[$file->getName()] = $file : null;
    }

    private function addSkin(string $name): bool
    {
        $file = $this->add($name);
        array_push($this->images, ...($file ? StoredNames::inSkinFile((string) $file->getLocalRefPath()) : []));
        return $file !== null;
    }

    private function addImage(string $name, object $model): bool
    {
        $stem = StoredNames::stemOf($name);
        $numbered = $model->getExtension() === 'md5mesh' ? ["{$stem}_00_00.png", "{$stem}_00_00.lmp"] : [];
        foreach ([...$numbered, ...StoredNames::filesFor($name)] as $each) {
            if ($this->add($each)) {
                return true;
            }
        }
        return false;
    }
}
