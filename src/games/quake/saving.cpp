#include "games/quake/saving.h"

#include "editing/reduction.h"
#include "editing/resample.h"
#include "formats/games.h"
#include "games/quake/quake_flags.h"
#include "games/quake/repaint.h"

// Nothing in the file holds an offset, a length or a checksum, so bytes can be inserted freely.
namespace mdl::quake {
namespace {

constexpr uint64_t kSkinCountOffset = 48;
constexpr uint64_t kSkinSizeOffset = 52;
constexpr uint64_t kVertexCountOffset = 60;
constexpr uint64_t kFlagsOffset = 76;
constexpr uint64_t kPlainHeaderSize = 84;  // "RAPO" adds its count of skin coordinates
constexpr uint64_t kStoredCoordinateSize = 12;
constexpr glm::uvec2 kLargestSafeSkin(640, 480);

constexpr uint32_t kTrails = 0xFF & ~kSpins;
constexpr NamedFlag kNamedFlags[] = {{"rotate spin spins", "Spins", kSpins},
                                     {"holey holes", "Holes", kHoley, 0, true},
                                     {"rocket", "Rocket trail", 0x1, kTrails},
                                     {"grenade", "Grenade trail", 0x2, kTrails},
                                     {"gib blood", "Blood trail", 0x4, kTrails},
                                     {"zomgib thin-blood", "Thin blood trail", 0x20, kTrails},
                                     {"tracer green-tracer", "Green tracer", 0x10, kTrails},
                                     {"tracer2 orange-tracer", "Orange tracer", 0x40, kTrails},
                                     {"tracer3 purple-trail", "Purple trail", 0x80, kTrails}};

// One skin, or a group of them.
struct SkinEntry {
  SharedBytes lead;  // its type, and a group's count and times
  std::vector<Image> images;
};

// A coordinate names the centre of a texel, and one that is outside the skin stays outside.
int32_t rescaled(int32_t coordinate, uint32_t from, uint32_t to) {
  const double moved = std::floor((coordinate + 0.5) * to / from);
  return static_cast<int32_t>(std::clamp<double>(moved, INT32_MIN, INT32_MAX));
}

class SkinEditor final : public Editor {
 public:
  SkinEditor(Model model, ModelFiles files) : model_(std::move(model)), files_(std::move(files)) {}

  Failure read() {
    Reader file(files_[0].bytes);
    const bool isRapo = asChars(files_[0].bytes).starts_with("RAPO");
    header_ = file.take(kPlainHeaderSize + (isRapo ? 4 : 0));
    size_ = storedSize_ = {model_.details.skinWidth, model_.details.skinHeight};
    storedSkins_ = file.at(kSkinCountOffset).u32();
    for (uint32_t i = 0; i < storedSkins_ && !file.failed(); ++i) {
      const bool isGroup = Reader(file).i32() != 0;
      const uint32_t images = isGroup ? file.at(file.position() + 4).u32() : 1;
      SkinEntry& entry = skins_.emplace_back(
          SkinEntry{SharedBytes(file.take(isGroup ? 8 + 4ULL * images : 4)), {}});
      while (entry.images.size() < images && !file.failed()) {
        const Bytes indices = file.take(uint64_t{size_.x} * size_.y);
        entry.images.push_back({size_.x, size_.y, Image::Kind::Indexed, SharedBytes(indices), {}});
      }
    }
    coordinates_ = file.take(file.at(isRapo ? kPlainHeaderSize : kVertexCountOffset).u32() *
                             kStoredCoordinateSize);
    shapes_ = file.take(file.remaining() - model_.details.trailingBytes);
    trailer_ = file.take(file.remaining());
    return file.failed() ? endsIn("its frames", file) : Failure();
  }

  int skinCount() const override { return static_cast<int>(skins_.size()); }

  Failure apply(Edit& edit) override {
    using Kind = Edit::Kind;
    if (edit.kind == Kind::Flags) return changeFlags(edit);
    if (edit.kind == Kind::TextureFlags)
      return badEdit({"has skins, which have no flags of their own."});
    if (Failure failure = edit.slot ? checkSlot(*edit.slot) : Failure()) return failure;
    return edit.kind == Kind::Replace      ? replace(edit)
           : edit.kind == Kind::AddSkin    ? addSkin(edit)
           : edit.kind == Kind::RemoveSkin ? removeSkin(edit)
                                           : dimSkins(edit);
  }

