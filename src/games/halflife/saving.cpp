#include "games/halflife/saving.h"

#include "base/encoding.h"
#include "editing/reduction.h"
#include "editing/resample.h"
#include "games/halflife/coordinates.h"
#include "games/halflife/renaming.h"
#include "games/halflife/repaint.h"
#include "games/halflife/split_files.h"
#include "games/halflife/textures.h"

namespace mdl::halflife {
namespace {

constexpr uint64_t kLengthOffset = 72;
constexpr uint64_t kModelFlagsOffset = 136;
constexpr uint64_t kImagesOffset = 188;
// In a texture's record.
constexpr uint64_t kTextureFlagsOffset = 64;
constexpr uint64_t kSidesOffset = 68;
constexpr uint64_t kPixelsOffset = 76;
constexpr uint64_t kPaletteBytes = 3 * kPaletteSize;
constexpr glm::uvec2 kLargestSafeTexture(512);

constexpr NamedFlag kNamedModelFlags[] = {{"rotate spin spins", "Spins", 0x8},
                                          {"rocket", "Rocket trail", 0x1},
                                          {"grenade", "Grenade trail", 0x2},
                                          {"gib blood", "Blood trail", 0x4}};

// Those with no label are for scripts alone.
constexpr NamedFlag kNamedTextureFlags[] = {
    {"masked", "Masked", kMasked, kChrome | kAdditive, true},
    {"additive", "Additive", kAdditive, kMasked},
    {"chrome", "Chrome", kChrome, kMasked},
    {"flatshade", nullptr, kFlatshade},
    {"fullbright", nullptr, kFullbright}};

const Image& imageOf(const Material& texture) {
  return texture.frames[0].image;
}

// The indices, and then the palette.
std::vector<uint8_t> storedForm(const Image& image) {
  std::vector<uint8_t> bytes(image.pixels.begin(), image.pixels.end());
  for (const Rgba colour : *image.palette)
    bytes.insert(bytes.end(), {colour.r, colour.g, colour.b});
  return bytes;
}

class TextureEditor final : public Editor {
 public:
  TextureEditor(Model model, ModelFiles files)
      : model_(std::move(model)), files_(std::move(files)), flags_(*model_.details.flags) {}

  // The textures are read again, because those of the open model may have been replaced on show.
  Failure read() {
    for (size_t i = 0; i < files_.size(); ++i) {
      const Reader file(files_[i].bytes);
      if (!asChars(files_[i].bytes).starts_with("IDST")) continue;
      const Result<Header> header = readHeader(file);
      if (!header) return header.error();
      if (header->textures.count == 0) continue;
      if (Failure failure = readTextures(file, *header, i == 0, model_)) return failure;
      holder_ = i;
      recordsOffset_ = header->textures.offset;
    }
    textures_ = model_.materials;
    const auto isWhole = [](const Material& texture) { return !texture.frames.empty(); };
    if (std::all_of(textures_.begin(), textures_.end(), isWhole)) return {};
    return damaged({"a texture has no pixels"});
  }

  int skinCount() const override { return static_cast<int>(textures_.size()); }

  Failure apply(Edit& edit) override {
    using Kind = Edit::Kind;
    if (edit.kind == Kind::Flags) return changeFlags(edit, flags_, kNamedModelFlags);
    if (edit.kind != Kind::Replace && edit.kind != Kind::TextureFlags) {
      return badEdit(
          {"is a Half-Life model, whose textures can be replaced, but which has no "
           "fullbright colours, and no skins to add or remove."});
    }
    if (textures_.empty())
      return badEdit(
          {"has no textures to change without ", printable(textureFileName(model_)), "."});
    const auto number = static_cast<uint32_t>(edit.slot->skin);
    if (number >= textures_.size() || edit.slot->frame) {
      return badEdit({"has no texture ", edit.slot->skin, ". It has ",
                      counted(textures_.size(), "texture"), ", and the first is number 0."});
    }
    return edit.kind == Kind::Replace
               ? replace(edit, number)
               : changeFlags(edit, textures_[number].flags, kNamedTextureFlags);
  }

