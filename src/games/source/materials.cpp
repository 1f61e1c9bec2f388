#include "games/source/materials.h"

#include <algorithm>
#include <set>

#include "base/encoding.h"
#include "games/source/source_model.h"
#include "games/source/textures.h"

namespace mdl::source {
namespace {

constexpr size_t kDeepestPatch = 10;
constexpr uint64_t kMostMaterialBytes = limits::kMegabyte / 4;
// Many materials may name one file, which is read for each.
constexpr uint64_t kMostBytesInAll = 2 * limits::kMegabyte;

// What a material is drawn with while its file is lacking.
const Vmt& plainVmt() {
  static const KeyValue kPlain{"vertexlitgeneric"};
  static const Vmt kVmt({&kPlain, 1});
  return kVmt;
}

void makePlain(Material& material, std::optional<Rgba> colour) {
  shade(material, plainVmt(), {});
  material.colour = colour.value_or(plainMaterial().colour);
  material.external = !colour;
}

// The numbers of the materials that a skin puts on some mesh.
std::set<uint32_t> materialsIn(const Studio& studio, size_t family) {
  std::set<uint32_t> used;
  for (const StudioMesh& mesh : studio.meshes) used.insert(studio.families[family][mesh.slot]);
  return used;
}

std::vector<std::string> pathsOf(const Studio& studio, const std::string& name) {
  std::vector<std::string> paths;
  for (const std::string& folder : studio.materialFolders)
    paths.push_back(join({"materials/", folder, "/", name, ".vmt"}));
  if (paths.empty()) paths.push_back(join({"materials/", name, ".vmt"}));
  return paths;
}

class MaterialReader {
 public:
  MaterialReader(Builder& builder, Finder& finder) : builder_(builder), finder_(finder) {}

  // None if it is lacking, or is a patch of one that is.
  std::optional<Vmt> read(const std::vector<std::string>& paths, Need need) {
    std::vector<KeyValue> chain;
    std::vector<FileRef> files;
    std::optional<FileRef> file = finder_.find(paths, need);
    while (file) {
      if (files.size() > kDeepestPatch ||
          std::find(files.begin(), files.end(), *file) != files.end()) {
        builder_.warn(
            {"bad-patch", join({printable(files[0].name()),
                                " is a patch whose includes form a loop, or go more than ",
                                kDeepestPatch, " deep."})});
        break;
      }
      const Result<KeyValue> parsed = parse(*file);
      if (!finder_.note(*file, parsed.failure())) break;
      files.push_back(*file);
      const std::string_view patched = patchedBy(chain.emplace_back(*parsed));
      if (patched.empty()) return Vmt(chain);
      file = finder_.find({pathIn(patched)}, Need::Material, &files.back());
    }
    // A patch often brings a base texture of its own, which is better than nothing.
    if (chain.empty()) return std::nullopt;
    chain.push_back({"vertexlitgeneric"});
    Vmt patches(chain);
    return patches.has("$basetexture") ? std::optional(std::move(patches)) : std::nullopt;
  }

 private:
  Result<KeyValue> parse(const FileRef& file) {
    const Result<SharedBytes> bytes = builder_.share(file, kMostMaterialBytes + 1);
    if (!bytes) return bytes.error();
    if (bytes->size() > kMostMaterialBytes)
      return named(file.name(),
                   {errors::kTooLarge, join({"is larger than the ", kMostMaterialBytes / 1024,
                                             " KB that a material may be."})});
    bytesRead_ += bytes->size();
    if (bytesRead_ > kMostBytesInAll)
      return named(file.name(),
                   {errors::kTooLarge, join({"takes the model's materials past their limit of ",
                                             kMostBytesInAll / limits::kMegabyte, " MB."})});
    KeyValue parsed = parseKeyValues(decodeTextFile(asChars(*bytes)));
    if (!parsed.isBlock)
      return refusalOf(file, {"is no material: it has no shader's name with a block after it."});
    if (parsed.key == "patch" && path::normalise(pathIn(patchedBy(parsed))).empty())
      return refusalOf(file, {"is a patch that names no material."});
    return parsed;
  }

  Builder& builder_;
  Finder& finder_;
  uint64_t bytesRead_ = 0;
};

// A web server is asked for a skin's files only when it is chosen. From a folder they cost little,
// since textures stay as they are stored until they are drawn.
std::set<uint32_t> chooseMaterials(Builder& builder) {
  const Studio& studio = studioOf(builder.model);
  const std::span<const int> chosen = builder.options.skins;
  std::set<uint32_t> wanted;
  for (int family = 0; family < std::ssize(studio.families); ++family) {
    if (family == 0 || builder.own.files->isListed ||
        std::find(chosen.begin(), chosen.end(), family) != chosen.end())
      wanted.merge(materialsIn(studio, family));
  }
  for (size_t family = 0; family < studio.families.size(); ++family) {
    const std::set<uint32_t> used = materialsIn(studio, family);
    builder.model.skins[family].isDeferred =
        !std::includes(wanted.begin(), wanted.end(), used.begin(), used.end());
  }
  return wanted;
}

}  // namespace

void addPlainMaterials(Model& model, const Studio& studio) {
  for (const std::string& name : studio.materials) {
    Material& material = model.materials.emplace_back();
    material.name = name;
    material.statesBlend = true;
    makePlain(material, plainMaterial().colour);
  }
  for (const std::vector<uint32_t>& family : studio.families) {
    // A skin is known by the first material in which it differs from the next, or from the first.
    const std::vector<uint32_t>& other =
        studio.families[model.skins.empty() && studio.families.size() > 1 ? 1 : 0];
    const auto differs = [&](const StudioMesh& mesh) {
      return family[mesh.slot] != other[mesh.slot];
    };
    auto telling = std::find_if(studio.meshes.begin(), studio.meshes.end(), differs);
    if (telling == studio.meshes.end()) telling = studio.meshes.begin();
    model.skins.push_back({family[studio.meshes.empty() ? 0 : telling->slot], family});
  }
}

void addMaterialFiles(Builder& builder, Finder& finder) {
  MaterialReader reader(builder, finder);
  Textures textures(builder, finder);
  std::vector<std::pair<Material*, Vmt>> described;
  for (const uint32_t number : chooseMaterials(builder)) {
    Material& material = builder.model.materials[number];
    const std::vector<std::string> paths = pathsOf(studioOf(builder.model), material.name);
    const std::optional<Rgba> stock = stockColourOf(paths);
    std::optional<Vmt> vmt = reader.read(paths, stock ? Need::Nothing : Need::Material);
    if (vmt) {
      described.emplace_back(&material, std::move(*vmt));
    } else {
      makePlain(material, stock);
    }
  }
  // A web server is asked for every base texture before any other map.
  for (int map = 0; map < pixel::kMapCount; ++map) {
    for (const auto& [material, vmt] : described) textures.find(texturesOf(vmt)[map], map);
  }
  if (builder.isWaiting()) return;
  textures.read();
  if (builder.isWaiting()) return;
  for (const auto& [material, vmt] : described) textures.apply(vmt, *material);
}

}  // namespace mdl::source
