<?php

// As strict as the nginx set-up in MediaWiki's manual, which serves only these kinds of file from extensions/.
$path = (string) parse_url($_SERVER['REQUEST_URI'], PHP_URL_PATH);
if (str_starts_with($path, '/extensions/') && !preg_match('/\.(css|js|gif|jpg|jpeg|png|svg|wasm|ttf|woff|woff2)$/', $path)) {
    http_response_code(404);
    return true;
}
return false;
