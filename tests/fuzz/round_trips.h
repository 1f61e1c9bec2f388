#pragma once

#include <cstdint>
#include <string>

namespace mdl::test {

// Writes random files of each format from `seed`, and aborts unless they read back as written.
// Gives an account of them.
std::string checkRoundTrips(uint32_t seed);

}  // namespace mdl::test
