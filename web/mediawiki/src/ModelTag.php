<?php

namespace MdlViewer;

use MediaWiki\MediaWikiServices;

/** <model file="Ogre.mdl" clip="run">A caption</model>, laid out by MediaWiki's own code for pictures. */
final class ModelTag
{
    private const ALIGNMENTS = ['left', 'right', 'center', 'none'];
    private const DEFAULT_WIDTH = 300;
    private const LARGEST_SIDE = 4096;
    private const LARGEST_FACTOR = 10;

    /** @var array<string, string> */
    private array $given;

    /** @param array<string, string> $attributes */
    private function __construct(array $attributes, private object $parser, private object $frame)
    {
        $all = array_map(static fn (string $value): string => trim($parser->killMarkers($value)), array_change_key_case($attributes));
        // A template writes an empty value for each parameter that it was not given.
        $mayBeEmpty = [...ViewOptions::flags(), 'link', 'thumb', 'border', 'frameless', 'upright'];
        $this->given = array_filter($all, static fn ($value, $name): bool => $value !== '' || in_array($name, $mayBeEmpty, true), ARRAY_FILTER_USE_BOTH);
        foreach (['thumb', 'border', 'frameless', 'upright'] as $flag) {
            if (preg_match('/^(off|false|no|0)$/i', $this->given[$flag] ?? '')) {
                unset($this->given[$flag]);
            }
        }
    }

    /** @param array<string, string> $attributes */
    public static function render(?string $content, array $attributes, object $parser, object $frame): string
    {
        return (new self($attributes, $parser, $frame))->toHtml(trim($content ?? '') ?: trim($attributes['caption'] ?? ''));
    }

    private function toHtml(string $caption): string
    {
        $services = MediaWikiServices::getInstance();
        $name = $this->given['file'] ?? '';
        $title = $services->getTitleFactory()->newFromText($name, NS_FILE);
        if (!$title || !$title->inNamespace(NS_FILE)) {
            return $this->error('mdlviewer-no-file', $name);
        }
        if ($services->getBadFileLookup()->isBadFile($title->getDBkey(), $this->parser->getTitle())) {
            return $this->error('mdlviewer-bad-file', $name);
        }
        [$file, $title] = $this->parser->fetchFileAndTitle($title);
        $view = $this->viewParams();
        if (!$file) {
            $this->parser->addTrackingCategory('broken-file-category');
        } elseif ($file->getMimeType() !== Hooks::MIME) {
            return $this->error('mdlviewer-not-a-model', $name);
        } else {
            ViewOptions::fromParams($view, $file)->recordUse($this->parser);
        }
        $layout = $this->layout($caption);
        $size = $this->size();
        // Asking for the reader's size of thumbnails gives the page a cached copy for each such size.
        $preferred = $size ? null : $this->parser->getOptions()->getThumbSize();
        $html = Core::linker()::makeImageLink($this->parser, $title, $file, $layout, $view + $size, false, '', $preferred);
        // Parsoid marks the outermost element as the tag's. A figure so marked would pass for a picture.
        $wrapper = isset($layout['thumbnail']) || isset($layout['align']) ? 'div' : 'span';
        return "<$wrapper class=\"mdl-viewer-tag\">$html</$wrapper>";
    }

    /** @return array<string, string> As the parser gives the options of the file syntax. */
    private function viewParams(): array
    {
        $given = $this->given + (isset($this->given['frame']) ? ['pose' => $this->given['frame']] : []);
        $params = [];
        foreach (array_intersect_key($given, array_flip(ViewOptions::all())) as $name => $value) {
            $params["mdl-$name"] = $value === '' ? 'on' : htmlspecialchars($value);
        }
        return $params;
    }

    /** @return array<string, int|string> One side alone gives a square. Empty if the reader's preference decides. */
    private function size(): array
    {
        [$width, $height] = array_map(fn (string $side): int => min(max((int) ($this->given[$side] ?? 0), 0), self::LARGEST_SIDE), ['width', 'height']);
        if (!$width && !$height && (isset($this->given['upright']) || isset($this->given['frameless']))) {
            return [];
        }
        return ['width' => $width ?: $height ?: self::DEFAULT_WIDTH] + ($width && $height && $width !== $height ? ['mdl-shape' => "{$width}x$height"] : []);
    }

    /** @return array<string, mixed> The "frame parameters" of a picture. */
    private function layout(string $caption): array
    {
        $layout = array_intersect_key($this->given, ['alt' => true, 'class' => true, 'border' => true]);
        $align = str_replace('centre', 'center', strtolower($this->given['align'] ?? ''));
        if (in_array($align, self::ALIGNMENTS, true)) {
            $layout['align'] = $align;
        }
        if (isset($this->given['upright'])) {
            // To MediaWiki, 0 is the usual factor.
            $layout['upright'] = min(max((float) $this->given['upright'], 0), self::LARGEST_FACTOR);
        }
        if (($caption !== '' || isset($this->given['thumb'])) && !isset($this->given['frameless'])) {
            $layout += ['thumbnail' => true, 'caption' => $this->parser->recursiveTagParse($caption, $this->frame)];
        } elseif (isset($this->given['frameless']) || isset($layout['upright'])) {
            // As for a picture, a caption with no frame to go under serves those who cannot see it.
            $layout += ['frameless' => true] + array_filter(['alt' => $caption]);
        }
        return $layout + $this->link();
    }

    /** @return array<string, mixed> */
    private function link(): array
    {
        if (!isset($this->given['link'])) {
            return [];
        }
        $link = $this->given['link'];
        $services = MediaWikiServices::getInstance();
        if (preg_match('/^(?i:' . $services->getUrlUtils()->validProtocols() . ')[^\s<>"\[\]]+$/D', $link)) {
            $this->parser->getOutput()->addExternalLink($link);
            return ['link-url' => $link];
        }
        $title = $services->getTitleFactory()->newFromText($link);
        if ($title) {
            $this->parser->getOutput()->addLink($title);
            return ['link-title' => $title];
        }
        return $link === '' ? ['no-link' => true] : [];
    }

    private function error(string $key, string $name): string
    {
        $this->parser->addTrackingCategory('broken-file-category');
        return '<strong class="error">' . wfMessage($key)->plaintextParams($name)->inContentLanguage()->escaped() . '</strong>';
    }
}
