<?php

namespace MdlViewer;

/** A model with the uploads that it is made of. Uploads lie in folders that their names hash to, so the viewer could not guess where. */
final class Companions
{
    /** @var list<Upload> */
    public array $files;
    /** The image that is named like an MD2, which it wears unless it is given another. */
    public ?Upload $texture = null;
    public Search $search;

    /** @param 'own'|'dressed'|'worn' $use A dressed model has been given its images. A worn one follows another's bones. */
    private function __construct(public Upload $model, string $use)
    {
        $search = $this->search = new Search();
        $stem = pathinfo($model->getName(), PATHINFO_FILENAME);
        foreach ($model->getExtension() === 'md2' && $use === 'own' ? ['png', 'jpg', 'pcx', 'tga'] : [] as $extension) {
            $this->texture ??= $search->find("$stem.$extension");
        }
        $parts = array_map(
            static fn (string $ending): ?Upload => $search->need($stem . $ending, $stem . strtolower($ending)),
            array_diff($model->getMetadataArray()['companions'] ?? [], ['t.mdl'])
        );
        $this->files = [
            ...array_filter($parts),
            ...Dependencies::of($model, $search, $use),
            ...LooseFiles::of($model, $search, $this->texture || $use === 'dressed'),
        ];
    }

    /** A model that has been moved goes by the name that it was uploaded under, unless another finds more of its files. */
    public static function of(object $file, string $use, Search $search): self
    {
        $tries = array_map(static fn (Upload $model): self => new self($model, $use), Upload::underEachName($file));
        $found = array_map(static fn (self $try): int => count($try->files) + (int) (bool) $try->texture, $tries);
        $best = $tries[array_search(max($found), $found, true)];
        foreach ($tries as $try) {
            $search->add($try->search, $try === $best);
        }
        return $best;
    }
}
