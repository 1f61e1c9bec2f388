#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "export/geometry.h"
#include "export/movers.h"
#include "export/rig.h"
#include "export/textures.h"
#include "inspect/picking.h"
#include "inspect/skin_images.h"
#include "inspect/standard_maps.h"
#include "view/viewer.h"

// What the writers of glTF, OBJ and PNG files are given. web/export/source.ts has the types.
namespace mdl::js {
namespace {

// Has its own copy of the viewer, so that an export is of one moment. Parts are those of its
// scene. Numbers that are out of range give null.
class ExportSource {
 public:
  explicit ExportSource(const Viewer& viewer) : viewer_(viewer) {
    viewer_.resetParameter("repair");  // An engine's damage does not belong in a file.
    viewer_.resetParameter("effects");
    if (!viewer_.document()) return;
    scene_ = viewer_.scene(1);
    scene_.parts[0].transform = glm::mat4(1);  // Nor does a sprite's turn to the camera.
  }
  ExportSource(const ExportSource&) = delete;
  ExportSource& operator=(const ExportSource&) = delete;

  val parts() const {
    val all = val::array();
    for (size_t i = 0; i < scene_.parts.size(); ++i) {
      const Document& document = *scene_.parts[i].document;
      val part = val::object();
      part.set("name", document.name());
      part.set("isShown", scene_.parts[i].isShown);
      part.set("matrix", bytesOf(std::vector{toYUp(scene_.parts[i].transform)}));
      part.set("poses", val::array());
      part.set("meshes", val::array());
      for (uint32_t pose = 0; pose < document.model.poseCount() && !document.model.skeleton; ++pose)
        part["poses"].call<void>("push", document.model.poses[pose].name);
      const Posed posed = scene_.posed(scene_.parts[i]);
      for (const Mesh* mesh : shownMeshes(scene_.parts[i]))
        part["meshes"].call<void>("push", describe(scene_.parts[i], posed, *mesh));
      all.call<void>("push", part);
    }
    return all;
  }

  val clips(bool onlyPlaying) const {
    val all = val::array();
    for (Clip clip : onlyPlaying ? std::vector{viewer_.clip()} : viewer_.clips().clips) {
      if (clip.isMissing || (clip.isHidden && !onlyPlaying)) continue;
      if (viewer_.state().fps) setRate(clip, *viewer_.state().fps);
      val object = val::object();
      object.set("name", clip.name);
      object.set("first", clip.first);
      object.set("loops", clip.loops && clip.leadIn == 0);
      object.set("seconds", val::array());
      for (uint32_t i = 0; i < clip.count; ++i) {
        object["seconds"].call<void>("push",
                                     poseSeconds(viewer_.document()->model, clip, clip.first + i));
      }
      all.call<void>("push", object);
    }
    return all;
  }

  val shape(size_t part, size_t meshNumber, uint32_t pose) const {
    if (part >= scene_.parts.size()) return val::null();
    const Model& model = scene_.parts[part].document->model;
    const std::vector<const Mesh*> meshes = shownMeshes(scene_.parts[part]);
    if (model.skeleton || meshNumber >= meshes.size() || pose >= model.poseCount())
      return val::null();
    const auto [positions, normals] = shapeOf(model, *meshes[meshNumber], pose);
    val object = val::object();
    object.set("positions", bytesOf(positions));
    object.set("normals", bytesOf(normals));
    return object;
  }

  val movers(size_t part, uint32_t first, uint32_t count) const {
    if (part >= scene_.parts.size() ||
        uint64_t{first} + count > scene_.parts[0].model().poseCount())
      return val::array();
    return arrayOf(moversOf(scene_, scene_.parts[part], first, count), [](const Mover& mover) {
      val object = val::object();
      object.set("name", mover.name);
      if (mover.image) object.set("image", *mover.image);
      object.set("meshes", bytesOf(mover.meshes));
      object.set("shapes", bytesOf(mover.shapes));
      object.set("shapeOf", bytesOf(mover.shapeOf));
      object.set("places", bytesOf(mover.places));
      return object;
    });
  }

  val rig(size_t part) const {
    const Skeleton* skeleton = skeletonOf(part);
    if (!skeleton) return val::null();
    const int holder = scene_.parts[part].holder;
    val object = val::object();
    object.set("bones", arrayOf(skeleton->bones, [&](const Bone& bone) {
                 val each = val::object();
                 each.set("name", bone.name);
                 each.set("parent", bone.parent);
                 each.set("holder", holder == kNoHolder
                                        ? kNoBone
                                        : scene_.parts[holder].model().boneNamed(bone.key));
                 return each;
               }));
    object.set("inverseBinds", bytesOf(inverseBinds(*skeleton)));
    object.set("pose", scene_.parts[part].poses.from);
    object.set("meshes", arrayOf(shownMeshes(scene_.parts[part]), [&](const Mesh* mesh) {
                 const BoundCorners corners = boundCorners(*skeleton, *mesh);
                 val each = val::object();
                 each.set("positions", bytesOf(corners.positions));
                 each.set("normals", bytesOf(corners.normals));
                 each.set("bones", bytesOf(corners.bones));
                 each.set("weights", bytesOf(corners.weights));
                 each.set("tangents", bytesOf(corners.tangents));
                 return each;
               }));
    const std::shared_ptr<const InputValues>& named = scene_.parts[part].inputs.named;
    object.set("morphs", arrayOf(skeleton->morphs, [](const Morph& morph) { return morph.name; }));
    object.set("morphWeights", bytesOf(named ? named->morphWeights : std::vector<float>()));
    return object;
  }

