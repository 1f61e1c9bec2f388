<?php

namespace MdlViewer;

use MediaWiki\MediaWikiServices;

/** The view parameters of one use of a model. The viewer checks their values, so this does not. */
final class ViewOptions
{
    /** A companion whose name starts with its model's. */
    public const NAMED_AFTER_MODEL = '/^(.+\.(?:md[l23]|md5mesh|iqm|sp2))[._]/i';
    /** These name other uploads. */
    private const FILES = ['texture', 'palette', 'attach', 'compare'];
    private const MOST_LISTED = 64;
    private const MOST_WORN = 8;
    /** These change nothing in a poster. */
    private const LIVE_ONLY = ['paused', 'spin', 'fps', 'speed', 'loop', 'loading', 'controls'];
    /** Only the tag has these, since a caption may well start with one of them. */
    private const TAG_ONLY = ['time', 'ranges', 'compare'];
    /**
     * The order of the options is in the address of each stored poster, so these keep the places that they
     * were released in. "*" is every other view parameter.
     */
    private const ORDER = 'paused spin wireframe overlay fit mirror texture palette attach clip clips pose fps speed blend skin '
        . 'shirt pants camera pan projection lighting filter background loop light level loading controls game repair alpha '
        . '* fov companions time ranges wear compare';

    /** @var array<string, string> By the viewer's names. */
    public array $values = [];
    /** @var array<string, \File> The uploads that exist, by parameter. */
    public array $files = [];
    /** @var list<\File> The models that it wears, of those that exist. */
    public array $worn = [];
    /** @var list<\File> The other uploads that the model, and what it holds or wears, are made of. */
    public array $companions = [];
    /** @var array<string, string> Where each file that was asked for is, or would be. */
    public array $urls = [];
    /** @var list<object> The titles of the uploads that were asked for, whether they exist or not. */
    public array $titles = [];
    /** The height over the width, unless it is a square. */
    public ?float $shape = null;

    /** @return list<string> The options that stand alone. */
    public static function flags(): array
    {
        return array_keys(Core::build()['parameters'], 'flag', true);
    }

    /** @return list<string> The options of the tag. */
    public static function all(): array
    {
        // "pose" is the viewer's "frame", a word that wikitext already uses for a picture's border. No embed draws guides.
        $names = explode(' ', self::ORDER);
        $others = array_diff(array_keys(Core::build()['parameters']), $names, ['frame', 'guides']);
        array_splice($names, array_search('*', $names, true), 1, $others);
        return $names;
    }

    /** @return list<string> The options of [[File:…]]. */
    public static function names(): array
    {
        return array_values(array_diff(self::all(), self::TAG_ONLY));
    }

    /** @param array<string, mixed> $params A media handler's parameters. */
    public static function fromParams(array $params, object $model): self
    {
        $options = new self();
        $listed = [];
        foreach (self::all() as $name) {
            if (!is_scalar($params["mdl-$name"] ?? null)) {
                continue;
            }
            // A flag that stands alone has no value. The parser has already escaped the others.
            $given = $params["mdl-$name"];
            $value = $given === false ? 'on' : trim(html_entity_decode((string) $given, ENT_QUOTES | ENT_HTML5));
            if (in_array($name, self::FILES, true) && "$name=$value" !== 'compare=original') {
                $options->addFile($name, $value);
            } elseif ($name === 'wear') {
                $options->addWorn($value);
            } elseif ($name === 'companions') {
                $listed = array_slice(explode(',', $value), 0, self::MOST_LISTED);
            } elseif ($name === 'skin' && !ctype_digit($value) && (str_contains($value, '.') || !Dependencies::hasNamedSkins($model))) {
                $options->addFile('texture', $value);
            } else {
                $options->values[$name === 'pose' ? 'frame' : $name] = $value;
            }
        }
        if (is_string($params['mdl-shape'] ?? null) && preg_match('/^([1-9]\d{0,3})x([1-9]\d{0,3})$/D', $params['mdl-shape'], $sides)) {
            $options->shape = $sides[2] / $sides[1];
        }
        // The file page has no options, so there an MD2 wears the image that is named like it.
        $extensions = $model->getExtension() === 'md2' ? ['png', 'jpg', 'pcx', 'tga'] : [];
        foreach ($extensions as $extension) {
            if (!isset($options->urls['texture'])) {
                $options->addFile('texture', substr($model->getName(), 0, -3) . $extension, true);
            }
        }
        foreach (array_filter([$model, $options->files['attach'] ?? null, $options->files['compare'] ?? null]) as $owner) {
            $options->addCompanionsOf($owner);
        }
        foreach ($options->worn as $owner) {
            $options->addCompanionsOf($owner, true);
        }
        foreach ($listed as $companion) {
            $options->addCompanion($options->find(trim($companion))[1]);
        }
        // This lets a reader's browser fetch the right build at once.
        $options->values += array_intersect_key($model->getMetadataArray(), ['game' => true]);
        return $options;
    }

