#include "games/brushes/bsp.h"

#include <cmath>
#include <glm/ext/vector_uint3_sized.hpp>

#include "base/words.h"
#include "games/brushes/lumps.h"
#include "games/brushes/textures.h"

namespace mdl::brushes {
namespace {

constexpr float kLongestSide = 512;
constexpr int64_t kMostFaces = 65'536;
constexpr int64_t kMostCorners = 262'144;
constexpr uint32_t kHasNoLightmap = 1;
constexpr uint8_t kNoStyle = 255;

bool hasPlayerStart(Reader entities) {
  const std::string_view text = asChars(entities.take(entities.size()));
  Words words(text.substr(0, text.find('\0')), "{}");
  while (const std::optional<std::string_view> word = words.next()) {
    if (word == "classname" && words.peek().value_or("").starts_with("info_player_")) return true;
  }
  return false;
}

// From a place to texels.
struct Mapping {
  std::array<glm::dvec4, 2> axes;
  int32_t slot;
  uint32_t flags;

  // The game rounds to floats here, and any other rounding may make a lightmap a sample too wide.
  glm::vec2 texelAt(const glm::vec3& point) const {
    const glm::dvec4 at(point, 1);
    const glm::dvec2 texel(glm::dot(at, axes[0]), glm::dot(at, axes[1]));
    return std::fabs(texel.x) + std::fabs(texel.y) < limits::kCoordinate ? glm::vec2(texel)
                                                                         : glm::vec2(NAN);
  }
};

class FaceReader {
 public:
  FaceReader(const Lumps& lumps, Model& model, BrushModel& own, Textures& textures)
      : lumps_(lumps), model_(model), own_(own), textures_(textures) {}

  Failure read(Reader record, const std::string& which) {
    Reader plane = lumps_.record(Lump::Planes, lumps_.index(record));
    const glm::vec3 normal = plane.vec3() * (lumps_.index(record) == 0 ? 1.0F : -1.0F);
    const int64_t firstEdge = record.i32();
    const uint32_t count = lumps_.index(record);
    Reader stored = lumps_.record(Lump::Mappings, lumps_.index(record));
    const Mapping mapping{
        {glm::dvec4{stored.vec3(), stored.f32()}, glm::dvec4{stored.vec3(), stored.f32()}},
        stored.i32(),
        stored.u32()};
    const Bytes styles = record.take(4);
    const int32_t lightOffset = record.i32();
    if (record.failed() || plane.failed() || stored.failed())
      return damaged({which, " names a plane or a mapping that does not exist"});
    if (Failure failure = checkCounts({{"corners", std::ssize(points_) + count, 0, kMostCorners}}))
      return failure;
    if (count < 3) return {};

    const size_t first = points_.size();
    std::vector<glm::vec2> texels;
    for (uint32_t i = 0; i < count; ++i) {
      const std::optional<glm::vec3> point = cornerAt(firstEdge + i);
      if (!point) return damaged({which, " names an edge or a vertex that does not exist"});
      points_.emplace_back(*point, encodeFineNormal(normal));
      texels.push_back(mapping.texelAt(*point));
      if (std::isnan(texels.back().x))
        return damaged({"the texture mapping of ", which, " is not a usable number"});
    }

    Mesh& mesh = meshFor(textures_.materialFor(mapping.slot));
    const FaceLight light{
        lightOffset,
        static_cast<int>(std::find(styles.begin(), styles.end(), kNoStyle) - styles.begin()),
        (mapping.flags & kHasNoLightmap) != 0};
    if (Failure failure = own_.lightmaps.add(light, texels, mesh.secondUvs)) return failure;
    addFan(mesh, static_cast<uint32_t>(first), texels);
    return {};
  }

  // A step that is a power of two keeps whole coordinates exact.
  Failure pack() {
    Bounds bounds;
    for (const auto& [point, normal] : points_) bounds.add(point);
    if (points_.empty()) return Diagnostic{errors::kNoTriangles, "has no faces."};
    const glm::vec3 size = bounds.size();
    float step = 1.0F / 4096;
    while (std::max({size.x, size.y, size.z}) > step * UINT16_MAX) step *= 2;
    model_.poses.push_back({"", glm::vec3(step), bounds.min});
    model_.frames.emplace_back();
    model_.vertexCount = points_.size();
    model_.vertices = PackedVertices(PackedVertices::Width::Words);
    for (const auto& [point, normal] : points_) {
      const glm::u16vec3 steps(glm::round((point - bounds.min) / step));
      model_.vertices.append({steps.x, steps.y, steps.z, normal});
    }
    return {};
  }

