#include "materials/guesses.h"

#include "files/file_names.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Names = std::vector<std::string>;

// The folder from which a model's names for its images count, if its path shows one.
std::optional<Text> gameFolderOf(Text modelPath) {
  const std::string lowered = "/" + lowerCase(modelPath);
  const auto lastOf = [&](const char* folder) { return lowered.rfind(folder) + 1; };  // 0 for none
  size_t end = std::max(lastOf("/models/"), lastOf("/progs/"));
  if (end == 0) end = lastOf("/sprites/");
  return end == 0 ? std::nullopt : std::optional(modelPath.substr(0, end - 1));
}

Want optionalImage(Names paths) {
  return {std::move(paths), Want::Purpose::Image, true, kExtrasRound};
}

// The next numbered skin. A player's usual three are the game's to ask for.
Want guessSkinFile(const Builder& builder) {
  const NamedMaterials& named = namedMaterialsOf(builder.model);
  int next = 0;
  for (const SkinFile& file : named.skinFiles)
    next = std::max(next, file.number().value_or(-1) + 1);
  const std::string& part = named.parts[0];
  const std::string ending = join({"_", next, ".skin"});
  return wantBeside(builder, {part + ending, join({path::stem(part), ending})}, kPartsRound, true);
}

Names guessByPattern(const Builder& builder, const NamedSurface& surface) {
  if (path::name(surface.name).empty()) return {};
  const std::string start = builder.beside(path::name(surface.name));
  if (namedMaterialsOf(builder.model).prefersNumberedImages)
    return {start + "_00_00.lmp", start + "_00_00.png", start + "_00_00.tga"};
  return {start + "_0.png", start + "_0.tga", start + ".png", start + ".tga"};
}

// An image that is there suggests its glow, the next of its group, and the next skin's first.
void guessRelatives(const Model& model, Text file, std::vector<Want>& wants) {
  if (contains(path::name(file), "_glow.")) return;
  const Text stem = path::stem(file);
  const auto add = [&](Text otherStem) {
    wants.push_back(
        optionalImage({join({path::folder(file), otherStem, ".", path::extension(file)})}));
  };
  if (const auto numbers = skinNumbersOf(stem)) {
    const auto [skin, image] = *numbers;
    for (const auto& [s, i] : {std::pair(skin, image + 1), {skin + 1, 0}})
      add(join({stem.substr(0, stem.size() - 5), s / 10, s % 10, "_", i / 10, i % 10}));
  }
  // Quake III has no such layers, and a player has many images.
  if (model.halves.empty() && !hasExtension(file, "lmp")) add(join({stem, "_glow"}));
}

}  // namespace

Want wantBeside(const Builder& builder, std::initializer_list<std::string> names, GuessRound round,
                bool isOptional) {
  Want want{.paths = {}, .isOptional = isOptional, .round = round};
  for (const std::string& name : names) {
    if (want.paths.empty() || want.paths.back() != builder.beside(name))
      want.paths.push_back(builder.beside(name));
  }
  return want;
}

Want guessImage(const Builder& builder, Text stored) {
  std::string name(trim(stored));
  std::replace(name.begin(), name.end(), '\\', '/');
  // Whatever comes before these is the author's own disk.
  for (const char* top : {"/models/", "/textures/"}) {
    if (const size_t at = lowerCase(name).rfind(top);
        at != std::string::npos && (name[0] == '/' || name[1] == ':'))
      name.erase(0, at + 1);
  }
  const bool hasPlace = contains(name, "/") && name[0] != '/' && !contains(name, ":");
  Names extensions{".tga", ".png", ".jpg"};
  if (isImageName(name)) {
    const std::string own = name.substr(name.rfind('.'));
    std::erase(extensions, own);
    extensions.insert(extensions.begin(), own);
    name.resize(name.size() - own.size());
  }

  const std::optional<Text> game = gameFolderOf(builder.own.path());
  Want want{{}, Want::Purpose::Image, false, kImagesRound};
  for (const std::string& extension : extensions) {
    if (hasPlace && game) want.paths.push_back(join({*game, name, extension}));
    if (!path::name(name).empty())
      want.paths.push_back(builder.beside(path::name(name)) + extension);
  }
  if (contains(name, "/") || name.empty() || !game) return want;
  want.paths.push_back(join({*game, "textures/models/", name, extensions[0]}));
  for (const std::string& extension : extensions)
    want.paths.push_back(join({*game, "textures/", name, extension}));
  return want;
}

std::vector<Want> guessMaterialFiles(const Builder& builder, const MaterialPlan& plan,
                                     const FileIndex& images, bool hasClipFile) {
  const Model& model = builder.model;
  const NamedMaterials& named = namedMaterialsOf(model);
  const std::string& part = named.parts[0];
  std::vector<Want> wants;
  if (model.meshes.empty()) return wants;
  if (!named.prefersNumberedImages && model.halves.empty()) {
    wants.push_back(guessSkinFile(builder));
    if (!hasClipFile && model.poseCount() > 1)
      wants.push_back(wantBeside(builder, {part + ".framegroups"}, kPartsRound, true));
  }

  for (const PlannedMaterial& planned : plan.all) {
    for (const std::string& name : planned.lacksImage() ? planned.missing : Names()) {
      Want want = guessImage(builder, imageNameIn(name));
      const Names patterns = planned.script ? Names() : guessByPattern(builder, *planned.surface);
      want.paths.insert(named.prefersNumberedImages ? want.paths.begin() : want.paths.end(),
                        patterns.begin(), patterns.end());
      wants.push_back(std::move(want));
    }
    for (const std::string& name : planned.missingInPasses)
      wants.push_back(guessImage(builder, name));
  }

  const auto isBare = [](const PlannedMaterial& planned) { return planned.isBare(); };
  if (std::any_of(plan.all.begin(), plan.all.end(), isBare)) {
    const std::string start = builder.beside(path::stem(part));
    wants.push_back(optionalImage({start + ".png", start + ".tga", start + ".jpg",
                                   builder.beside("skin.png"), builder.beside(part) + "_0.tga"}));
  }
  for (const FileId id : plan.files()) guessRelatives(model, images.path(id), wants);
  return wants;
}

std::optional<std::pair<int, int>> skinNumbersOf(Text stem) {
  const size_t size = stem.size();
  if (size < 7 || stem[size - 3] != '_' || stem[size - 6] != '_') return std::nullopt;
  const std::optional<int> skin = parseWholeNumber(stem.substr(size - 5, 2));
  const std::optional<int> image = parseWholeNumber(stem.substr(size - 2));
  return skin && image ? std::optional(std::pair(*skin, *image)) : std::nullopt;
}

}  // namespace mdl
