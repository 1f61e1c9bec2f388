<?php

$specialPageAliases = ['en' => ['ModelViewer' => ['ModelViewer']]];