  val moves(size_t part, size_t meshNumber, size_t morph) const {
    const Skeleton* skeleton = skeletonOf(part);
    if (!skeleton || morph >= skeleton->morphs.size()) return val::null();
    const std::vector<const Mesh*> meshes = shownMeshes(scene_.parts[part]);
    if (meshNumber >= meshes.size()) return val::null();
    const auto [positions, normals] = cornerMoves(skeleton->morphs[morph], *meshes[meshNumber]);
    if (positions.empty()) return val::null();
    val object = val::object();
    object.set("positions", bytesOf(positions));
    object.set("normals", bytesOf(normals));
    return object;
  }

  val joints(size_t part, uint32_t first, uint32_t count) const {
    const Skeleton* skeleton = skeletonOf(part);
    if (!skeleton || uint64_t{first} + count > scene_.parts[part].model().poseCount())
      return val::null();
    return bytesOf(
        jointNumbers(scene_.parts[part].model(), first, count, scene_.parts[part].inputs));
  }

  val skin(size_t part, int number, size_t frame) const {
    const Surface surface = surfaceAt(part, number, frame);
    return surface.frame ? fromImage(skinColours(surface, viewer_.state())) : val::null();
  }

  val splitSkin(size_t part, int number, size_t frame) const {
    const Surface surface = surfaceAt(part, number, frame);
    if (!surface.frame) return val::null();
    const SplitSkin split = splitByGlow(surface, viewer_.state());
    val object = val::object();
    object.set("lit", fromImage(split.lit));
    object.set("glow", split.glow.empty() ? val::null() : fromImage(split.glow));
    const Image normals =
        surface.material->shading ? standardNormals(*surface.material->shading) : Image();
    object.set("normals", normals.empty() ? val::null() : fromImage(normals));
    return object;
  }

  val textures(size_t number, bool asBmp) const {
    if (!viewer_.document()) return val::array();
    return arrayOf(exportedTextures(viewer_.document()->model, number),
                   [&](const ExportedTexture& each) {
                     val object = asBmp ? val::object() : fromImage(each.image);
                     object.set("stem", each.stem);
                     object.set("isIndexed", each.image.isIndexed());
                     if (asBmp) object.set("data", fromBytes(encodeIndexedBmp(each.image)));
                     if (each.image.palette)
                       object.set("palette", bytesOf(std::vector{*each.image.palette}));
                     return object;
                   });
  }

  val layout(uint32_t material) const {
    if (!viewer_.document()) return val::null();
    const Model& model = viewer_.document()->model;
    return fromImage(
        uvLayout(useOf(model, viewer_.skin(), material < model.materials.size() ? material : 0)));
  }

  uint32_t poseCount() const {
    return viewer_.document() ? viewer_.document()->model.poseCount() : 0;
  }
  bool blends() const {
    return viewer_.document() && viewer_.blends() &&
           viewer_.document()->model.look.facing == Facing::None;
  }

  std::string obj(const std::string& materialFile, float scale) const {
    return objText(scene_, materialFile, scale);
  }

 private:
  const Skeleton* skeletonOf(size_t part) const {
    return part < scene_.parts.size() ? scene_.parts[part].model().skeleton.get() : nullptr;
  }

  Surface surfaceAt(size_t part, int number, size_t frame) const {
    if (part >= scene_.parts.size()) return {};
    const std::vector<Material>& materials = scene_.parts[part].model().materials;
    const bool exists =
        number >= 0 && number < std::ssize(materials) && frame < materials[number].frames.size();
    return exists ? surfaceAtFrame(scene_, scene_.parts[part], number, frame) : Surface{};
  }

  val describe(const Part& shown, const Posed& posed, const Mesh& mesh) const {
    const Surface surface = surfaceOf(scene_, shown, mesh);
    val object = val::object();
    object.set("uvs", bytesOf(cornerUvs(posed, mesh, surface.skin)));
    object.set("indices", bytesOf(mesh.indices));
    object.set("skin", surface.materialNumber);
    object.set("image", surface.frameNumber);
    if (surface.material->sides != Sides::Front) object.set("isTwoSided", true);
    if (surface.material->clamps) object.set("clamps", true);
    if (shown.model().look.hasSkinFamilies && surface.frame)
      object.set("texture", surface.material->name);
    object.set("cutoff", alphaTestFor(Sweep::Solid, surface.blend == Blend::Masked ? Blend::Masked
                                                                                   : Blend::CutOut)
                             .least);
    if (const auto& shading = surface.material->shading) {
      object.set("roughness", roughnessOf(*shading));
      if (isMappedByIris(*shading)) object.set("clamps", true);
      if (shading->factors.cutoff > 0) object.set("cutoff", shading->factors.cutoff);
      if (shading->factors.cutoff > 0) object.set("isCutOut", true);
    }
    object.set("smooth", surface.smooth);
    object.set("tint", val::array());
    object["tint"].call<void>("push", surface.tint.r, surface.tint.g, surface.tint.b,
                              surface.tint.a);
    return object;
  }

  Viewer viewer_;
  Scene scene_;
};

}  // namespace

EMSCRIPTEN_BINDINGS(exports) {
  emscripten::class_<ExportSource>("ExportSource")
      .constructor<const Viewer&>()
      .function("parts", &ExportSource::parts)
      .function("clips", &ExportSource::clips)
      .function("shape", &ExportSource::shape)
      .function("movers", &ExportSource::movers)
      .function("rig", &ExportSource::rig)
      .function("moves", &ExportSource::moves)
      .function("joints", &ExportSource::joints)
      .function("skin", &ExportSource::skin)
      .function("splitSkin", &ExportSource::splitSkin)
      .function("textures", &ExportSource::textures)
      .function("layout", &ExportSource::layout)
      .function("poseCount", &ExportSource::poseCount)
      .function("blends", &ExportSource::blends)
      .function("obj", &ExportSource::obj);
}

}  // namespace mdl::js
