#pragma once

#include "model/model.h"

// What the numbers in a Half-Life model stand for. See GameChecks.
namespace mdl::halflife {

struct Meaning {
  uint32_t number;
  const char* words;
};

// Bits that have no meaning come last, as one number.
std::string describeBits(uint32_t bits, std::span<const Meaning> meanings);

std::string describeFlags(const Model& model);
std::string describeActivity(int32_t activity);
std::string describeEvent(int32_t number);
std::string describeHitGroup(int32_t group);
std::string describeTextureFlags(uint32_t flags);
bool isGait(const Sequence& sequence);

}  // namespace mdl::halflife
