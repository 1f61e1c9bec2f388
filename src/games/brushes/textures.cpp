#include "games/brushes/textures.h"

namespace mdl::brushes {
namespace {

constexpr int64_t kMostTextures = 512;
// For a texture that states no size.
constexpr glm::vec2 kUsualSize(16);

// The frame that a name such as "+1lamp" is, from 0 to 9. Those from "+a" are the alternate
// animation, and count from 10. -1 if it is neither.
int frameOf(std::string_view name) {
  if (name.size() < 2 || name[0] != '+') return -1;
  const size_t frame = std::string_view("0123456789abcdefghij").find(lowerCase(name.substr(1, 1)));
  return frame == std::string_view::npos ? -1 : static_cast<int>(frame);
}

}  // namespace

Failure Textures::read(Reader lump) {
  const int32_t count = lump.i32();
  if (Failure failure = checkCounts({{"textures", count, 0, kMostTextures}})) return failure;
  MemoryBudget budget;
  for (int32_t slot = 0; slot < count; ++slot) {
    const int32_t offset = lump.i32();
    if (lump.failed()) return damaged({"its list of textures is cut short"});
    slots_.emplace_back();
    if (offset < 0) continue;
    Reader record = lump.at(offset);
    Material material{record.text(16)};
    Image image{record.u32(), record.u32(), Image::Kind::Indexed, {}, {}};
    const uint32_t pixelsAt = record.u32();
    if (record.failed()) return damaged({nth("texture", slot, count), " lies outside its lump"});
    const bool hasSize = image.width > 0 && image.height > 0;
    if (Failure failure = hasSize ? checkImageSize(image.width, image.height) : Failure())
      return failure;

    // A compiler that finds no texture of a name writes just the name.
    const Bytes pixels =
        pixelsAt > 0 ? lump.at(uint64_t{pixelsAt} + offset).take(image.pixelCount()) : Bytes();
    if (Failure failure = budget.spend(pixels.size())) return failure;
    sizes_.push_back(hasSize ? glm::vec2(image.width, image.height) : kUsualSize);
    image.pixels = SharedBytes(pixels);
    material.external = image.empty();
    if (!image.empty()) material.frames.push_back({std::move(image)});
    // It is a fence, whose last index is a hole.
    if (material.name.starts_with('{')) {
      material.blend = Blend::Masked;
      material.statesBlend = true;
    }
    slots_.back() = model_.materials.size();
    model_.materials.push_back(std::move(material));
  }
  for (std::optional<uint32_t>& slot : slots_) {
    if (slot) slot = cycleOf(model_, *slot)[0];
  }
  return {};
}

uint32_t Textures::materialFor(int32_t slot) {
  if (const auto found = slot >= 0 && slot < std::ssize(slots_) ? slots_[slot] : std::nullopt)
    return *found;
  if (grey_) return *grey_;
  model_.warnings.push_back(
      {"missing-texture",
       "Some faces have a texture that the compiler did not find, so they are drawn grey."});
  sizes_.push_back(kUsualSize);
  model_.materials.push_back({"(none)"});
  return grey_.emplace(model_.materials.size() - 1);
}

std::vector<uint32_t> cycleOf(const Model& model, uint32_t material) {
  const std::string& name = model.materials[material].name;
  if (frameOf(name) < 0) return {material};
  std::array<std::optional<uint32_t>, 10> frames{};
  for (uint32_t i = 0; i < model.materials.size(); ++i) {
    const std::string& other = model.materials[i].name;
    const int frame = frameOf(other);
    if (frame >= 0 && frame / 10 == frameOf(name) / 10 && other.substr(2) == name.substr(2))
      frames[frame % 10] = i;
  }
  std::vector<uint32_t> cycle;
  for (const std::optional<uint32_t>& frame : frames) {
    if (frame) cycle.push_back(*frame);
  }
  return cycle;
}

bool hasGap(const Model& model, const std::vector<uint32_t>& cycle) {
  const std::string& last = model.materials[cycle.back()].name;
  return last.starts_with('+') && frameOf(last) % 10 != std::ssize(cycle) - 1;
}

}  // namespace mdl::brushes
