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

    public function getSizeAndMetadata($state, $path): array
    {
        $head = (string) file_get_contents($path, false, null, 0, HalfLife::HEADER_BYTES);
        return self::SIZE + ['metadata' => HalfLife::metadataOf($head) ?: StoredNames::metadataOf($path)];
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
        foreach (ViewOptions::NAMES as $name) {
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
        $params['posterKey'] = $drawsLater ? '' : ViewOptions::fromParams($params, $image)->posterKey();
        return parent::normaliseParams($image, $params);
    }

    public function makeParamString($params): string
    {
        $key = $params['posterKey'] ?? '';
        return ($key === '' ? '' : "view$key-") . parent::makeParamString($params);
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
        $options = ViewOptions::fromParams($params, $image);
        $output = new ModelOutput($image, $options, (int) $params['width'], (int) $params['height']);
        if (Poster::node() === null) {
            return $output;
        }
        $shown = $params['posterKey'] === '' ? new ViewOptions() : $options;
        if ($flags & self::TRANSFORM_LATER) {
            $output->setPoster($dstUrl, false);
        } elseif (Poster::draw($image, $shown, (int) $params['physicalWidth'], (int) $params['physicalHeight'], $dstPath)) {
            $output->setPoster($dstUrl, $dstPath);
        }
        return $output;
    }

    public function parserTransformHook($parser, $file): void
    {
        $parser->getOutput()->addModules([Hooks::MODULE]);
    }

    /** A model's size in pixels is made up, so the descriptions leave it out. */
    public function getShortDesc($file): string
    {
        return self::getGeneralShortDesc($file);
    }

    public function getLongDesc($file): string
    {
        return self::getGeneralLongDesc($file);
    }

    public function getDimensionsString($file): string
    {
        return wfMessage('mdlviewer-file-type')->text();
    }
}