  Result<ModelFiles> write(Notes& notes) const override {
    std::vector<uint8_t> bytes(header_.begin(), header_.end());
    overwrite(bytes, kFlagsOffset, *model_.details.flags);
    overwrite(bytes, kSkinCountOffset, static_cast<uint32_t>(skins_.size()));
    if (size_ != storedSize_) overwrite(bytes, kSkinSizeOffset, size_);
    for (const SkinEntry& entry : skins_) {
      append(bytes, entry.lead);
      for (const Image& image : entry.images) append(bytes, image.pixels);
    }
    append(bytes, movedCoordinates());
    append(bytes, shapes_);
    const bool isOutdated = size_ != storedSize_ || skins_.size() != storedSkins_;
    if (isOutdated && asChars(trailer_).starts_with("QMEX")) {
      notes.push_back({"trailer-dropped",
                       "The block that qME left at the file's end was dropped, because it "
                       "describes the skins as they were."});
    } else {
      append(bytes, trailer_);
    }
    ModelFiles written = files_;
    written[0].bytes = std::move(bytes);
    noteHoles(notes);
    if (written[0].bytes != files_[0].bytes) noteQuakeWorld(notes);
    return written;
  }

 private:
  Failure changeFlags(Edit& edit) {
    const uint32_t before = *model_.details.flags;
    const Result<uint32_t> after = changedFlags(before, edit.flags, kNamedFlags);
    if (!after) return after.error();
    noteConflict(edit.notes, before, *after, kNamedFlags);
    model_.details.flags = *after;
    model_.look = gameOf(model_).look(model_);
    return {};
  }

  Failure checkSlot(const SkinSlot& slot) const {
    if (slot.skin < 0 || slot.skin >= std::ssize(skins_))
      return badEdit({"has no skin ", slot.skin, ". It has ", counted(skins_.size(), "skin"),
                      ", and the first is number 0."});
    const size_t images = skins_[slot.skin].images.size();
    if (static_cast<size_t>(slot.frame.value_or(0)) < images) return {};
    return badEdit(
        {"has no image ", *slot.frame, " in skin ", slot.skin, ", which has ", images, "."});
  }

  Image& imageAt(const SkinSlot& slot) { return skins_[slot.skin].images[slot.frame.value_or(0)]; }

  // Every skin has to have one size, and software engines need a width that is a multiple of 4.
  glm::uvec2 sizeFor(const Edit& edit) const {
    using Size = RepaintOptions::Size;
    glm::uvec2 size = edit.picture->size();
    if (edit.options.size == Size::Usual || edit.options.size == Size::Model) return size_;
    if (edit.options.size == Size::Safe) size = shrunkToFit(size, kLargestSafeSkin);
    return size == size_ ? size : glm::uvec2((size.x + 3) / 4 * 4, size.y);
  }

  Failure makeRoom(glm::uvec2 size, uint64_t moreImages) const {
    uint64_t images = moreImages;
    for (const SkinEntry& entry : skins_) images += entry.images.size();
    const uint64_t bytes = images * size.x * size.y + shapes_.size();
    if (bytes > limits::kFileBytes)
      return badEdit({"would pass the limit of ", limits::kFileBytes / limits::kMegabyte, " MB."});
    return checkRoom(3 * bytes + 2 * sizeof(Rgba) * size.x * size.y);
  }

  Result<Image> fitted(Edit& edit, const Image& old) {
    if (checkImageSize(size_.x, size_.y)) return badEdit({"states no size for its skins."});
    const glm::uvec2 size = sizeFor(edit);
    if (Failure failure = makeRoom(size, 1)) return *failure;
    noteResampling(edit, size);
    Result<Image> image = repainted(model_, edit, old, size);
    if (!image || size == size_) return image;
    edit.notes.push_back({"resized", join({"Every skin is now ", describeSize(size), ", and was ",
                                           describeSize(size_), "."})});
    for (SkinEntry& entry : skins_) {
      for (Image& each : entry.images) each = resampled(each, size);
    }
    size_ = size;
    return image;
  }

  Failure replace(Edit& edit) {
    const SkinSlot& slot = *edit.slot;
    Result<Image> image = fitted(edit, imageAt(slot));
    if (!image) return image.error();
    imageAt(slot) = std::move(*image);
    if (const size_t images = skins_[slot.skin].images.size(); images > 1 && !slot.frame) {
      edit.notes.push_back({"skin-group", join({"Skin ", slot.skin, " is a group of ", images,
                                                " images, and only its first was replaced."})});
    }
    return {};
  }

