#include "editing/reduction.h"

#include "base/encoding.h"
#include "editing/editor.h"

namespace mdl {
namespace {

glm::ivec3 channelsOf(Rgba colour) {
  return {colour.r, colour.g, colour.b};
}

// A picture has far fewer colours than texels, so the latest answers are worth keeping.
class NearestEntries {
 public:
  NearestEntries(const Palette& palette, std::span<const Entries> sets)
      : palette_(palette), sets_(sets) {}

  uint8_t to(Rgba colour, uint8_t set) {
    const uint32_t key = (set + 1U) << 24 | colour.r << 16 | colour.g << 8 | colour.b;
    auto& [knownKey, index] = known_[key * 0x9E3779B1U >> (32 - kSlotBits)];
    if (std::exchange(knownKey, key) != key) index = nearestEntry(palette_, sets_[set], colour);
    return index;
  }

 private:
  static constexpr int kSlotBits = 16;

  const Palette& palette_;
  std::span<const Entries> sets_;
  std::vector<std::pair<uint32_t, uint8_t>> known_{size_t{1} << kSlotBits};
};

}  // namespace

uint8_t nearestEntry(const Palette& palette, const Entries& allowed, Rgba colour) {
  uint8_t nearest = 0;
  int least = INT32_MAX;
  for (const uint8_t index : allowed) {
    const Rgba entry = palette[index];
    const int r = entry.r - colour.r;
    const int g = entry.g - colour.g;
    const int b = entry.b - colour.b;
    if (const int distance = r * r + g * g + b * b; distance < least) {
      least = distance;
      nearest = index;
    }
  }
  return nearest;
}

Reduction reduce(const Image& colours, const Palette& palette, std::span<const Entries> sets,
                 const std::function<TexelRule(size_t texel)>& ruleOf, bool dithers) {
  Reduction made;
  made.indices.reserve(colours.pixelCount());
  NearestEntries nearest(palette, sets);
  // In sixteenths, so that every machine gives the same file. Each row has a spare at both ends.
  std::vector<glm::ivec3> owed;
  std::vector<glm::ivec3> owedBelow(colours.width + 2, glm::ivec3(0));
  for (size_t texel = 0; texel < colours.pixelCount(); ++texel) {
    const size_t x = texel % colours.width;
    if (x == 0) owed = std::exchange(owedBelow, std::vector(owedBelow.size(), glm::ivec3(0)));
    const TexelRule rule = ruleOf(texel);
    if (rule.index) {
      made.indices.push_back(*rule.index);
      continue;
    }
    const glm::ivec3 painted = channelsOf(colours.colourAt(texel));
    const glm::u8vec3 wanted = glm::clamp(painted + owed[x + 1] / 16, 0, 255);
    made.indices.push_back(nearest.to({wanted.r, wanted.g, wanted.b, 255}, rule.set));
    const glm::ivec3 got = channelsOf(palette[made.indices.back()]);
    const glm::ivec3 off = glm::abs(painted - got);
    made.changed += painted != got ? 1 : 0;
    made.meanError += off.r + off.g + off.b;
    if (!dithers) continue;
    const glm::ivec3 error = glm::ivec3(wanted) - got;
    owed[x + 2] += 7 * error;
    owedBelow[x] += 3 * error;
    owedBelow[x + 1] += 5 * error;
    owedBelow[x + 2] += error;
  }
  made.meanError /= 3.0 * static_cast<double>(std::max<size_t>(made.changed, 1));
  return made;
}

void noteReduction(Edit& edit, const Reduction& reduction, std::string_view into) {
  if (reduction.changed == 0) return;
  edit.notes.push_back(
      {kColoursReduced, join({pictureName(edit), " was reduced to ", into,
                              ", which moved the colour of ", counted(reduction.changed, "texel"),
                              " by ", decimal(reduction.meanError, 1), " of 255 on average."})});
}

void noteIgnoredAlpha(Edit& edit, std::string_view flag) {
  const Image& picture = *edit.picture;
  size_t clear = 0;
  for (size_t i = 0; i < picture.pixelCount() && !picture.usesModelPalette(); ++i) {
    const Rgba colour =
        picture.isIndexed() ? (*picture.palette)[picture.pixels[i]] : picture.colourAt(i);
    clear += colour.a < kLeastSolidAlpha ? 1 : 0;
  }
  if (clear == 0) return;
  edit.notes.push_back(
      {"alpha-ignored", join({pictureName(edit), " has ", counted(clear, "clear texel"),
                              ", which will be solid unless you set the flag \"", flag, "\"."})});
}

void noteResampling(Edit& edit, glm::uvec2 size, std::string_view reason) {
  if (size == edit.picture->size()) return;
  edit.notes.push_back(
      {kResampled,
       join({pictureName(edit), " was resampled from ", describeSize(edit.picture->size()), " to ",
             describeSize(size), reason.empty() ? "" : ", because ", reason, "."})});
}

std::string pictureName(const Edit& edit) {
  return printable(edit.file->name());
}

}  // namespace mdl