 private:
  // A face goes along an edge backwards if its number is negative.
  std::optional<glm::vec3> cornerAt(int64_t faceEdge) const {
    Reader entry = lumps_.record(Lump::FaceEdges, faceEdge);
    const int64_t number = entry.i32();
    Reader edge = lumps_.record(Lump::Edges, std::abs(number));
    const uint32_t from = lumps_.index(edge);
    const uint32_t to = lumps_.index(edge);
    Reader vertex = lumps_.record(Lump::Vertices, number >= 0 ? from : to);
    const glm::vec3 point = vertex.vec3();
    if (entry.failed() || edge.failed() || vertex.failed() || !isUsablePoint(point))
      return std::nullopt;
    return point;
  }

  Mesh& meshFor(uint32_t material) {
    for (Mesh& mesh : model_.meshes) {
      if (mesh.material == material) return mesh;
    }
    return model_.meshes.emplace_back(Mesh{{}, {}, material});
  }

  // The file's corners run clockwise.
  void addFan(Mesh& mesh, uint32_t firstVertex, const std::vector<glm::vec2>& texels) {
    const auto first = static_cast<uint32_t>(mesh.corners.size());
    for (uint32_t i = 0; i < texels.size(); ++i) {
      mesh.corners.push_back({firstVertex + i, texels[i] / textures_.sizeOf(mesh.material)});
      if (i >= 2) mesh.indices.insert(mesh.indices.end(), {first, first + i, first + i - 1});
    }
    model_.details.triangles += texels.size() - 2;
  }

  const Lumps& lumps_;
  Model& model_;
  BrushModel& own_;
  Textures& textures_;
  std::vector<std::pair<glm::vec3, NormalCode>> points_;
};

}  // namespace

Failure whyALevel(std::string_view /*name*/, Bytes bytes) {
  const Lumps lumps(bytes);
  Reader box = lumps.record(Lump::Models, 0);
  const glm::vec3 least = box.vec3();
  const glm::vec3 size = box.vec3() - least;
  if (lumps.count(Lump::Models) <= 1 && !(std::max({size.x, size.y, size.z}) > kLongestSide) &&
      !hasPlayerStart(lumps.whole(Lump::Entities)))
    return {};
  return Diagnostic{
      errors::kUnsupportedFormat,
      "is a Quake level, and this viewer shows only models, such as the boxes of health and "
      "ammunition. Run it in the game, or open its .map in TrenchBroom."};
}

Result<Model> loadBsp(Bytes bytes) {
  const Lumps lumps(bytes);
  if (Failure failure = lumps.checkLengths()) return *failure;
  Model model;
  model.hostGame = "quake";
  model.details.format = "quake-bsp";
  model.details.title = "Quake brush model";
  const auto own = std::make_shared<BrushModel>();
  model.own = own;
  Reader light = lumps.whole(Lump::Light);
  own->light = SharedBytes(light.take(light.size()));
  Textures textures(model);
  if (Failure failure = textures.read(lumps.whole(Lump::Textures))) return *failure;

  // The game draws only the first model.
  Reader faces = lumps.record(Lump::Models, 0).at(56);
  const int64_t first = faces.i32();
  const int64_t count = faces.i32();
  if (Failure failure = checkCounts({{"faces", count, 0, kMostFaces}})) return *failure;
  FaceReader reader(lumps, model, *own, textures);
  for (int64_t i = 0; i < count; ++i) {
    if (Failure failure = reader.read(lumps.record(Lump::Faces, first + i), nth("face", i, count)))
      return *failure;
  }
  if (Failure failure = reader.pack()) return *failure;
  for (Mesh& mesh : model.meshes) own->lightmaps.finish(mesh.secondUvs);
  if (const std::optional<Diagnostic> fault = own->lightmaps.faultOf(own->light.size()))
    model.warnings.push_back(*fault);
  model.skins.push_back({model.meshes[0].material, {}});
  for (uint32_t i = 0; i < model.materials.size(); ++i) model.skins[0].materials.push_back(i);
  model.details.otherFields = {{"Faces", static_cast<double>(count)},
                               {"Light samples", static_cast<double>(own->light.size())}};
  return model;
}

}  // namespace mdl::brushes
