#pragma once

#include "document/document.h"
#include "images/quake_palette.h"
#include "support/files.h"
#include "support/host.h"
#include "view/viewer.h"

// Ways to open the files of support/files.h, and to say what came of it.
namespace mdl::test {

// These fail the test if the file does not load, or loads as an unsound model.
Model load(const File& file);
std::shared_ptr<OpenDocument> open(const File& file, const std::string& path = "test.mdl");

Viewer viewing(const QuakeFile& file);

// Fails the test if the file loads.
Diagnostic loadError(const File& file);

// The message of the warning with this code, or "".
std::string warning(const std::vector<Diagnostic>& warnings, std::string_view code);

// "stand:0+7 run:7+8".
std::string describe(const ClipList& list);

// The indices that are holes, each followed by a space.
std::string holesOf(const Model& model);

// The texel that a corner of the first mesh's first triangle samples, given the skin's size.
glm::vec2 texelOf(const Model& model, uint32_t vertex, const glm::vec2& size = {4, 2});

}  // namespace mdl::test
