#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "check/report.h"
#include "document/facts.h"
#include "files/archives.h"
#include "files/vpk.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "images/image_file.h"
#include "library/file_kind.h"
#include "view/view_parameters.h"
#include "view/viewer.h"

// What only the command line needs.
namespace mdl::js {
namespace {

// [label, text] pairs: the facts, then each skin.
val facts(const Viewer& viewer) {
  val rows = val::array();
  if (!viewer.document()) return rows;
  std::vector<Fact> all = listFacts(*viewer.document(), viewer.inputs().body);
  for (Fact& fact : listHeader(viewer.document()->model)) all.push_back(std::move(fact));
  const Model& model = viewer.document()->model;
  for (const Material& skin : model.materials)
    all.push_back({model.look.hasSkinFamilies ? "Texture" : "Skin", describeSkin(model, skin)});
  for (const Skin& skin : model.skins) {
    if (!skin.name.empty()) all.push_back({"Skin", skin.name});
  }
  for (const BodyGroup& part : model.bodyGroups) {
    std::string text = join({part.name, " (× ", part.base, "): "});
    for (const Submodel& each : part.submodels)
      text += join({&each == part.submodels.data() ? "" : ", ", each.name});
    all.push_back({"Body part", text});
  }
  all.push_back({"Clips from", viewer.clips().source->words});
  for (const Fact& fact : all) {
    val row = val::array();
    row.call<void>("push", std::string(fact.label), fact.value);
    rows.call<void>("push", row);
  }
  return rows;
}

std::string check(const Document& document, const std::string& namedEngines) {
  return checkJson(document.model, namedEngines);
}

val engines() {
  return arrayOf(engineCodes(), [](std::string_view code) { return std::string(code); });
}

// The build generates the element's properties and the wiki's options from these.
val viewParameters() {
  // In the order of ParameterKind.
  constexpr const char* kKinds[] = {"flag", "switch", "number", "number-or-name", "choice", "text"};
  return arrayOf(describeParameters(), [&](const ParameterInfo& parameter) {
    val object = val::object();
    object.set("name", std::string(parameter.name));
    object.set("kind", std::string(kKinds[static_cast<size_t>(parameter.kind)]));
    object.set("takes", std::string(parameter.takes));
    return object;
  });
}

// Whether a file is an archive, and if so where its files appear.
val mountOf(const std::string& path, const val& start) {
  const ArchiveFormat* format = archiveFormatOf(path, toBytes(start));
  return format ? val(mountPoint(path, *format)) : val::null();
}

// How much of a folder's file isListed() needs.
uint32_t bytesToList(const std::string& path) {
  return static_cast<uint32_t>(std::max<uint64_t>(kProbeBytes, mostListedBytesOf(path) + 1));
}

// False for a part of another model, and for a level.
bool isListed(const std::string& path, const val& start) {
  const std::vector<uint8_t> bytes = toBytes(start);
  const uint64_t most = mostListedBytesOf(path);
  return most > 0 ? bytes.size() <= most && isWorthListing(path, bytes) : !isPartOfAModel(bytes);
}

// For a path that is named like a part of a VPK set, that of the set's directory. Otherwise empty.
std::string directoryOfPart(const std::string& path) {
  return vpkPartNamed(path).value_or(VpkPart()).directoryPath;
}

std::string kindByName(const std::string& path) {
  // In the order of FileKind.
  constexpr const char* kNames[] = {"model", "archive", "companion", "companion", "", "", "", ""};
  return isGameArchiveName(path) ? "game-archive"
                                 : kNames[static_cast<size_t>(kindFromName(withoutBz2(path)))];
}

val words(std::string_view list) {
  return arrayOf(split(list, " "), [](std::string_view word) { return std::string(word); });
}

val archiveExtensions() {
  std::string all;
  for (const ArchiveFormat& format : archiveFormats())
    all += join({format.gameExtensions, " ", format.otherExtensions, " "});
  return words(all);
}

// The build writes these into the scripts and the wiki extension. See web/core/tables.ts.
val games() {
  return arrayOf(allGames(), [](const Game* game) {
    const GameFiles& files = *allGameFiles()[gameNumber(game->code)];
    std::string magics;
    std::string extensions;
    uint32_t mostVersion = 0;
    for (const Format& format : game->formats) {
      mostVersion = std::max(mostVersion, format.mostVersion);
      magics += join({format.magics, " "});
      extensions += join({format.extensions, " "});
    }
    val object = val::object();
    object.set("code", std::string(game->code));
    object.set("sharesFormats", !game->alsoReads.empty());
    object.set("readsImages", !game->holdsItsImages);
    object.set("searchesFolders", files.search != nullptr);
    object.set("magics", words(magics));
    if (mostVersion < UINT32_MAX) object.set("mostVersion", mostVersion);
    object.set("extensions", words(extensions));
    object.set("modelFolders", words(files.modelFolders));
    object.set("innerFolders", words(files.innerFolders));
    object.set("rootFiles", words(files.rootFiles));
    object.set("baseFolders", words(files.baseFolders));
    object.set("tellingFolders", words(files.tellingFolders));
    object.set("sharedNames", words(files.sharedNames));
    return object;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(cli) {
  emscripten::function("games", &games);
  emscripten::function(
      "imageExtensions", +[] { return words(imageExtensions()); });
  emscripten::function("archiveExtensions", &archiveExtensions);
  emscripten::function("mountOf", &mountOf);
  emscripten::function("bytesToList", &bytesToList);
  emscripten::function("isListed", &isListed);
  emscripten::function("directoryOfPart", &directoryOfPart);
  emscripten::function("kindByName", &kindByName);
  emscripten::function(
      "limitUnpackedBytes", +[](uint32_t bytes) { MemoryBudget::setLimit(bytes); });
  emscripten::function("facts", &facts);
  emscripten::function("checkJson", &check);
  emscripten::function("engineCodes", &engines);
  emscripten::function("viewParameters", &viewParameters);
}

}  // namespace mdl::js
