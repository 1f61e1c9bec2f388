#pragma once

#include <vector>

#include "base/problems.h"
#include "model/material.h"

// DirectDraw Surface: DXT1 to DXT5, and uncompressed pixels. Only the largest image is read.
namespace mdl {

bool isDds(Bytes start);
Result<Image> decodeDds(Bytes bytes);

// Reads a DDS file of `size` bytes inside a model, as the image of `material`. One that cannot be
// decoded gives a warning, since the rest of the model can still be read.
Failure readEmbeddedDds(Reader& file, int32_t size, MemoryBudget& budget, std::string_view part,
                        Material& material, std::vector<Diagnostic>& warnings);

}  // namespace mdl
