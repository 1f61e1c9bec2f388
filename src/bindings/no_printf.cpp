#include <cstddef>

// Without run-time type information, Embind prints an address to name a type that was never bound,
// which is a programmer's mistake. These stand-ins keep the C library's out of every module. Which
// of them is called depends on the version of Emscripten.
// NOLINTBEGIN(readability-identifier-naming,cert-dcl50-cpp)
extern "C" int snprintf(char* text, size_t size, const char* /*format*/, ...) {
  if (size > 0) *text = 0;
  return 0;
}

extern "C" int sprintf(char* text, const char* /*format*/, ...) {
  return *text = 0;
}

extern "C" int siprintf(char* text, const char* /*format*/, ...) {
  return *text = 0;
}
// NOLINTEND(readability-identifier-naming,cert-dcl50-cpp)