  Result<ModelFiles> write(Notes& notes) const override {
    ModelFiles written = files_;
    overwrite(written[0].bytes.edit(), kModelFlagsOffset, flags_);
    if (textures_.empty()) return written;
    bool isResized = false;
    for (size_t i = 0; i < textures_.size(); ++i) {
      isResized |= imageOf(textures_[i]).size() != imageOf(model_.materials[i]).size();
      noteFlags(notes, model_.materials[i], textures_[i]);
    }
    if (isResized) {
      if (Failure failure = rescaleCorners(model_, textures_, written[0].bytes)) return *failure;
    }
    std::vector<uint8_t>& bytes = written[holder_].bytes.edit();
    for (size_t i = 0; i < textures_.size(); ++i)
      overwrite(bytes, fieldOf(i, kTextureFlagsOffset), textures_[i].flags);
    isResized ? layOutImages(bytes) : overwriteImages(bytes);
    return written;
  }

 private:
  uint64_t fieldOf(size_t texture, uint64_t offset) const {
    return recordsOffset_ + texture * kTextureSize + offset;
  }

  uint64_t storedNumber(uint64_t offset) const {
    return Reader(files_[holder_].bytes).at(offset).u32();
  }

  // Where a texture's indices and palette lie in the stored file.
  std::pair<uint64_t, uint64_t> extentOf(size_t texture) const {
    const uint64_t start = storedNumber(fieldOf(texture, kPixelsOffset));
    return {start, start + imageOf(model_.materials[texture]).pixelCount() + kPaletteBytes};
  }

  // Only then can the images move, since nothing else can be lying among them.
  bool areImagesLast() const {
    uint64_t end = storedNumber(kImagesOffset);
    if (end < std::max(kHeaderSize, fieldOf(textures_.size(), 0))) return false;
    for (size_t i = 0; i < textures_.size(); ++i) {
      if (extentOf(i).first != std::exchange(end, extentOf(i).second)) return false;
    }
    return files_[holder_].bytes.size() - end < 4;
  }

  bool sharesBytes(size_t texture) const {
    const auto [start, end] = extentOf(texture);
    for (size_t i = 0; i < textures_.size(); ++i) {
      if (i != texture && extentOf(i).first < end && start < extentOf(i).second) return true;
    }
    return start < kHeaderSize;
  }

  static Failure changeFlags(Edit& edit, uint32_t& flags, NamedFlags known) {
    const Result<uint32_t> after = changedFlags(flags, edit.flags, known);
    if (after) noteConflict(edit.notes, std::exchange(flags, *after), *after, known);
    return after.failure();
  }

  // Why a texture keeps its size, whatever that of the picture. Empty if it need not.
  std::string_view reasonToKeepSize(const Edit& edit, uint32_t number) const {
    const glm::uvec2 size = imageOf(textures_[number]).size();
    if (!areImagesLast()) return "the file has other data among or after its images";
    if (edit.options.size != RepaintOptions::Size::Usual) return "";
    if ((textures_[number].flags & kChrome) && size == glm::uvec2(kChromeSide))
      return "Half-Life shows just that much of a chrome texture";
    const bool shrinks = glm::any(glm::lessThan(edit.picture->size(), size));
    return shrinks && texturesSizedWith(model_, number).size() > 1
               ? "the textures of the other skins would have had to shrink too"
               : "";
  }

  glm::uvec2 sizeFor(Edit& edit, uint32_t number) const {
    using Size = RepaintOptions::Size;
    const glm::uvec2 old = imageOf(textures_[number]).size();
    const std::string_view reason = reasonToKeepSize(edit, number);
    glm::uvec2 size = edit.options.size == Size::Model || !reason.empty() ? old
                      : edit.options.size == Size::Safe
                          ? shrunkToFit(edit.picture->size(), kLargestSafeTexture)
                          : edit.picture->size();
    const bool isOdd = size != old && size.x * size.y % 4 != 0;
    while (isOdd && size.x * size.y % 4 != 0) ++size.x;
    noteResampling(edit, size, isOdd ? "GoldSrc needs an area that is a multiple of 4" : reason);
    return size;
  }

