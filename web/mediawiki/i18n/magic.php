<?php

// Makes each view parameter an option of [[File:…]], as in "clip=run". A flag may also stand alone.

use MdlViewer\ViewOptions;

$magicWords = ['en' => []];
foreach (ViewOptions::names() as $name) {
    $spellings = in_array($name, ViewOptions::flags(), true) ? ["$name=$1", $name] : ["$name=$1"];
    $magicWords['en']["mdlviewer_$name"] = [1, ...$spellings];
}
