<?php

namespace MdlViewer;

use MediaWiki\MediaWikiServices;
use Wikimedia\Parsoid\Ext\DOMDataUtils;
use Wikimedia\Parsoid\Ext\DOMProcessor;
use Wikimedia\Parsoid\Ext\ParsoidExtensionAPI;
use Wikimedia\Parsoid\Utils\DOMCompat;

/**
 * Parsoid writes [[File:Ogre.mdl]] as a plain picture, and takes our options for spare captions.
 * This finds them again, and notes the viewer's attributes on the picture for the script to use.
 */
final class ParsoidPictures extends DOMProcessor
{
    /** @param array<string, mixed> $options */
    public function wtPostprocess(ParsoidExtensionAPI $extApi, $root, array $options): void
    {
        $services = MediaWikiServices::getInstance();
        foreach (DOMCompat::querySelectorAll($root, 'img[data-file-type="3d"][resource]') as $picture) {
            $title = $services->getTitleFactory()->newFromText(rawurldecode(preg_replace('~^\.*/~', '', $picture->getAttribute('resource'))));
            $file = $title?->inNamespace(NS_FILE) ? $services->getRepoGroup()->findFile($title) : false;
            if (!$file || $file->getMimeType() !== Hooks::MIME) {
                continue;
            }
            $view = ViewOptions::fromParams(self::paramsOf($picture->parentNode->parentNode), $file);
            $picture->setAttribute('data-mdl-viewer', json_encode($view->attributes(), JSON_INVALID_UTF8_SUBSTITUTE));
            $extApi->getMetadata()->addModules([Hooks::MODULE]);
            // Before 1.42, Parsoid renders only for editors, and records no files.
            if (method_exists(\Wikimedia\Parsoid\Core\ContentMetadataCollector::class, 'addImage')) {
                $view->search->recordIn($extApi->getMetadata());
            }
        }
    }

    /** @return array<string, string|false> As the older parser gives them. */
    private static function paramsOf(object $figure): array
    {
        $params = [];
        foreach (DOMDataUtils::getDataParsoid($figure)->optList ?? [] as $option) {
            $source = in_array($option['ck'], ['bogus', 'caption'], true) ? (string) ($option['ak'] ?? '') : '';
            foreach (self::expanded($source) as $text) {
                [$name, $value] = explode('=', trim($text), 2) + [1 => false];
                if (in_array($name, $value === false ? ViewOptions::flags() : ViewOptions::names(), true)) {
                    $params["mdl-$name"] = $value;
                }
            }
        }
        return $params;
    }

    /** @return list<string> Parsoid keeps an option as it was typed, and a template in it may give several. */
    private static function expanded(string $source): array
    {
        if (!preg_match('/{{|<!--/', $source)) {
            return [$source];
        }
        $parser = MediaWikiServices::getInstance()->getParserFactory()->create();
        return explode('|', $parser->preprocess($source, null, \ParserOptions::newFromAnon()));
    }
}
