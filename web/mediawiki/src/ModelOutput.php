<?php

namespace MdlViewer;

/** A model in a page: the element, around a link that shows until it is live or if it never is. */
final class ModelOutput extends \MediaTransformOutput
{
    private bool $hasPoster = false;

    public function __construct(object $file, private ViewOptions $options, int $width, int $height)
    {
        $this->file = $file;
        $this->width = $width;
        $this->height = $height;
        // What the API gives to those who ask for a thumbnail where there is no poster.
        $this->url = $file->iconThumb()?->getUrl();
        $this->path = false;
    }

    /** @param string|false $path Where a newly drawn poster is, for MediaWiki to store. */
    public function setPoster(?string $url, string|bool $path = false): void
    {
        $this->hasPoster = $url !== null;
        $this->url = $url ?? $this->url;
        $this->path = $path;
    }

    /** @param array<string, mixed> $options As for an image. */
    public function toHtml($options = []): string
    {
        $alt = ($options['alt'] ?? '') ?: $this->file->getTitle()->getText();
        $attributes = ['src' => $this->options->model->getUrl(), 'alt' => $alt]
            + $this->options->attributes()
            + [
                'class' => ($options['img-class'] ?? '') ?: null,
                // The same size before the script has run as after, so that the page never shifts.
                'style' => "display:inline-block;vertical-align:middle;max-width:100%;"
                    . "width:{$this->width}px;aspect-ratio:{$this->width}/{$this->height}",
            ];
        return self::tag('mdl-viewer', $attributes) . $this->fallback($alt, $options) . '</mdl-viewer>';
    }

    /** @param array<string, mixed> $options */
    private function fallback(string $alt, array $options): string
    {
        $content = htmlspecialchars($alt, ENT_QUOTES);
        if ($this->hasPoster) {
            $content = self::tag('img', [
                'src' => $this->url,
                'srcset' => isset($this->responsiveUrls[2]) ? $this->responsiveUrls[2] . ' 2x' : null,
                'alt' => $alt,
                'width' => $this->width,
                'height' => $this->height,
                'loading' => 'lazy',
                'style' => 'display:block;max-width:100%;height:auto'
                    // A poster that is drawn on a 404 is always square.
                    . ($this->options->shape ? ";aspect-ratio:{$this->width}/{$this->height};object-fit:contain" : ''),
            ]);
        }
        $link = $this->link($options);
        return $link ? self::tag('a', $link) . $content . '</a>' : $content;
    }

    /**
     * @param array<string, mixed> $options
     * @return array<string, ?string> The attributes of the link. With "link=" there is none.
     */
    private function link(array $options): array
    {
        return match (true) {
            !empty($options['custom-url-link']) => [
                'href' => $options['custom-url-link'],
                'rel' => ($options['parser-extlink-rel'] ?? null) ?: null,
                'target' => ($options['custom-target-link'] ?? $options['parser-extlink-target'] ?? null) ?: null,
            ],
            !empty($options['custom-title-link']) => ['href' => $options['custom-title-link']->getLinkURL()],
            !empty($options['desc-link']) => ['href' => $this->file->getTitle()->getLocalURL()],
            !empty($options['file-link']) => ['href' => $this->file->getUrl()],
            default => [],
        };
    }

    /** @param array<string, string|int|null> $attributes */
    private static function tag(string $name, array $attributes): string
    {
        $html = "<$name";
        foreach (array_filter($attributes, static fn ($value) => $value !== null) as $attribute => $value) {
            // The parser goes on working on this text, so wikitext in a value is escaped as well as HTML.
            $html .= " $attribute=\"" . preg_replace_callback(
                '/[^\w .,;#\/%=@\x80-\xFF-]|_/',
                static fn (array $match): string => '&#' . ord($match[0]) . ';',
                (string) $value
            ) . '"';
        }
        return "$html>";
    }
}
