#include "document/model_info.h"

#include "animation/posed.h"
#include "base/json_writer.h"

namespace mdl {
namespace {

// Leaves its object open.
JsonWriter& writeSkin(JsonWriter& json, const Material& skin, std::string_view name = "") {
  const Image* image = skin.frames.empty() ? nullptr : &skin.frames[0].image;
  json.beginObject();
  json.key("width").number(image ? image->width : 0);
  json.key("height").number(image ? image->height : 0);
  json.key("images").number(static_cast<double>(std::max<size_t>(skin.frames.size(), 1)));
  json.key("name").string(!name.empty() ? name : skin.name);
  if (!name.empty()) json.key("named").boolean(true);
  if (!skin.file.empty()) json.key("file").string(skin.file);
  return json;
}

void writeClip(JsonWriter& json, const Model& model, const Clip& clip) {
  json.beginObject().key("name").string(clip.name);
  json.key("first").number(clip.first).key("count").number(clip.count);
  if (clip.fps > 0 || clip.isSpan()) json.key("fps").number(clip.fps);
  if (clip.isSpan() || !model.halves.empty()) json.key("loops").boolean(clip.loops);
  if (clip.leadIn > 0) json.key("leadIn").number(clip.leadIn);
  if (clip.isSpan() && clip.isMissing) json.key("missing").boolean(true);
  if (clip.isHidden) json.key("hidden").boolean(true);
  if (clip.isAdditive) json.key("additive").boolean(true);
  json.endObject();
}

void writeInputs(JsonWriter& json, const Model& model) {
  if (model.inputs.empty()) return;
  json.key("inputs").beginArray();
  for (const Input& input : model.inputs) {
    json.beginObject()
        .key("name")
        .string(input.name)
        .key("kind")
        .string(input.isFlex ? "flex" : "pose");
    json.key("min").number(input.least).key("max").number(input.most).endObject();
  }
  json.endArray();
}

void writeBodyParts(JsonWriter& json, const Model& model, uint32_t body) {
  if (model.bodyGroups.empty()) return;
  json.key("body").number(body).key("bodyParts").beginArray();
  for (const BodyGroup& part : model.bodyGroups) {
    json.beginObject().key("name").string(part.name).key("base").number(part.base);
    json.key("submodels").beginArray();
    for (const Submodel& submodel : part.submodels) json.string(submodel.name);
    json.endArray().endObject();
  }
  json.endArray();
}

void writeTextures(JsonWriter& json, const Model& model) {
  json.key("textures").beginArray();
  for (const Material& material : model.materials) {
    writeSkin(json, material).key("flags").number(material.flags).endObject();
  }
  json.endArray();
}

void writeLimbs(JsonWriter& json, const Model& model) {
  if (model.limbs.empty()) return;
  json.key("parts").beginArray();
  for (const Limb& limb : model.limbs) json.string(limb.file);
  json.endArray().key("tags").beginArray();
  for (const Socket& tag : model.sockets) json.string(tag.name);
  json.endArray();
}

void writeFiles(JsonWriter& json, const Document& document) {
  json.key("bytes").number(static_cast<double>(document.model.details.bytes));
  json.key("hash").string(document.model.details.hash.text());
  if (document.held()) json.key("attachment").string(document.held()->name());
  if (!document.attachments.empty() && document.attachments.back()->isWorn) {
    json.key("worn").beginArray();
    for (const std::shared_ptr<const Document>& each : document.attachments) {
      if (each->isWorn) json.string(each->name());
    }
    json.endArray();
  }
  if (document.compared)
    json.key("compare").string(document.comparesOriginal ? "original" : document.compared->name());
  json.key("wants").beginArray();
  for (const std::string& name : document.wants) json.string(name);
  json.endArray();
}

void writeDetails(JsonWriter& json, const FileDetails& details) {
  json.key("trailingBytes").number(static_cast<double>(details.trailingBytes));
  if (details.flags) json.key("flags").number(*details.flags);
  if (details.syncType) json.key("syncType").number(*details.syncType);
  if (details.terrain) json.key("terrain").boolean(*details.terrain);
  if (details.bones) json.key("bones").number(*details.bones);
}

}  // namespace

std::string modelInfoJson(const Document& document, const ClipList& clips,
                          const std::vector<Diagnostic>& warnings, uint32_t body) {
  const Model& model = document.model;
  JsonWriter json;
  json.beginObject();
  json.key("format").string(model.details.format);
  json.key("game").string(model.shownGame());
  json.key("vertices").number(model.verticesIn(body));
  json.key("triangles").number(model.trianglesIn(body));
  json.key("frames").number(static_cast<double>(model.frames.size()));
  json.key("poses").number(model.poseCount());
  json.key("skins").beginArray();
  for (const Skin& skin : model.skins)
    writeSkin(json, model.materials[skin.cover], skin.name).endObject();
  json.endArray().key("clips").beginArray();
  for (const Clip& clip : clips.clips) writeClip(json, model, clip);
  json.endArray().key("clipSource").string(clips.source->code);
  const Bounds bounds = firstBounds(model, body);
  json.key("bounds")
      .beginObject()
      .key("min")
      .vector(bounds.min)
      .key("max")
      .vector(bounds.max)
      .endObject();
  writeDetails(json, model.details);
  writeBodyParts(json, model, body);
  if (model.look.hasSkinFamilies) writeTextures(json, model);
  writeLimbs(json, model);
  writeInputs(json, model);
  if (model.lodCount > 1) json.key("lods").number(model.lodCount);
  if (model.look.ground.a > 0) {
    const auto [r, g, b, a] = model.look.ground;
    json.key("ground").string(hexadecimal(r << 16 | g << 8 | b, 6));
  }
  if (!model.paletteFile.empty()) json.key("palette").string(model.paletteFile);
  writeFiles(json, document);
  json.key("warnings").beginArray();
  for (const Diagnostic& warning : warnings) json.diagnostic(warning);
  return json.endArray().endObject().text();
}

}  // namespace mdl
