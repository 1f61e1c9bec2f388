#include "document/facts.h"

#include <algorithm>
#include <cmath>

#include "games/games.h"

namespace mdl {
namespace {

std::string describeFileSize(const FileDetails& details) {
  constexpr uint64_t kKilobyte = 1024;
  std::string size = details.bytes < 10 * kKilobyte
                         ? counted(details.bytes, "byte")
                         : join({(details.bytes + kKilobyte / 2) / kKilobyte, " KB"});
  if (details.trailingBytes == 0) return size;
  return join({size, " (", counted(details.trailingBytes, "trailing byte"), ")"});
}

std::string describePoses(const Model& model) {
  const auto groups = std::count_if(model.frames.begin(), model.frames.end(),
                                    [](const Frame& frame) { return frame.isGroup; });
  if (groups == 0) return join({model.poseCount()});
  return join({model.poseCount(), " in ", counted(model.frames.size(), "frame"), " (",
               counted(groups, "group"), ")"});
}

std::string triple(const glm::vec3& v, std::string_view between) {
  return join({decimal(v.x, 1), between, decimal(v.y, 1), between, decimal(v.z, 1)});
}

std::string describeSync(int32_t syncType) {
  if (syncType == 0) return "in step";
  return syncType == 1 ? "random start" : join({"unknown (", syncType, ")"});
}

const char* describeNormals(NormalSource source) {
  if (source == NormalSource::Stored) return "as stored";
  return source == NormalSource::Flipped ? "stored inward, flipped" : "recomputed";
}

}  // namespace

std::vector<Fact> listFacts(const Document& document) {
  const Model& model = document.model;
  const FileDetails& details = model.details;
  std::vector<Fact> facts;
  const auto add = [&](const char* label, std::string value) {
    facts.push_back({label, std::move(value)});
  };
  add("Format", details.title);
  add("Game", gameOf(model).title);
  add("File", describeFileSize(details));
  add("Vertices", join({model.vertexCount}));
  add("Triangles", join({details.triangles}));
  add("Poses", describePoses(model));
  add("Skins", join({model.skins.size()}));
  add("Size", triple(model.poses[0].bounds.size(), " × "));
  add("Normals", describeNormals(details.normals));
  if (const auto describe = checksOf(model).describeFlags; describe && details.flags)
    add("Flags", describe(model));
  if (model.usesPalette())
    add("Palette", model.paletteFile.empty() ? model.look.paletteName : model.paletteFile);
  if (document.attachment) add("Attached", document.attachment->name());
  return facts;
}

std::vector<Fact> listHeader(const Model& model) {
  const FileDetails& details = model.details;
  std::vector<Fact> facts;
  const auto add = [&](const char* label, std::string value) {
    facts.push_back({label, std::move(value)});
  };
  if (details.skinWidth > 0)
    add("Skin size", join({decimal(details.skinWidth), " × ", decimal(details.skinHeight)}));
  add("Skin coordinates", join({details.coordinates}));
  if (details.syncType) add("Sync", describeSync(*details.syncType));
  if (details.eye) add("Eye", triple(*details.eye, ", "));
  if (details.terrain) add("Terrain", *details.terrain ? "yes" : "no");
  if (details.bones) add("Bones", join({*details.bones}));
  for (const HeaderField& field : details.otherFields) {
    std::string text;
    for (int i = 0; i < field.count; ++i)
      text += join(
          {i > 0 ? ", " : "", decimal(field.values[i], std::fabs(field.values[i]) < 1 ? 3 : 1)});
    add(field.label, std::move(text));
  }
  return facts;
}

std::string describeSkin(const Material& skin) {
  std::string words = skin.external ? "missing" : "plain colour";
  if (!skin.frames.empty()) {
    const Image& image = skin.frames[0].image;
    words = join({decimal(image.width), " × ", decimal(image.height)});
    if (skin.frames.size() > 1) words += ", " + counted(skin.frames.size(), "image");
  }
  const std::string& name = skin.file.empty() ? skin.name : skin.file;
  return name.empty() ? words : join({name, " (", words, ")"});
}

}  // namespace mdl
