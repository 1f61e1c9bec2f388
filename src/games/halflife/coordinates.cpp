#include "games/halflife/coordinates.h"

#include <set>

#include "games/halflife/bodies.h"
#include "games/halflife/textures.h"

namespace mdl::halflife {
namespace {

// Each corner is read from the stored bytes, so one that two meshes share changes only once.
Failure rescaleMesh(Reader commands, glm::dvec2 from, glm::dvec2 to, std::vector<uint8_t>& bytes) {
  while (const int count = std::abs(commands.i16())) {
    for (int i = 0; i < count && commands.has(kCornerSize); ++i) {
      commands.skip(4);  // its vertex and its normal
      const size_t at = commands.position();
      const glm::dvec2 moved = glm::round(glm::dvec2{commands.i16(), commands.i16()} * to / from);
      if (std::min(moved.x, moved.y) < INT16_MIN || std::max(moved.x, moved.y) > INT16_MAX)
        return badEdit({"tiles a texture too often for its coordinates to fit the new size."});
      overwrite(bytes, at, glm::i16vec2(moved));
    }
  }
  return {};
}

// The records of a table that the loader has checked.
std::vector<Reader> recordsIn(const Reader& file, const Table& table, uint64_t recordSize) {
  std::vector<Reader> records;
  for (Reader from = file.at(table.offset);
       std::ssize(records) < table.count && from.has(recordSize);)
    records.push_back(from.records(1, recordSize));
  return records;
}

std::vector<Reader> meshRecordsOf(const Reader& file) {
  std::vector<Reader> all;
  for (const Reader& part : recordsIn(file, readHeader(file)->bodyParts, kBodyPartSize)) {
    const Table submodels{part.at(64).i32(), part.at(72).u32()};
    for (const Reader& submodel : recordsIn(file, submodels, kSubmodelSize)) {
      Reader table = submodel.at(72);
      for (const Reader& mesh : recordsIn(file, readTable(table), kMeshSize)) all.push_back(mesh);
    }
  }
  return all;
}

}  // namespace

std::vector<uint32_t> texturesSizedWith(const Model& model, uint32_t texture) {
  std::set<uint32_t> slots;
  for (const Mesh& mesh : model.meshes) slots.insert(mesh.material);
  std::set<uint32_t> found{texture};
  const auto joins = [&](uint32_t slot) {
    const auto wearsOne = [&](const Skin& skin) { return found.contains(skin.materials[slot]); };
    if (std::none_of(model.skins.begin(), model.skins.end(), wearsOne)) return false;
    for (const Skin& skin : model.skins) found.insert(skin.materials[slot]);
    return true;
  };
  // Each slot that joins may bring in a texture that another slot has too.
  while (std::erase_if(slots, joins) > 0) continue;
  return {found.begin(), found.end()};
}

Failure rescaleCorners(const Model& model, std::span<const Material> textures, SharedBytes& file) {
  const SharedBytes stored = file;
  const Reader from(stored);
  const std::vector<uint32_t>& family = model.skins[0].materials;
  for (const Reader& mesh : meshRecordsOf(from)) {
    const uint32_t slot = mesh.at(8).u32();
    if (slot >= family.size()) continue;
    const Material& texture = textures[family[slot]];
    const glm::uvec2 before = model.materials[family[slot]].frames[0].image.size();
    const glm::uvec2 after = texture.frames[0].image.size();
    if (before == after || (texture.flags & kHalfFloatUvs)) continue;
    if (Failure failure = rescaleMesh(from.at(mesh.at(4).u32()), before, after, file.edit()))
      return failure;
  }
  return {};
}

}  // namespace mdl::halflife
