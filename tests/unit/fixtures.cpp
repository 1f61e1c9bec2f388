#include "fixtures.h"

#include <gtest/gtest.h>

#include <stdexcept>

#include "formats/load_model.h"
#include "model/validate.h"

namespace mdl::test {

std::shared_ptr<OpenDocument> open(const File& file, const std::string& path) {
  Result<std::shared_ptr<OpenDocument>> document = openDocument(path, file);
  if (!document) throw std::runtime_error(document.error().message);
  EXPECT_EQ(brokenInvariant((*document)->model), "");
  return *document;
}

Viewer viewing(const QuakeFile& file) {
  Viewer viewer;
  viewer.show(open(file.bytes()));
  return viewer;
}

Model load(const File& file) {
  return open(file)->model;
}

Diagnostic loadError(const File& file) {
  const Result<Model> model = loadModel("test.mdl", file);
  if (model) throw std::runtime_error("The file loaded.");
  return model.error();
}

std::string warning(const std::vector<Diagnostic>& warnings, std::string_view code) {
  for (const Diagnostic& each : warnings) {
    if (each.code == code) return each.message;
  }
  return "";
}

std::string describe(const ClipList& list) {
  std::string text;
  for (const Clip& clip : list.clips)
    text += join({clip.name, ":", clip.first, "+", clip.count, " "});
  return std::string(trim(text));
}

std::string holesOf(const Model& model) {
  std::string holes;
  for (int i = 0; i < kPaletteSize; ++i) {
    if (model.look.inks[i].alpha < 255) holes += join({i, " "});
  }
  return holes;
}

glm::vec2 texelOf(const Model& model, uint32_t vertex, const glm::vec2& size) {
  for (const Corner& corner : model.meshes[0].corners) {
    if (corner.vertex == vertex) return glm::round((corner.uv * size - 0.5F) * 1000.0F) / 1000.0F;
  }
  throw std::runtime_error("No corner has that vertex.");
}

}  // namespace mdl::test
