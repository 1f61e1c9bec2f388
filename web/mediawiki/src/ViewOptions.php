<?php

namespace MdlViewer;

/** The view parameters of one use of a model. The viewer checks their values, so this does not. */
final class ViewOptions
{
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
    /** Null for a plain poster, which needs no other upload. */
    public ?Upload $model = null;
    /** @var array<string, Upload> The uploads that exist, by parameter. */
    public array $files = [];
    /** @var list<Upload> The models that it wears, of those that exist. */
    public array $worn = [];
    /** @var list<Upload> The other uploads that the model, and what it holds or wears, are made of. */
    public array $companions = [];
    public Search $search;
    /** The height over the width, unless it is a square. */
    public ?float $shape = null;

    public function __construct()
    {
        $this->search = new Search();
    }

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
        $options->addCompanions($model, array_filter(array_map('trim', $listed)));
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

    /** @return array<string, string> The element's. They name only what exists, and leave it nothing to guess at. */
    public function attributes(): array
    {
        $urlsOf = static fn (Upload ...$uploads): string => implode(' ', array_map(static fn (Upload $each): string => $each->getUrl(), $uploads));
        $mayGuess = $this->search->needed() || $this->model->getExtension() !== 'mdl' || isset($this->values['effects']) || isset($this->values['sound'])
            || isset($this->model->getMetadataArray()['namesImages']);
        $lists = ['wear' => $urlsOf(...$this->worn), 'companions' => $urlsOf(...$this->companions) ?: ($mayGuess ? 'none' : '')];
        return array_map($urlsOf, ['src' => $this->model] + $this->files) + array_filter($lists) + $this->values;
    }

    /** Records what a page uses and needs, so that an upload refreshes it, and tells its editor what is lacking. */
    public function recordUse(object $parser): void
    {
        $output = $parser->getOutput();
        $output->addModules([Hooks::MODULE]);
        $this->search->recordIn($output);
        $names = array_map(static fn (object $title): string => $title->getText(), $this->search->needed());
        if ($names) {
            $parser->addTrackingCategory('mdlviewer-incomplete-category');
            $links = array_map(static fn (string $name): string => '[[Media:' . $name . '|' . wfEscapeWikiText($name) . ']]', $names);
            $output->addWarningMsg('mdlviewer-incomplete', wfEscapeWikiText($this->model->file->getTitle()->getText()), implode(', ', $links));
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
        $state += $this->model?->isRenamed() ? ['name' => $this->model->getName()] : [];
        return $state ? substr(sha1(serialize($state)), 0, 12) : '';
    }

    /** @param list<string> $listed The names that the editor gave, which may be of whatever the model's images are drawn with. */
    private function addCompanions(object $model, array $listed): void
    {
        // An MD2's skins are found by their names, whatever else is listed.
        $own = Companions::of($model, ($listed && $model->getExtension() !== 'md2') || isset($this->files['texture']) ? 'dressed' : 'own', $this->search);
        $this->model = $own->model;
        $this->files += array_filter(['texture' => $own->texture]);
        $all = $own->files;
        foreach (array_intersect_key($this->files, ['attach' => true, 'compare' => true]) as $parameter => $upload) {
            $other = Companions::of($upload->file, 'own', $this->search);
            $this->files[$parameter] = $other->model;
            array_push($all, ...$other->files, ...array_filter([$other->texture]));
        }
        foreach ($this->worn as $i => $upload) {
            $other = Companions::of($upload->file, 'worn', $this->search);
            $this->worn[$i] = $other->model;
            array_push($all, ...$other->files);
        }
        array_push($all, ...array_filter(array_map([$this->search, 'need'], $listed)));
        $this->companions = array_values(array_combine(array_map(static fn (Upload $each): string => $each->getName(), $all), $all));
    }

    private function addFile(string $parameter, string $name): void
    {
        $this->files = array_merge($this->files, array_filter([$parameter => $this->search->need($name)]));
    }

    /** The Share dialog writes spaces between the names, so a space after a model's extension counts as a comma. */
    private function addWorn(string $list): void
    {
        $names = preg_split('/,|\.(?:' . implode('|', Core::build()['extensions']) . ')\K\s+/i', $list);
        $names = array_slice(array_filter(array_map('trim', $names)), 0, self::MOST_WORN);
        $this->worn = array_values(array_filter(array_map([$this->search, 'need'], $names)));
    }
}
