<?php

namespace MdlViewer;

/**
 * Makes MediaWiki treat a model as a picture that can be any size. The parameters of these methods
 * have no types because those that they override have none.
 */
final class ModelHandler extends \ImageHandler
{
    /** What the file page shows. It also gives every thumbnail its shape. */
    private const SIZE = ['width' => 640, 'height' => 640];

    /** Raise this when more is stored with an upload, so that a purge reads an older one again. */
    private const METADATA_VERSION = ['version' => 4];

    /** Of the model that was last laid out. The parser does not pass them to parserTransformHook(), which follows. */
    private ?ViewOptions $lastOptions = null;

    public function getSizeAndMetadata($state, $path): array
    {
        $head = (string) file_get_contents($path, false, null, 0, HalfLife::HEADER_BYTES);
        $metadata = HalfLife::metadataOf($head) ?: Source::metadataOf($path) ?: StoredNames::metadataOf($path);
        return self::SIZE + ['metadata' => self::METADATA_VERSION + $metadata];
    }

    public function isFileMetadataValid($image): bool
    {
        return ($image->getMetadataArray()['version'] ?? 0) >= self::METADATA_VERSION['version'];
    }

    /** @return object A Status. */
    public function verifyUpload($fileName): object
    {
        $status = parent::verifyUpload($fileName);
        $fault = UploadCheck::faultOfModel($fileName);
        if ($fault !== null) {
            $status->fatal('mdlviewer-refused', wfEscapeWikiText($fault));
        }
        return $status;
    }

    public function mustRender($file): bool
    {
        return true;
    }

    public function isVectorized($file): bool
    {
        return true;
    }

    public function getThumbType($ext, $mime, $params = null): array
    {
        return ['png', 'image/png'];
    }

    public function getParamMap(): array
    {
        $map = ['img_width' => 'width'];
        foreach (ViewOptions::names() as $name) {
            $map["mdlviewer_$name"] = "mdl-$name";
        }
        return $map;
    }

    public function validateParam($name, $value): bool
    {
        return str_starts_with($name, 'mdl-') || parent::validateParam($name, $value);
    }

    public function normaliseParams($image, &$params): bool
    {
        // A wiki that draws thumbnails when they are first fetched has only their names to go by.
        $drawsLater = $image->getRepo() && $image->getRepo()->canTransformVia404();
        $options = ViewOptions::fromParams($params, $image);
        $params['posterKey'] = $drawsLater ? '' : $options->posterKey();
        if ($options->shape !== null) {
            // A picture would be shrunk to fit this.
            unset($params['height']);
        }
        if (!parent::normaliseParams($image, $params)) {
            return false;
        }
        if ($options->shape !== null) {
            $params['height'] = max(1, (int) round($params['width'] * $options->shape));
            $params['physicalHeight'] = $drawsLater ? $params['physicalHeight'] : $params['height'];
        }
        return true;
    }

    public function makeParamString($params): string
    {
        // Through thumb.php, the key is anyone's text.
        $key = $params['posterKey'] ?? '';
        return (is_string($key) && ctype_xdigit($key) ? "view$key-" : '') . parent::makeParamString($params);
    }

    public function getScriptedTransform($image, $script, $params): bool
    {
        return false;
    }

    public function doTransform($image, $dstPath, $dstUrl, $params, $flags = 0): \MediaTransformOutput
    {
        if (!$this->normaliseParams($image, $params)) {
            return new \TransformParameterError($params);
        }
        $options = $this->lastOptions = ViewOptions::fromParams($params, $image);
        $output = new ModelOutput($image, $options, (int) $params['width'], (int) $params['height']);
        $poster = new Poster($image, $params['posterKey'] === '' ? ViewOptions::forPlainPoster($image) : $options);
        $isAskedFor = in_array(MW_ENTRY_POINT, ['thumb', 'thumb_handler'], true);
        $later = $isAskedFor ? null : $poster->urlOnDemand($params);
        if ($flags & self::TRANSFORM_LATER) {
            // It is stored already, or the wiki draws it on a 404.
            $output->setPoster(CommandLine::node() ? $dstUrl : null);
        } elseif ($later !== null) {
            $output->setPoster($poster->isPossible() ? $later : null);
        } elseif ($poster->isPossible() && $poster->draw((int) $params['physicalWidth'], (int) $params['physicalHeight'], $dstPath)) {
            $output->setPoster($dstUrl, $dstPath);
        } elseif ($isAskedFor) {
            return new \MediaTransformError('mdlviewer-no-poster', $params['width'], $params['height']);
        }
        return $output;
    }

    public function parserTransformHook($parser, $file): void
    {
        $isKnown = $this->lastOptions?->model->file->getName() === $file->getName();
        ($isKnown ? $this->lastOptions : ViewOptions::fromParams([], $file))->recordUse($parser);
        $this->lastOptions = null;
    }

    /** A model's size in pixels is made up, so the descriptions leave it out. */
    public function getShortDesc($file): string
    {
        return self::getGeneralShortDesc($file, ...$this->language());
    }

    public function getLongDesc($file): string
    {
        return self::getGeneralLongDesc($file, ...$this->language());
    }

    public function getDimensionsString($file): string
    {
        return wfMessage('mdlviewer-file-type')->text();
    }

    /** @return list<object> The descriptions need one from 1.47, and older handlers have none to give. */
    private function language(): array
    {
        return method_exists($this, 'getLanguage') ? [$this->getLanguage()] : [];
    }
}
