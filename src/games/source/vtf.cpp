#include "games/source/vtf.h"

#include <bit>

#include "games/source/texel_formats.h"
#include "images/dxt.h"

namespace mdl::source {
namespace {

using namespace std::string_view_literals;

constexpr uint32_t kUnfiltered = 0x1;
constexpr uint32_t kClampsU = 0x4;
constexpr uint32_t kClampsV = 0x8;
constexpr uint32_t kHasNoMipmaps = 0x100;
constexpr uint32_t kHasAlpha = 0x3000;
constexpr uint32_t kIsCube = 0x4000;

constexpr uint64_t kShortestHeader = 64;
constexpr int64_t kMostMipmaps = 17;
constexpr int64_t kMostResources = 32;
constexpr int64_t kMostDepth = 256;
constexpr uint32_t kImageTag = 0x000030;
constexpr uint32_t kCompressionTag = 0x435841;  // "AXC"

Diagnostic unread(std::initializer_list<Phrase> what) {
  return {errors::kUnsupportedFormat,
          join({"is ", join(what), ", which this viewer does not read."})};
}

Failure checkVersion(Bytes start) {
  const std::string_view magic = asChars(start).substr(0, 4);
  if (magic == "VTFX" || magic == "VTF3") return unread({"a texture for a console (", magic, ")"});
  if (magic != "VTF\0"sv) return Diagnostic{errors::kUnknownFormat, "is not a VTF texture."};
  Reader file = Reader(start).at(4);
  if (start.size() < kShortestHeader) return endsIn("its header", file);
  const uint32_t major = file.u32();
  const uint32_t minor = file.u32();
  return major == 7 && minor <= 6 ? Failure() : unread({"a VTF of version ", major, ".", minor});
}

// Before version 7.3 the image follows the thumbnail. Later it is one of the resources.
Result<uint64_t> findImage(const Reader& file) {
  if (file.at(8).u32() < 3) {
    const glm::uvec2 thumbnail(file.at(61).u8(), file.at(62).u8());
    const bool hasThumbnail = file.at(57).i32() != -1;
    return uint64_t{file.at(12).u32()} + (hasThumbnail ? dxtBytes(Blocks::Dxt1, thumbnail) : 0);
  }
  std::optional<uint64_t> found;
  Reader resources = file.at(80);
  for (int64_t left = std::min<int64_t>(file.at(68).u32(), kMostResources); left > 0; --left) {
    const uint32_t tag = resources.u32();
    const uint32_t data = resources.u32();
    if ((tag & 0xFFFFFF) == kImageTag) found = data;
    const bool hasOwnData = (tag >> 24 & 0x2) != 0;
    if ((tag & 0xFFFFFF) == kCompressionTag &&
        (hasOwnData ? data != 0 : file.at(uint64_t{data} + 4).i16() != 0))
      return unread({"a compressed texture of Strata Source (VTF 7.6)"});
  }
  if (resources.failed()) return endsIn("its header", file);
  if (!found) return damaged({"it lists no image"});
  return *found;
}

}  // namespace

class Vtf::Stored final : public StoredImage {
 public:
  Stored(const Vtf& vtf, SharedBytes bytes, uint32_t first, uint64_t picture)
      : format_(*vtf.format_), bytes_(std::move(bytes)) {
    size = glm::max(vtf.size >> first, 1U);
    const uint32_t halvings = std::bit_width(std::max(size.x, size.y));
    levels = (vtf.flags_ & kHasNoMipmaps) ? 1 : std::min(vtf.levels_ - first, halvings);
    blocks = format_.blocks;
    clamps = {(vtf.flags_ & kClampsU) != 0, (vtf.flags_ & kClampsV) != 0};
    isCrisp = (vtf.flags_ & kUnfiltered) != 0;
    // Of a volume, that is its first slice.
    for (uint32_t level = 0; level < levels; ++level) {
      const uint64_t start = vtf.startOf(first + level) + picture * vtf.bytesOfFace(first + level);
      parts_.push_back(Bytes(bytes_).subspan(start, format_.bytesOf(sizeOf(level))));
    }
  }

