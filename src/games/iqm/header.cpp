#include "games/iqm/header.h"

#include <algorithm>

namespace mdl::iqm {

bool isIqm(Bytes start) {
  return asChars(start).starts_with("INTERQUAKEMODEL");
}

Result<Header> readHeader(const Reader& file) {
  Reader fields = file.at(16);
  Header header{fields.u32(), fields.u32(), fields.u32(), {}, {}, {}, {}, {}, {}, {}, {}};
  const auto section = [&] { return Section{fields.u32(), fields.u32()}; };
  header.text = section();
  header.meshes = section();
  header.arrays.count = fields.u32();
  header.vertices = fields.u32();
  header.arrays.offset = fields.u32();
  header.triangles = section();
  fields.skip(4);  // adjacency
  header.joints = section();
  header.channelSets = section();
  header.animations = section();
  header.frames.count = fields.u32();
  header.frameValues = fields.u32();
  header.frames.offset = fields.u32();
  fields.skip(20);  // bounds, the comment and extensions
  if (fields.failed()) return endsIn("its header", file);
  if (header.version != 1 && header.version != 2) {
    return Diagnostic{errors::kUnsupportedVersion, join({"is an IQM of version ", header.version,
                                                         ", and only 1 and 2 are known."})};
  }
  if (Failure failure = checkCounts(
          {{"meshes", header.meshes.count, 0, limits::kNamedSurfaces},
           {"vertex arrays", header.arrays.count, 0, limits::kRecords},
           {"vertices", header.vertices, 0, limits::kVertices},
           {"triangles", header.triangles.count, 0, limits::kTriangles},
           {"joints", std::max(header.joints.count, header.channelSets.count), 0, limits::kBones},
           {"animations", header.animations.count, 0, limits::kClips},
           {"frames", header.frames.count, 0, limits::kPoses}}))
    return *failure;
  return header;
}

Reader recordsOf(const Reader& file, const Section& section, uint64_t recordSize) {
  const uint64_t size = section.count * recordSize;
  Reader start = file.at(size > 0 ? section.offset : 0);
  return start.has(size) ? Reader(start.take(size)) : file.at(UINT64_MAX);
}

std::string nameAt(const Reader& file, const Header& header, uint32_t offset) {
  constexpr uint64_t kLongest = 260;
  Reader text = recordsOf(file, header.text, 1);
  text.skip(offset);
  return text.text(std::min<uint64_t>(text.remaining(), kLongest));
}

}  // namespace mdl::iqm
