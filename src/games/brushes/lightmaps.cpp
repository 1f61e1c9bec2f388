#include "games/brushes/lightmaps.h"

#include <algorithm>

namespace mdl::brushes {
namespace {

constexpr float kTexelsPerSample = 16;
// Ironwail's limit of 2,000 texels along a face comes to 127 samples.
constexpr uint32_t kAtlasWidth = 256;
constexpr int64_t kMostRows = 2048;
constexpr int kSteadyLevel = 264;  // of 256
constexpr uint8_t kNeutral = 128;

}  // namespace

Failure Lightmaps::add(const FaceLight& light, const std::vector<glm::vec2>& texels,
                       std::vector<glm::vec2>& places) {
  glm::vec2 low(limits::kCoordinate);
  glm::vec2 high(-limits::kCoordinate);
  for (const glm::vec2& texel : texels) {
    low = glm::min(low, glm::floor(texel / kTexelsPerSample));
    high = glm::max(high, glm::ceil(texel / kTexelsPerSample));
  }
  Grid grid{light, {}, {1, 1}};
  if (grid.hasSamples()) grid.size = glm::uvec2(high - low) + 1U;
  if (next_.x + grid.size.x > kAtlasWidth) next_ = {0, height_};
  if (Failure failure =
          checkCounts({{"light samples across a face", grid.size.x, 1, kAtlasWidth},
                       {"rows of light samples", int64_t{next_.y} + grid.size.y, 1, kMostRows}}))
    return failure;
  grid.corner = next_;
  next_.x += grid.size.x;
  height_ = std::max(height_, next_.y + grid.size.y);
  grids_.push_back(grid);
  // They never go beyond the middles of the outer samples, so the grids need no borders.
  for (const glm::vec2& texel : texels) {
    const glm::vec2 within = grid.hasSamples() ? texel / kTexelsPerSample - low : glm::vec2(0);
    places.push_back(glm::vec2(grid.corner) + within + 0.5F);
  }
  return {};
}

void Lightmaps::finish(std::vector<glm::vec2>& places) const {
  for (glm::vec2& place : places) place /= glm::vec2(kAtlasWidth, height_);
}

std::optional<Diagnostic> Lightmaps::faultOf(size_t samples) const {
  if (samples == 0)
    return Diagnostic{"no-light",
                      "The file has no light, so it is shown unlit. The game would draw it black."};
  const auto isCut = [&](const Grid& grid) { return grid.hasSamples() && !grid.fitsIn(samples); };
  if (std::none_of(grids_.begin(), grids_.end(), isCut)) return std::nullopt;
  return Diagnostic{"bad-light",
                    "The light of some faces lies outside the file's, so they are shown unlit."};
}

Image Lightmaps::image(Bytes light, size_t channels) const {
  Image atlas{kAtlasWidth, height_, Image::Kind::Rgba, {}, {}};
  std::vector<uint8_t>& pixels = atlas.pixels.edit();
  pixels.assign(atlas.pixelCount() * sizeof(Rgba), 255);
  for (const Grid& grid : grids_) {
    const size_t count = size_t{grid.size.x} * grid.size.y;
    const bool isNeutral = grid.light.isUnlit || light.empty() ||
                           (grid.hasSamples() && !grid.fitsIn(light.size() / channels));
    const auto levelAt = [&](size_t sample, size_t channel) {
      int sum = 0;
      for (int style = 0; style < grid.light.styles && grid.hasSamples(); ++style)
        sum += light[(grid.light.offset + style * count + sample) * channels + channel % channels];
      return static_cast<uint8_t>(std::min((sum * kSteadyLevel + 128) / 256, 255));
    };
    for (size_t i = 0; i < count; ++i) {
      const size_t texel =
          (grid.corner.y + i / grid.size.x) * kAtlasWidth + grid.corner.x + i % grid.size.x;
      for (size_t k = 0; k < 3; ++k)
        pixels[texel * sizeof(Rgba) + k] = isNeutral ? kNeutral : levelAt(i, k);
    }
  }
  return atlas;
}

}  // namespace mdl::brushes
