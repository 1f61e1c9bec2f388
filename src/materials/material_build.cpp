#include "materials/material_build.h"

#include "base/encoding.h"
#include "base/sort.h"
#include "companions/additions.h"
#include "formats/game_rules.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "materials/guesses.h"
#include "materials/image_lookup.h"
#include "materials/material_images.h"
#include "materials/modeldef_search.h"
#include "materials/script_search.h"
#include "materials/skin_search.h"

namespace mdl {
namespace {

// A model whose bones or tags are its point, as a weapon's carrier in Xonotic is.
bool isCarrier(const Model& model) {
  constexpr size_t kMostTriangles = 2;
  size_t triangles = 0;
  for (const Mesh& mesh : model.meshes) triangles += mesh.isHidden ? 0 : mesh.indices.size() / 3;
  if (!model.limbs.empty()) return triangles == 0 && !model.sockets.empty();
  const int joints = model.details.bones.value_or(0);
  const auto isPainted = [](const Material& material) { return !material.frames.empty(); };
  if (triangles > 0 && std::any_of(model.materials.begin(), model.materials.end(), isPainted))
    return false;
  return triangles == 0 ? joints > 0 : triangles <= kMostTriangles && joints > 4;
}

// The name that an image has in common with its layers, and with the rest of its numbered skins.
std::string familyOf(std::string_view path) {
  std::string stem = lowerCase(path::stem(path));
  std::replace(stem.begin(), stem.end(), ' ', '_');
  if (isLayerName(path)) return stem.substr(0, stem.rfind('_'));
  return stem.substr(0, stem.size() - (skinNumbersOf(stem) ? 6 : 0));
}

class MaterialBuild {
 public:
  MaterialBuild(Builder& builder, const FormatRules& rules)
      : builder_(builder), model_(builder.model), rules_(rules), images_(builder) {}

  void run() {
    for (const auto step : {&MaterialBuild::takeParts, &MaterialBuild::takeDescriptions,
                            &MaterialBuild::findScriptsToo, &MaterialBuild::takeImages}) {
      (this->*step)();
      if (builder_.isWaiting()) return;
    }
    model_.look = gameOf(model_).look(model_);
    const MaterialPlan plan = images_.plan();
    images_.applyToModel(plan);
    model_.isCarrier = isCarrier(model_);
    const std::optional<ClipList>& listed = namedMaterialsOf(model_).listedClips;
    model_.clips = listed ? *listed : gameOf(model_).clips(model_);
    // It fitted when it was taken, and the model has gained poses since, if anything.
    if (clipFile_ && model_.halves.empty()) setClips(builder_, *clipFile_);
    if (model_.paletteFile.empty()) rules_.engine.findPalette(builder_);

    rules_.noteLacks(builder_);
    for (Want& want : wantsOf(plan)) builder_.lack(std::move(want));
  }

 private:
  enum class Kind : uint8_t { Model, Description, Image };

  std::string home() const { return path::normalise(namedMaterialsOf(model_).home); }

  void takeParts() {
    rules_.findParts(builder_);
    takeGiven(Kind::Model);
  }

  // The files that say what the meshes wear, and what the frames are.
  void takeDescriptions() {
    if (const std::optional<FileId> original = rules_.engine.findOriginal(builder_))
      builder_.note(*original, nullptr, takeModel(builder_.file(*original)));
    for (const char* ending : {".framegroups", ".framegroups.txt"}) {
      const auto file = builder_.index.find(home() + ending);
      if (!file || !model_.halves.empty()) continue;
      builder_.note(*file, kBadClipFile, takeClipFile(builder_.file(*file)));
      break;
    }
    findSkinFiles(builder_);
    if (!builder_.options.asStored)
      namedMaterialsOf(model_).modeldefSkins = findModeldefSkins(builder_, home());
    takeGiven(Kind::Description);
  }

  // A script that the user gave counts for more than one that is found.
  void findScriptsToo() {
    images_.scripts = findScripts(builder_, rules_.engine.scriptFolders, images_.scripts);
  }

  void takeImages() {
    images_.findInFolders();
    takeListedImages();
    takeGiven(Kind::Image);
  }

  // Takes the files of one kind that a link lists, and then the choices up to the first of a later
  // kind. Only a share may have more of this kind after that.
  void takeGiven(Kind kind) {
    std::vector<FileId> listed = builder_.own.files->named;
    std::erase_if(listed, [&](FileId id) {
      return kind == Kind::Image || kindOf(builder_.file(id).path()) != kind;
    });
    // A mesh has to be there before its animations.
    for (const bool takesParts : {false, true}) {
      for (const FileId id : listed) {
        const Result<Bytes> start = builder_.start(builder_.file(id));
        if ((start && isPartOfAModel(*start)) == takesParts) takeListed(id);
      }
    }
    for (const Choice* choice = builder_.nextChoice(); choice; choice = builder_.nextChoice()) {
      const bool isImage = choice->kind == Choice::Kind::Texture;
      if ((isImage ? Kind::Image : kindOf(choice->file.path())) > kind) return;
      builder_.settle(take(*choice));
    }
  }