  Failure addSkin(Edit& edit) {
    if (std::ssize(skins_) == limits::kSkins)
      return badEdit({"has ", limits::kSkins, " skins, which is the limit."});
    // A new skin is most likely a repaint of the one that its artist was looking at.
    const Image like = skins_.empty() ? Image() : imageAt(edit.slot.value_or(SkinSlot()));
    if (!edit.picture && like.empty()) return badEdit({"has no skin to copy."});
    if (Failure failure = makeRoom(size_, 1)) return failure;
    if (!edit.picture) edit.picture = like;
    const Result<Image> image = edit.file ? fitted(edit, like) : resampled(*edit.picture, size_);
    if (image) skins_.push_back({{0, 0, 0, 0}, {*image}});
    return image.failure();
  }

  Failure removeSkin(Edit& edit) {
    if (skins_.size() == 1) return badEdit({"has only one skin, and the game needs one."});
    const int skin = edit.slot->skin;
    skins_.erase(skins_.begin() + skin);
    if (skin == std::ssize(skins_)) return {};
    edit.notes.push_back(
        {"skins-renumbered",
         join({"The skins after number ", skin,
               " have each moved down by one. The game and replacement images go by number."})});
    return {};
  }

  Failure dimSkins(Edit& edit) {
    size_t count = 0;
    for (int skin = 0; skin < std::ssize(skins_); ++skin) {
      if (edit.slot && edit.slot->skin != skin) continue;
      for (Image& image : skins_[skin].images) count += removeFullbrights(model_, image);
    }
    edit.notes.push_back({"fullbrights-removed", join({counted(count, "fullbright texel"),
                                                       " took the nearest ordinary colour."})});
    return {};
  }

  // The engine adds half the width to a back corner on the seam, which must then stay on the skin.
  std::vector<uint8_t> movedCoordinates() const {
    std::vector<uint8_t> bytes(coordinates_.begin(), coordinates_.end());
    for (Reader from(coordinates_); from.remaining() > 0 && size_ != storedSize_;) {
      const size_t at = from.position();
      const bool isOnSeam = from.i32() != 0;
      const int32_t s = from.i32();
      const auto frontWidth = [](glm::uvec2 size) { return static_cast<int32_t>(size.x + 1) / 2; };
      const int32_t most =
          isOnSeam && s < frontWidth(storedSize_) ? frontWidth(size_) - 1 : INT32_MAX;
      overwrite(bytes, at + 4, std::min(rescaled(s, storedSize_.x, size_.x), most));
      overwrite(bytes, at + 8, rescaled(from.i32(), storedSize_.y, size_.y));
    }
    return bytes;
  }

  void noteHoles(Notes& notes) const {
    const std::optional<uint8_t> hole = holeOf(model_);
    if (!hole || !(*model_.details.flags & ~Reader(header_).at(kFlagsOffset).u32() & kHoley))
      return;
    size_t count = 0;
    for (const SkinEntry& entry : skins_) {
      for (const Image& image : entry.images)
        count += std::count(image.pixels.begin(), image.pixels.end(), *hole);
    }
    notes.push_back({"new-holes", join({"Index ", *hole, " is now a hole, and the skins have ",
                                        counted(count, "such texel"), "."})});
  }

  void noteQuakeWorld(Notes& notes) const {
    const std::string name = lowerCase(path::name(model_.path));
    if (!isOneOf(name, "player.mdl eyes.mdl") || !model_.look.hasPlayerColours) return;
    const bool breaksClient = name == "player.mdl" && size_ != storedSize_;
    notes.push_back(
        {"changed-player",
         join({"A QuakeWorld server announces a changed ", name, " to every player.",
               breaksClient ? " Its GL client also needs the skin to be 296 × 194." : ""})});
  }

  Model model_;  // as it is stored, but with the flags that it now has
  ModelFiles files_;
  Bytes header_;
  std::vector<SkinEntry> skins_;
  Bytes coordinates_;
  Bytes shapes_;  // the triangles and the frames
  Bytes trailer_;
  uint32_t storedSkins_ = 0;
  glm::uvec2 storedSize_{0};
  glm::uvec2 size_{0};
};

Result<std::unique_ptr<Editor>> openEditor(const Model& model, ModelFiles files) {
  auto editor = std::make_unique<SkinEditor>(model, std::move(files));
  if (Failure failure = editor->read()) return *failure;
  return std::unique_ptr<Editor>(std::move(editor));
}

}  // namespace

const Saving kSaving{.formats = "quake-mdl hexen2-rapo", .flags = kNamedFlags, .open = openEditor};

}  // namespace mdl::quake
