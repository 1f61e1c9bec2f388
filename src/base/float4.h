#pragma once

#include <cstdint>

namespace mdl {

// Four numbers that one instruction works on together. GCC and Clang give them the usual operators.
using Float4 = float __attribute__((vector_size(16)));
using Int4 = int32_t __attribute__((vector_size(16)));

}  // namespace mdl