    /** For a poster whose name says nothing of its view. A Source model has no mesh without its companions. */
    public static function forPlainPoster(object $model): self
    {
        return Dependencies::isSource($model) ? self::fromParams([], $model) : new self();
    }

    /**
     * @param array<string, mixed> $params A media handler's parameters.
     * @return array<string, string> Those that decide a poster, for its address.
     */
    public static function posterParams(array $params): array
    {
        $names = array_map(static fn (string $name): string => "mdl-$name", [...array_diff(self::all(), self::LIVE_ONLY), 'shape']);
        return array_map(static fn ($value): string => $value === false ? 'on' : (string) $value, array_intersect_key($params, array_flip($names)));
    }

    /** @return array<string, string> The element's. */
    public function attributesFor(object $model): array
    {
        return ['src' => $model->getUrl()] + $this->urls + $this->values;
    }

    /** Records that a page uses the companions too, so that uploading one refreshes it. */
    public function recordUse(object $parserOutput): void
    {
        foreach ($this->titles as $title) {
            $parserOutput->addImage($title->getDBkey());
        }
    }

    /** @return array<string, string> */
    public function posterValues(): array
    {
        return array_diff_key($this->values, array_flip(self::LIVE_ONLY));
    }

    /** Differs whenever the poster would. Empty for the default view. */
    public function posterKey(): string
    {
        $state = $this->posterValues() + array_map(static fn ($file) => $file->getSha1(), $this->files + $this->companions);
        $state += $this->shape === null ? [] : ['shape' => $this->shape];
        $state += $this->worn ? ['wear' => array_map(static fn (object $file): string => $file->getSha1(), $this->worn)] : [];
        return $state ? substr(sha1(serialize($state)), 0, 12) : '';
    }

    /** Uploads are kept in folders that their names hash to, so the viewer could not guess where. */
    private function addCompanionsOf(object $owner, bool $isWorn = false): void
    {
        foreach ($owner->getMetadataArray()['companions'] ?? [] as $ending) {
            $this->addCompanion($this->find(pathinfo($owner->getName(), PATHINFO_FILENAME) . $ending)[1]);
        }
        $find = fn (string $name): ?object => $this->find($name)[1];
        foreach ([...Dependencies::of($owner, $find, $isWorn), ...LooseFiles::of($owner, $find, isset($this->urls['texture']))] as $file) {
            $this->addCompanion($file);
        }
    }

    private function addCompanion(?object $file): void
    {
        if ($file && !in_array($file->getName(), array_map(static fn ($each) => $each->getName(), $this->companions), true)) {
            $this->companions[] = $file;
            $this->urls['companions'] = ltrim(($this->urls['companions'] ?? '') . ' ' . $file->getUrl());
        }
    }

    /** @return array{?object, ?object} An upload's title, which is noted as used, and the upload. */
    private function find(string $name): array
    {
        $services = MediaWikiServices::getInstance();
        $title = $services->getTitleFactory()->newFromText($name, NS_FILE);
        if (!$title || !$title->inNamespace(NS_FILE)) {
            return [null, null];
        }
        $file = $services->getRepoGroup()->findFile($title) ?: null;
        // Few models have files that are named after them, and each missing one would be listed as a wanted file.
        if ($file || !preg_match(self::NAMED_AFTER_MODEL, $name)) {
            $this->titles[] = $title;
        }
        return [$title, $file];
    }

    private function addFile(string $parameter, string $name, bool $isGuess = false): void
    {
        [$title, $file] = $this->find($name);
        if ($file) {
            $this->files[$parameter] = $file;
            $this->urls[$parameter] = $file->getUrl();
        } elseif ($title && !$isGuess) {
            $this->urls[$parameter] = self::urlOfMissing($title);
        }
    }

    /** The Share dialog writes spaces between the names, so a space after a model's extension counts as a comma. */
    private function addWorn(string $list): void
    {
        $names = preg_split('/,|\.(?:' . implode('|', Core::build()['extensions']) . ')\K\s+/i', $list);
        $urls = [];
        foreach (array_slice(array_filter(array_map('trim', $names)), 0, self::MOST_WORN) as $name) {
            [$title, $file] = $this->find($name);
            if ($file) {
                $this->worn[] = $file;
            }
            if ($title) {
                $urls[] = $file ? $file->getUrl() : self::urlOfMissing($title);
            }
        }
        $this->urls += $urls ? ['wear' => implode(' ', $urls)] : [];
    }

    /** Where an upload would be, so that the viewer warns of it by name. */
    private static function urlOfMissing(object $title): string
    {
        return MediaWikiServices::getInstance()->getRepoGroup()->getLocalRepo()->newFile($title)->getUrl();
    }
}
