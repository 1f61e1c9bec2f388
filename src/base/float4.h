#pragma once

#include <cstdint>

namespace mdl {

// Four numbers that one instruction works on together. GCC and Clang give them the usual operators.
using Float4 = float __attribute__((vector_size(16)));
using Int4 = int32_t __attribute__((vector_size(16)));

// One instruction each, where comparing floats one by one is a branch.
inline Float4 lesser(Float4 a, Float4 b) {
  return b < a ? b : a;
}
inline Float4 greater(Float4 a, Float4 b) {
  return a < b ? b : a;
}

}  // namespace mdl
