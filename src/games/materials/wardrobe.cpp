#include "games/materials/wardrobe.h"

#include <algorithm>

#include "base/encoding.h"
#include "games/games.h"
#include "games/load_model.h"
#include "games/materials/outfits.h"
#include "games/quake/quake.h"
#include "games/quake/quake_flags.h"
#include "images/image_file.h"
#include "images/lump.h"

namespace mdl {
namespace {

Diagnostic refusal(const UserFile& file, std::initializer_list<Piece> reason) {
  return named(path::name(file.path), {errors::kInvalid, join(reason)});
}

std::string nameOf(const Model& model) {
  return printable(path::name(model.path));
}

Failure addScripts(Wardrobe& wardrobe, const UserFile& file) {
  if (Failure failure = checkFileSize(file.bytes.size(), limits::kScriptBytes))
    return named(path::name(file.path), *failure);
  Scripts scripts = parseScripts(decodeTextFile(asChars(file.bytes)));
  if (scripts.empty()) return refusal(file, {"defines no materials."});
  wardrobe.takeScripts(std::move(scripts));
  return {};
}

// A model whose bones or tags are its point, as a weapon's carrier in Xonotic is.
bool isCarrier(const Model& model) {
  constexpr size_t kMostTriangles = 2;
  size_t triangles = 0;
  for (const Mesh& mesh : model.meshes) triangles += mesh.isHidden ? 0 : mesh.indices.size() / 3;
  if (!model.limbs.empty()) return triangles == 0 && !model.sockets.empty();
  const int joints = model.details.bones.value_or(0);
  return triangles == 0 ? joints > 0 : triangles <= kMostTriangles && joints > 4;
}

}  // namespace

void Wardrobe::settle(Model& model) {
  if (home.empty()) home = model.path;
  if (parts.empty()) parts.emplace_back(path::name(home));
  wearOutfits(model, *this);
  model.look = lookOfNamedMaterials(model);
  model.isCarrier = isCarrier(model);
  model.clips = ownClips(model);
  // It fitted when it came, and the model has gained poses since, if anything.
  if (!clipFile_.empty() && takesClipFiles(model)) setClips(model, {clipFileName_, clipFile_});
}

Failure Wardrobe::add(Model& model, UserFile& file) {
  Failure failure;
  if (isModel(file.bytes)) {
    failure = takeModel(model, file);
  } else if (isSkinFileName(file.path)) {
    failure = takeSkinFile(file, false);
  } else if (hasExtension(file.path, "shader")) {
    failure = addScripts(*this, file);
  } else if (isClipFileName(file.path)) {
    failure = takeClipFile(model, file);
  } else if (const std::optional<Failure> outcome = takeOther(model, file)) {
    failure = *outcome;
  } else if (isImageName(file.path) || decoderFor(file.bytes) || isLumpPicture(file.bytes)) {
    failure = addImage(model, file, false);
  } else {
    // A page that a server sends for any address is no reason to fetch another build.
    const bool isPage = trim(asChars(file.bytes)).starts_with('<');
    failure = named(path::name(file.path), isPage ? damaged({}) : whyNotAModel(file.bytes));
  }
  if (!failure) model.kit->settle(model);
  return failure;
}

Failure Wardrobe::setTexture(Model& model, UserFile& file) {
  Failure failure = addImage(model, file, true);
  if (!failure) settle(model);
  return failure;
}

Failure Wardrobe::takeSkinFile(const UserFile& file, bool goesByName) {
  if (Failure failure = checkFileSize(file.bytes.size(), limits::kClipFileBytes))
    return named(path::name(file.path), *failure);
  SkinFile skin = parseSkinFile(decodeTextFile(asChars(file.bytes)));
  skin.file = printable(path::name(file.path));
  for (const std::string& part : parts) {
    // "gun_barrel_0.skin" is the barrel's, which comes after the gun.
    if (const std::optional<std::string> label = skinLabel(file.path, lowerCase(part))) {
      skin.part = lowerCase(part);
      skin.label = *label;
    }
  }
  if (skin.part.empty()) skin.label = printable(lowerCase(path::stem(file.path)));
  const bool fits = std::any_of(surfaces.begin(), surfaces.end(), [&](const NamedSurface& surface) {
    return skin.find(surface.name);
  });
  // One that has a skin's number holds its place, and is worth checking, even if it names nothing.
  if (!fits && !(goesByName && skin.number()))
    return refusal(file, {"names none of the surfaces of ", printable(path::name(home)), "."});
  std::erase_if(skinFiles, [&](const SkinFile& each) { return each.file == skin.file; });
  if (Failure failure =
          checkCounts({{"skin files", std::ssize(skinFiles) + 1, 0, limits::kSkinFiles}}))
    return named(path::name(home), *failure);
  skinFiles.push_back(std::move(skin));
  return {};
}

void Wardrobe::takeScripts(Scripts more) {
  for (auto& entry : more) scripts[entry.first] = std::move(entry.second);
}

Failure Wardrobe::takeImage(Model& model, UserFile& file, std::string_view place) {
  Result<Image> image = readImage(model, file);
  if (!image) return image.error();
  imageNames.add(place);
  images.push_back(std::move(*image));
  return {};
}

Failure Wardrobe::takeClipFile(Model& model, const UserFile& file) {
  if (!takesClipFiles(model))
    return refusal(file, {"is of no use to a player, whose clips are in animation.cfg."});
  if (Failure failure = setClips(model, file)) return failure;
  clipFileName_ = file.path;
  const Bytes kept = file.bytes.first(std::min<size_t>(file.bytes.size(), limits::kClipFileBytes));
  clipFile_.assign(kept.begin(), kept.end());
  return {};
}

Failure Wardrobe::takeReplaced(const Model& model, const Model& other) {
  std::optional<Replaced> original = asReplaced(other);
  if (!original || !equalsIgnoringCase(path::stem(other.path), path::stem(home))) {
    return named(
        path::name(other.path),
        {errors::kInvalid, join({"is a model of its own, and no part of ", nameOf(model), "."})});
  }
  replaced = std::move(original);
  return {};
}

// An image that the user gives has no folder to go by, so it counts as lying beside the model.
Failure Wardrobe::addImage(Model& model, UserFile& file, bool isTexture) {
  if (Failure failure = takeImage(model, file, join({path::folder(home), path::name(file.path)})))
    return failure;
  const auto added = static_cast<FileId>(images.size() - 1);
  // It is a newer version of any that has its name.
  for (const FileId id : imageNames.withStem(path::stem(imageNames.normalisedPath(added)))) {
    if (id != added) images[id] = images[added];
  }
  setWarning(model, kBadSkinFile, "");
  if (isTexture) texture = added;
  const Outfits outfits = chooseOutfits(*this, imageNames);
  if (outfits.has(imageNames, added)) return {};

  const auto lacking = std::find_if(outfits.all.begin(), outfits.all.end(),
                                    [](const Outfit& outfit) { return outfit.lacksImage(); });
  if (lacking != outfits.all.end() || outfits.all.size() == 1) {
    chosen.emplace_back((lacking != outfits.all.end() ? *lacking : outfits.all[0]).key, added);
    if (outfits.all.size() == 1) texture.reset();
    return {};
  }
  return refusal(file, {"matches no texture of ", nameOf(model), ".",
                        outfits.all.empty()
                            ? ""
                            : join({" Name it after one, such as ", outfits.all[0].name, "."})});
}

void setWarning(Model& model, const char* code, std::string message) {
  std::erase_if(model.warnings,
                [&](const Diagnostic& warning) { return std::string_view(warning.code) == code; });
  if (!message.empty()) model.warnings.push_back({code, std::move(message)});
}

Look lookOfNamedMaterials(const Model& model) {
  const std::optional<Replaced>& replaced = wardrobeOf(model).replaced;
  const uint32_t flags = replaced ? replaced->flags : model.details.flags.value_or(0);
  Look look{.paletteName = "Quake's",
            .firstFullbright = 224,
            .hasPlayerColours = true,
            .needsSkinFile = !model.meshes.empty(),
            .isViewModel = isViewModelName(model.path),
            .hasSkinFamilies = true,
            .padsIslands = false,
            .indexedGain = quake::kGain,
            .trueColourGain = replaced ? quake::kGain : kNeutralGain,
            .spinDegreesPerSecond = (flags & quake::kSpins) ? 100.0F : 0,
            .numbersClips = !model.bones().empty()};
  if (flags & quake::kHoley) look.inks[255].alpha = 0;
  return look;
}

}  // namespace mdl