  Rgba texelAt(uint32_t level, glm::uvec2 place) const override {
    return format_.texelAt(parts_[level], sizeOf(level).x, place);
  }
  Image decode(uint32_t level) const override {
    return format_.decode(parts_[level], sizeOf(level));
  }
  Bytes bytesOf(uint32_t level) const override { return parts_[level]; }

 private:
  const TexelFormat& format_;
  SharedBytes bytes_;
  std::vector<Bytes> parts_;  // of those, for each level
};

Result<Vtf> Vtf::read(Bytes start, uint64_t fileSize) {
  if (Failure failure = checkVersion(start)) return *failure;
  const Reader file(start);
  Vtf vtf;
  vtf.size = {file.at(16).u16(), file.at(18).u16()};
  vtf.flags_ = file.at(20).u32();
  vtf.frames = std::max<uint32_t>(file.at(24).u16(), 1);
  vtf.levels_ = std::max<uint32_t>(file.at(56).u8(), 1);
  if (file.at(8).u32() >= 2) vtf.depth_ = std::max<uint32_t>(file.at(63).u16(), 1);
  vtf.format_ = findTexelFormat(file.at(52).i32());
  if (!vtf.format_) return unread({"a VTF in format ", file.at(52).i32()});
  if (Failure failure = checkCounts(
          {{"mipmaps", vtf.levels_, 1, kMostMipmaps}, {"slices", vtf.depth_, 1, kMostDepth}}))
    return *failure;
  // A picture that is too large may have a mipmap that is not.
  const glm::uvec2 shown = vtf.size >> vtf.levelWithin(limits::kSkinSide);
  if (Failure failure = checkImageSize(vtf.size.x == 0 ? 0 : std::max(shown.x, 1U),
                                       vtf.size.y == 0 ? 0 : std::max(shown.y, 1U)))
    return *failure;
  const Result<uint64_t> image = findImage(file);
  if (!image) return image.error();
  vtf.start_ = *image;

  // Up to version 7.4, a cube map usually has a seventh face.
  if (vtf.flags_ & kIsCube) vtf.faces_ = 7;
  if (vtf.isCube() && (file.at(8).u32() > 4 || vtf.bytesUpTo(0) > fileSize)) vtf.faces_ = 6;
  if (vtf.bytesUpTo(0) > fileSize) {
    return Diagnostic{errors::kTruncated,
                      join({"has ", fileSize, " bytes, and its image needs ", vtf.bytesUpTo(0),
                            ". It may be an incomplete download."})};
  }
  return vtf;
}

uint32_t Vtf::levelWithin(uint32_t side) const {
  uint32_t level = 0;
  while (level + 1 < levels_ && std::max(size.x, size.y) >> level > side) ++level;
  return level;
}

Image Vtf::image(const SharedBytes& bytes, uint32_t level, uint32_t frame, uint32_t face) const {
  const auto stored =
      std::make_shared<Stored>(*this, bytes, level, uint64_t{frame} * faces_ + face);
  return {.width = stored->size.x,
          .height = stored->size.y,
          .pixels = {},
          .palette = nullptr,
          .stored = stored};
}

bool Vtf::hasAlpha() const {
  return (flags_ & kHasAlpha) != 0;
}

uint64_t Vtf::bytesOfFace(uint32_t level) const {
  return format_->bytesOf(glm::max(size >> level, 1U)) * std::max(depth_ >> level, 1U);
}

uint64_t Vtf::startOf(uint32_t level) const {
  uint64_t start = start_;
  for (uint32_t smaller = level + 1; smaller < levels_; ++smaller) start += bytesOfLevel(smaller);
  return start;
}

}  // namespace mdl::source
