#include <cstddef>

// Without run-time type information, Embind calls snprintf to name a type that was never bound,
// which is a programmer's mistake. This stand-in keeps the C library's out of every module.
// NOLINTNEXTLINE(readability-identifier-naming,cert-dcl50-cpp)
extern "C" int snprintf(char* text, size_t size, const char* /*format*/, ...) {
  if (size > 0) *text = 0;
  return 0;
}