  static Kind kindOf(std::string_view path) {
    if (isPictureName(path)) return Kind::Image;
    return isModelName(path) ? Kind::Model : Kind::Description;
  }

  // A listed file that does not fit may be for the model's attachment, or its holder.
  void takeListed(FileId id) {
    const Failure failure = take({Choice::Kind::Add, builder_.file(id)}).failure();
    const bool isBroken = failure && (std::string_view(failure->code) == errors::kTruncated ||
                                      !builder_.start(builder_.file(id)));
    builder_.note(id, isBroken ? kBadCompanion : nullptr, failure);
  }

  // Only those that the model has use for. Each may show that it has use for more.
  void takeListedImages() {
    std::vector<FileId> left = builder_.own.files->named;
    std::erase_if(left, [&](FileId id) { return !isPictureName(builder_.file(id).path()); });
    // By name, which puts each before its layers and the rest of its group.
    sortInPlace(left, [&](FileId a, FileId b) {
      return lowerCase(builder_.file(a).name()) < lowerCase(builder_.file(b).name());
    });
    std::vector<std::string> families;
    const auto takeIfWanted = [&](FileId id) {
      const std::string family = familyOf(builder_.file(id).path());
      const bool isWanted = std::find(families.begin(), families.end(), family) != families.end();
      if (isWanted) takeListed(id);
      return isWanted;
    };
    for (bool hasTaken = !left.empty(); hasTaken && !builder_.isWaiting();) {
      for (const Want& want : wantsOf(images_.plan())) {
        for (const std::string& path : want.paths) families.push_back(familyOf(path));
      }
      hasTaken = std::erase_if(left, takeIfWanted) > 0;
    }
  }

  Result<Effect> take(const Choice& choice) {
    const FileRef& file = choice.file;
    if (choice.kind == Choice::Kind::Texture) return images_.takeTexture(file, !choice.isShared);
    if (choice.kind == Choice::Kind::Palette || builder_.isPalette(file))
      return setPalette(builder_, file);
    const Result<Bytes> start = builder_.start(file);
    if (!start) return start.error();

    Failure failure;
    if (isModel(*start)) {
      failure = takeModel(file);
    } else if (isSkinFileName(file.path())) {
      failure = takeSkinFile(builder_, file, false);
    } else if (isScriptName(file.path())) {
      failure = takeScripts(builder_, file, images_.scripts);
    } else if (isClipFileName(file.path())) {
      failure = takeClipFile(file);
    } else if (const std::optional<Failure> outcome =
                   rules_.takeOther ? rules_.takeOther(builder_, file) : std::nullopt) {
      failure = *outcome;
    } else if (builder_.isImage(file)) {
      return images_.take(file);
    } else if (isModeldef(file, *start)) {
      failure = takeModeldefSkins(file);
    } else {
      failure = whyOfNoUse(builder_, file, *start);
    }
    return failure ? Result<Effect>(*failure) : Effect();
  }

  Failure takeModel(const FileRef& file) {
    const Result<std::shared_ptr<const Model>> other = builder_.load(file);
    if (!other) return other.error();
    std::optional<Original> original = rules_.engine.asOriginal(model_, **other);
    if (!original) return rules_.takePart(builder_, file);
    namedMaterialsOf(model_).original = std::move(original);
    return {};
  }

  Failure takeModeldefSkins(const FileRef& file) {
    Result<std::vector<ModeldefSkin>> skins = takeModeldef(builder_, file, home());
    if (skins) namedMaterialsOf(model_).modeldefSkins = std::move(*skins);
    return skins.failure();
  }

  Failure takeClipFile(const FileRef& file) {
    if (!model_.halves.empty())
      return refusalOf(file, {"is of no use to a player, whose clips are in a table of its own."});
    Failure failure = setClips(builder_, file);
    if (!failure) clipFile_ = file;
    return failure;
  }

  std::vector<Want> wantsOf(const MaterialPlan& plan) const {
    return guessMaterialFiles(builder_, plan, images_.index, clipFile_.has_value());
  }

  Builder& builder_;
  Model& model_;
  const FormatRules& rules_;
  MaterialImages images_;
  std::optional<FileRef> clipFile_;
};

}  // namespace

void buildWithMaterials(Builder& builder, const FormatRules& rules) {
  MaterialBuild(builder, rules).run();
}

bool isMaterialFileName(std::string_view path) {
  return isSkinFileName(path) || isScriptName(path);
}

Diagnostic noPartOf(const Model& model, const FileRef& file) {
  return refusalOf(file, {"is a model of its own, and no part of ", nameOf(model), "."});
}

}  // namespace mdl
