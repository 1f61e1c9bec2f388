#include "games/quake3/md3.h"

#include <algorithm>
#include <cstring>
#include <glm/gtc/constants.hpp>
#include <numeric>

#include "animation/motion.h"
#include "base/encoding.h"
#include "games/quake3/md3_build.h"
#include "meshes/frame_list.h"
#include "meshes/mesh_builder.h"
#include "meshes/packed_poses.h"

namespace mdl::quake3 {
namespace {

constexpr int32_t kVersion = 15;
constexpr uint64_t kNameSize = 64;
constexpr uint64_t kFrameSize = 56;
constexpr uint64_t kTagSize = 112;
constexpr uint64_t kSurfaceHeaderSize = 108;
constexpr uint64_t kShaderSize = 68;
constexpr uint64_t kTriangleSize = 12;
constexpr uint64_t kUvSize = 8;
constexpr uint64_t kVertexSize = 8;
// Positions are signed 64ths, and packed vertices are unsigned.
constexpr float kStep = 1 / 64.0F;
constexpr uint16_t kBias = 0x8000;

struct Header {
  uint32_t flags;
  int32_t frames, tags, surfaces;
  uint32_t framesAt, tagsAt, surfacesAt, length;
};

struct Surface {
  NamedSurface named;
  int32_t statedFrames = 0;
  int32_t frames = 0;  // that are read
  int32_t vertexCount = 0;
  Reader triangles{{}};
  Reader uvs{{}};
  Reader vertices{{}};
};

Result<Header> readHeader(const Reader& file) {
  Reader fields = file.at(4);
  const int32_t version = fields.i32();
  fields.skip(kNameSize);
  Header header{fields.u32(), fields.i32(), fields.i32(), fields.i32(), 0, 0, 0, 0};
  fields.skip(4);  // skins, which nothing reads
  for (uint32_t* field : {&header.framesAt, &header.tagsAt, &header.surfacesAt, &header.length})
    *field = fields.u32();
  if (fields.failed()) return endsIn("its header", file);
  if (version != kVersion) {
    return Diagnostic{errors::kUnsupportedVersion,
                      join({"is an MD3 of version ", version, ", and only version 15 is known."})};
  }
  if (Failure failure = checkCounts({{"frames", header.frames, 1, limits::kPoses},
                                     {"tags", header.tags, 0, limits::kTags},
                                     {"surfaces", header.surfaces, 0, limits::kNamedSurfaces}}))
    return *failure;
  return header;
}

Failure readFrames(const Reader& file, const Header& header, Model& model) {
  if (!file.at(header.framesAt).has(header.frames * kFrameSize)) return endsIn("its frames", file);
  for (int32_t i = 0; i < header.frames; ++i) {
    std::string name = file.at(header.framesAt + i * kFrameSize + 40).text(16);
    // Most exporters write their own name here. One that means something ends in a number.
    if (name.empty() || !isDigit(name.back())) name.clear();
    model.poses.push_back({std::move(name), glm::vec3(kStep), glm::vec3(-kBias * kStep)});
    addSingleFrame(model);
  }
  return {};
}

Failure readTags(const Reader& file, const Header& header, std::vector<Socket>& sockets) {
  Reader tags = file.at(header.tags > 0 ? header.tagsAt : 0);
  const uint64_t count = uint64_t{1} * header.frames * header.tags;
  if (!tags.has(count * kTagSize)) return endsIn("its tags", file);
  for (uint64_t i = 0; i < count; ++i) {
    Reader name = tags.records(1, kNameSize);
    if (sockets.size() < static_cast<size_t>(header.tags))
      sockets.push_back({name.text(kNameSize)});
    glm::mat4x3& place = sockets[i % header.tags].places.emplace_back(1);
    for (const int column : {3, 0, 1, 2}) {
      if (const glm::vec3 stored = tags.vec3(); isUsablePoint(stored)) place[column] = stored;
    }
  }
  return {};
}

// Where a surface's arrays are, from its start.
struct Offsets {
  uint32_t triangles, shaders, uvs, vertices, end;
};

// Quake III goes by the file's count of frames, so those that are there count even if the surface
// says that it has fewer. `length` runs from the surface's start to the file's end.
int32_t framesToRead(const Surface& surface, const Offsets& at, uint64_t length, int32_t frames) {
  if (surface.statedFrames >= frames || surface.vertexCount == 0) return frames;
  for (const uint32_t next : {at.triangles, at.shaders, at.uvs, at.end}) {
    if (next > at.vertices) length = std::min<uint64_t>(length, next);
  }
  const uint64_t room = length - std::min<uint64_t>(length, at.vertices);
  const uint64_t held = std::min<uint64_t>(room / (kVertexSize * surface.vertexCount), frames);
  return std::max({surface.statedFrames, static_cast<int32_t>(held), 1});
}

// `start` moves on to the next surface.
Result<Surface> readSurface(const Reader& file, const Header& header, uint64_t& start,
                            std::string_view which, Md3& own) {
  Reader fields = file.at(start);
  if (!fields.has(kSurfaceHeaderSize)) return endsIn(which, file);
  own.hasBadSurface |= asChars(fields.take(4)) != "IDP3";
  Surface surface{{fields.text(kNameSize)}};
  fields.skip(4);  // flags
  surface.statedFrames = fields.i32();
  own.hasBadSurface |= surface.statedFrames != header.frames;
  const int32_t shaders = fields.i32();
  surface.vertexCount = fields.i32();
  const int32_t triangles = fields.i32();
  if (Failure failure = checkCounts({{"shader names", shaders, 0, limits::kSkinFiles},
                                     {"vertices", surface.vertexCount, 0, limits::kVertices},
                                     {"triangles", triangles, 0, limits::kTriangles}}))
    return *failure;
  const Offsets offsets{fields.u32(), fields.u32(), fields.u32(), fields.u32(), fields.u32()};
  surface.frames = framesToRead(surface, offsets, file.size() - start, header.frames);

  bool isWhole = true;
  const auto array = [&](uint32_t offset, uint64_t count, uint64_t size) {
    Reader at = file.at(count > 0 ? start + offset : 0);
    isWhole &= at.has(count * size);
    return at.records(count, size);
  };
  surface.triangles = array(offsets.triangles, triangles, kTriangleSize);
  Reader names = array(offsets.shaders, shaders, kShaderSize);
  surface.uvs = array(offsets.uvs, surface.vertexCount, kUvSize);
  surface.vertices =
      array(offsets.vertices, uint64_t{1} * surface.frames * surface.vertexCount, kVertexSize);
  if (!isWhole) return endsIn(which, file);
  while (names.remaining() > 0)
    surface.named.shaders.push_back(names.records(1, kShaderSize).text(kNameSize));
  start += std::max<uint64_t>(offsets.end, kSurfaceHeaderSize);
  return surface;
}

Diagnostic frameCountWarning(const Surface& surface, int32_t frames) {
  const std::string fault =
      surface.frames < frames
          ? join({"has only ", surface.frames, " of the ", frames,
                  " frames, and stays still after those."})
          : join({"says that it has ", surface.statedFrames, " of the file's ",
                  counted(frames, "frame"), ", and was read by the file's count."});
  return {"bad-surface", join({"The surface ", surface.named.name, " ", fault})};
}

void addMesh(Surface& surface, uint32_t firstVertex, Model& model, Md3& own) {
  Mesh mesh;
  for (int32_t i = 0; i < surface.vertexCount; ++i)
    mesh.corners.push_back({firstVertex + i, {surface.uvs.f32(), surface.uvs.f32()}});
  while (surface.triangles.remaining() > 0) {
    const uint32_t corners[] = {surface.triangles.u32(), surface.triangles.u32(),
                                surface.triangles.u32()};
    if (*std::max_element(corners, corners + 3) < mesh.corners.size())
      mesh.indices.insert(mesh.indices.end(), {corners[0], corners[2], corners[1]});
  }
  own.storedSurfaces.push_back(surface.named.name);
  if (mesh.indices.empty()) return;
  model.meshes.push_back(std::move(mesh));
  own.surfaces.push_back(std::move(surface.named));
}

// The low byte is the angle down from +Z, and the high byte the angle about it.
NormalCode normalOf(uint16_t stored) {
  static std::array<NormalCode, 1 << 16> known{};
  if (known[stored] == 0) {
    const glm::dvec2 angles =
        glm::dvec2(stored & 0xFF, stored >> 8) * (glm::two_pi<double>() / 256);
    const double flat = std::sin(angles.x);
    known[stored] = encodeFineNormal(
        {std::cos(angles.y) * flat, std::sin(angles.y) * flat, std::cos(angles.x)});
  }
  return known[stored];
}

// A file has each surface's frames together, and a model each frame's surfaces.
void readVertices(const std::vector<Surface>& surfaces, Model& model) {
  model.vertices = PackedVertices(PackedVertices::Width::Words);
  model.vertices.reserve(model.vertexIndex(model.poseCount(), 0));
  static_assert(sizeof(PackedVertex) == kVertexSize);
  std::vector<PackedVertex> run;
  for (int32_t frame = 0; frame < std::ssize(model.poses); ++frame) {
    if (model.details.vertices == 0U) model.vertices.append({kBias, kBias, kBias, normalOf(0)});
    for (const Surface& surface : surfaces) {
      Reader at = surface.vertices.at(kVertexSize * std::min(frame, surface.frames - 1) *
                                      surface.vertexCount);
      const Bytes stored = at.take(kVertexSize * surface.vertexCount);
      run.resize(stored.size() / kVertexSize);
      if (!run.empty()) std::memcpy(run.data(), stored.data(), stored.size());
      const auto unbiased = [](uint16_t value) { return static_cast<uint16_t>(value ^ kBias); };
      for (auto& vertex : run) {
        const auto [x, y, z, normal] = vertex;
        vertex = {unbiased(x), unbiased(y), unbiased(z), normalOf(normal)};
      }
      run.resize(surface.vertexCount, {kBias, kBias, kBias, normalOf(0)});
      model.vertices.appendAll(run);
    }
  }
}

Failure readSurfaces(const Reader& file, const Header& header, Model& model, Md3& own) {
  bool hasWarned = false;
  std::vector<Surface> surfaces;
  uint64_t start = header.surfacesAt;
  int64_t vertices = 0;
  int64_t triangles = 0;
  for (int32_t i = 0; i < header.surfaces; ++i) {
    Result<Surface> surface =
        readSurface(file, header, start, nth("surface", i, header.surfaces), own);
    if (!surface) return surface.error();
    surface->named.number = i;
    const auto firstVertex = static_cast<uint32_t>(vertices);
    vertices += surface->vertexCount;
    triangles += static_cast<int64_t>(surface->triangles.size() / kTriangleSize);
    if (Failure failure = checkCounts({{"vertices", vertices, 0, limits::kVertices},
                                       {"triangles", triangles, 0, limits::kTriangles},
                                       {"vertices over all its frames", vertices * header.frames, 0,
                                        limits::kComputedVertices}}))
      return failure;
    // One such warning is enough.
    if (surface->vertexCount > 0 && surface->statedFrames < header.frames &&
        !std::exchange(hasWarned, true))
      model.warnings.push_back(frameCountWarning(*surface, header.frames));
    addMesh(*surface, firstVertex, model, own);
    surfaces.push_back(std::move(*surface));
  }
  model.details.triangles = triangles;
  model.details.vertices = vertices;
  model.vertexCount = std::max<int64_t>(vertices, 1);  // Tags alone still need a pose to be in.
  readVertices(surfaces, model);
  return {};
}

}  // namespace

Result<Model> loadMd3(Bytes bytes) {
  const Reader file(bytes);
  const Result<Header> header = readHeader(file);
  if (!header) return header.error();

  Model model;
  const auto own = std::make_shared<Md3>();
  model.own = own;
  if (Failure failure = readFrames(file, *header, model)) return *failure;
  if (Failure failure = readTags(file, *header, model.sockets)) return *failure;
  if (Failure failure = readSurfaces(file, *header, model, *own)) return *failure;
  std::vector<uint32_t>& frames = model.limbs.emplace_back().frames;
  frames.resize(model.poseCount());
  std::iota(frames.begin(), frames.end(), 0);

  model.details.format = "md3";
  model.details.title = "Quake III MD3";
  model.details.flags = header->flags;
  // Some exporters state a length that is one byte short.
  if (header->length > 0 && bytes.size() > uint64_t{header->length} + 1)
    model.details.trailingBytes = bytes.size() - header->length;
  return model;
}

Failure finishMd3(Model& model) {
  // Tags are worth showing by themselves.
  Failure failure = model.details.triangles > 0 ? checkKeptTriangles(model) : Failure();
  if (!failure) failure = measureAndRepair(model);
  model.motion = &kLimbedMotion;
  model.limbs[0].file = printable(path::name(model.path));
  findHand(model);
  return failure ? failure : setHome(model);
}

// A player's legs may have such a tag too, and it is the torso's that counts.
void findHand(Model& model) {
  for (const Socket& tag : model.sockets) {
    if (tag.name == "tag_weapon" && tag.bone <= 1) model.hand = tag;
  }
}

}  // namespace mdl::quake3