  Failure replace(Edit& edit, uint32_t number) {
    Material& texture = textures_[number];
    if (sharesBytes(number))
      return badEdit({"keeps ", texture.name, " in bytes that hold something else too."});
    const glm::uvec2 old = imageOf(texture).size();
    const glm::uvec2 size = sizeFor(edit, number);
    const std::vector<uint32_t> others =
        size == old ? std::vector{number} : texturesSizedWith(model_, number);
    const uint64_t area = uint64_t{size.x} * size.y;
    const uint64_t bytes = files_[holder_].bytes.size() + others.size() * area;
    if (bytes > limits::kFileBytes)
      return badEdit({"would pass the limit of ", limits::kFileBytes / limits::kMegabyte, " MB."});
    if (Failure failure = checkRoom(3 * bytes + 4 * sizeof(Rgba) * area)) return failure;
    for (const uint32_t other : others) {
      if (imageOf(textures_[other]).size() == old) continue;
      return badEdit({"has textures of several sizes on one mesh, so ", texture.name,
                      " has to stay ", describeSize(old), "."});
    }

    const bool hasNewMask = (texture.flags & ~model_.materials[number].flags & kMasked) != 0;
    texture.frames[0].image = repainted(edit, texture, size, hasNewMask);
    if (size == old) return {};
    for (const uint32_t other : others)
      textures_[other].frames[0].image = resampled(imageOf(textures_[other]), size);
    edit.notes.push_back(
        {"resized",
         join({texture.name, " is now ", describeSize(size), ", and was ", describeSize(old), ".",
               others.size() > 1 ? join({" ", counted(others.size() - 1, "other texture"),
                                         " for the same mesh had to follow."})
                                 : ""})});
    return {};
  }

  static void noteFlags(Notes& notes, const Material& stored, const Material& texture) {
    const Image& image = imageOf(texture);
    const size_t holes = std::count(image.pixels.begin(), image.pixels.end(), kPaletteSize - 1);
    if (texture.flags & ~stored.flags & kMasked) {
      notes.push_back(
          {"new-holes", join({"Index 255 of ", texture.name, " is now a hole, and it has ",
                              counted(holes, "such texel"), "."})});
    }
    const uint32_t cleared = stored.flags & ~texture.flags;
    if ((cleared & kMasked) && holes > 0) {
      notes.push_back({"lost-holes", join({"The holes of ", texture.name,
                                           " now show the last colour of its palette."})});
    }
    if (cleared & kChrome) {
      notes.push_back(
          {"lost-chrome", join({"A mesh that was compiled as chrome has no coordinates, so ",
                                texture.name, " may show as smears."})});
    }
  }

  void overwriteImages(std::vector<uint8_t>& bytes) const {
    for (size_t i = 0; i < textures_.size(); ++i) {
      const Image& image = imageOf(textures_[i]);
      const Image& stored = imageOf(model_.materials[i]);
      if (image.pixels == stored.pixels && *image.palette == *stored.palette) continue;
      const std::vector<uint8_t> form = storedForm(image);
      std::copy(form.begin(), form.end(), bytes.data() + extentOf(i).first);
    }
  }

  // GoldSrc reads the images one after another, whatever their records say, and copies by length.
  void layOutImages(std::vector<uint8_t>& bytes) const {
    bytes.resize(storedNumber(kImagesOffset));
    for (size_t i = 0; i < textures_.size(); ++i) {
      overwrite(bytes, fieldOf(i, kSidesOffset), imageOf(textures_[i]).size());
      overwrite(bytes, fieldOf(i, kPixelsOffset), static_cast<uint32_t>(bytes.size()));
      append(bytes, storedForm(imageOf(textures_[i])));
    }
    bytes.resize((bytes.size() + 3) / 4 * 4);
    overwrite(bytes, kLengthOffset, static_cast<uint32_t>(bytes.size()));
  }

  Model model_;  // as it is stored
  ModelFiles files_;
  size_t holder_ = 0;  // the one that has the textures
  uint64_t recordsOffset_ = 0;
  uint32_t flags_;
  std::vector<Material> textures_;
};

Result<std::unique_ptr<Editor>> openEditor(const Model& model, ModelFiles files) {
  auto editor = std::make_unique<TextureEditor>(model, std::move(files));
  if (Failure failure = editor->read()) return *failure;
  return std::unique_ptr<Editor>(std::move(editor));
}

}  // namespace

const Saving kSaving{"goldsrc-mdl", kNamedModelFlags, kNamedTextureFlags, openEditor, followName};

}  // namespace mdl::halflife
