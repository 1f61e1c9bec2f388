#pragma once

#include "base/problems.h"

namespace mdl::iqm {

struct Section {
  uint32_t count = 0;
  uint32_t offset = 0;
};

struct Header {
  uint32_t version = 0;
  uint32_t length = 0;
  uint32_t flags = 0;
  Section text, meshes, arrays, triangles, joints, channelSets, animations, frames;
  uint32_t vertices = 0;
  uint32_t frameValues = 0;

  // Version 1 leaves out the w of each rotation.
  uint32_t channels() const { return version == 1 ? 9 : 10; }
};

bool isIqm(Bytes start);

// Checks the counts against the limits, and not yet against the file's length.
Result<Header> readHeader(const Reader& file);

// A reader over all of a section, which has failed if the file ends first.
Reader recordsOf(const Reader& file, const Section& section, uint64_t recordSize);

// Empty if it lies outside the text.
std::string nameAt(const Reader& file, const Header& header, uint32_t offset);

}  // namespace mdl::iqm
