#include <emscripten/bind.h>

#include "bindings/js_values.h"

// Reading the fragment of a link, for the page and the server.
namespace mdl::js {
namespace {

val fragmentParameters(const std::string& fragment) {
  return toPairs(parseFragment(fragment));
}

}  // namespace

EMSCRIPTEN_BINDINGS(links) {
  emscripten::function("parseFragment", &fragmentParameters);
}

}  // namespace mdl::js
