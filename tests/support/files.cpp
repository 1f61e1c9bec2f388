#include "support/files.h"

namespace mdl::test {
namespace {

template <typename Items>
int count(const Items& items) {
  return static_cast<int>(items.size());
}

void writeVector(Writer& file, const glm::vec3& v) {
  file.f32({v.x, v.y, v.z});
}

void writeCoordinates(Writer& file, const Shape& shape) {
  for (int i = 0; i < count(shape.vertices); ++i) file.u16({i, 1});
}

void writeTriangles(Writer& file, const Shape& shape) {
  for (const auto& [a, b, c] : shape.triangles) file.u16({a, b, c, a, b, c});
}

void writeQuakeFrames(Writer& file, const QuakeFile& quake) {
  int pose = 0;
  for (const QuakeFrame& frame : quake.frames) {
    file.i32({frame.endTimes.empty() ? 0 : 1});
    if (!frame.endTimes.empty()) file.i32({count(frame.names)}).zeros(8);
    for (const float time : frame.endTimes) file.f32({time});
    for (const std::string& name : frame.names) {
      file.zeros(8);
      if (quake.version != 3) file.text(name, 16);
      file.bytes(quake.shape.bytes(pose++));
      if (quake.magic == "MD16") file.bytes(File(4 * quake.shape.vertices.size(), 128));
    }
  }
}

}  // namespace

File Shape::bytes(int pose) const {
  Writer file;
  for (const auto& [x, y, z, normal] : vertices) file.u8({(x + pose) % 256, y, z, normal});
  return file;
}

Shape octahedron() {
  return {{{20, 10, 10, kNormalForward},
           {0, 10, 10, kNormalBack},
           {10, 20, 10, 32},
           {10, 0, 10, 104},
           {10, 10, 20, kNormalUp},
           {10, 10, 0, 84}},
          {{0, 4, 2}, {2, 4, 1}, {1, 4, 3}, {3, 4, 0}, {0, 2, 5}, {2, 1, 5}, {1, 3, 5}, {3, 0, 5}}};
}

std::vector<QuakeFrame> framesNamed(const std::vector<std::string>& names) {
  std::vector<QuakeFrame> frames;
  frames.reserve(names.size());
  for (const std::string& name : names) frames.push_back({{name}});
  return frames;
}

std::vector<std::string> numbered(const std::string& stem, int count) {
  std::vector<std::string> names(count);
  for (int i = 0; i < count; ++i) names[i] = stem + std::to_string(i + 1);
  return names;
}

File plainSkin(int index) {
  return Writer().i32({0}).bytes(File(8, index));
}

File skinGroup(int first, const std::vector<float>& endTimes) {
  Writer file;
  file.i32({1, count(endTimes)});
  for (const float time : endTimes) file.f32({time});
  for (int i = 0; i < count(endTimes); ++i) file.bytes(File(8, first + i));
  return file;
}

File QuakeFile::bytes() const {
  const bool isRapo = magic == "RAPO";
  const int vertices = count(shape.vertices);
  Writer file;
  file.text(magic).i32({version});
  writeVector(file, scale);
  writeVector(file, offset);
  file.f32({0, 1, 2, 3})
      .i32(
          {count(skins), width, height, vertices, count(shape.triangles), count(frames), syncType});
  if (version != 3) file.i32({flags, 0});
  // A RAPO gets one spare coordinate at the front, so that its indices differ from its vertices'.
  if (isRapo) file.i32({vertices + 1});
  for (const File& skin : skins) file.bytes(skin);
  if (isRapo) file.i32({0, 99, 99});
  file.i32({firstCoordinate[0], firstCoordinate[1], firstCoordinate[2]});
  for (int i = 1; i < vertices; ++i) file.i32({0, i, 0});
  for (const auto& [a, b, c] : shape.triangles) {
    file.i32({facesFront});
    isRapo ? file.u16({a, b, c, a + 1, b + 1, c + 1}) : file.i32({a, b, c});
  }
  writeQuakeFrames(file, *this);
  return file;
}

File Md2File::bytes() const {
  enum { kSkins, kCoordinates, kTriangles, kFrames, kDrawList };
  std::array<Writer, 5> sections;
  for (const std::string& skin : skins) sections[kSkins].text(skin, 64);
  if (hasCoordinates) writeCoordinates(sections[kCoordinates], shape);
  writeTriangles(sections[kTriangles], shape);
  for (int i = 0; i < count(frames); ++i) {
    writeVector(sections[kFrames], glm::vec3(static_cast<float>(i + 1)));
    sections[kFrames].f32({0, 0, 0}).text(frames[i], 16).bytes(shape.bytes(i)).zeros(framePadding);
  }
  sections[kDrawList].bytes(drawList);

  Writer body;
  std::array<int, 5> at{};
  for (int i = 0; i < 5; ++i) {
    const int section = framesComeFirst ? (i + kFrames) % 5 : i;
    at[section] = 68 + body.size();
    body.bytes(sections[section]);
  }
  const int vertices = count(shape.vertices);
  return Writer()
      .text("IDP2")
      .i32({8, width, height, 40 + 4 * vertices + framePadding, count(skins), vertices})
      .i32({hasCoordinates ? vertices : 0, count(shape.triangles), count(drawList) / 4,
            count(frames)})
      .i32({at[0], at[1], at[2], at[3], at[4], 68 + body.size()})
      .bytes(body);
}

File GameStudioFile::bytes() const {
  const int vertices = count(shape.vertices);
  const int sized = magic == "MDL5" ? 0 : 1;
  Writer file;
  file.text(magic).i32({0}).f32({1, 1, 1, 0, 0, 0}).zeros(16);
  file.i32({count(skins), 4 * sized, 2 * sized, vertices, count(shape.triangles), count(frameTypes),
            vertices, flags, bones});
  for (const File& skin : skins) file.bytes(skin);
  writeCoordinates(file, shape);
  writeTriangles(file, shape);
  for (int i = 0; i < count(frameTypes); ++i) {
    const bool isWords = frameTypes[i] == 2;
    file.i32({frameTypes[i]}).zeros(isWords ? 16 : 8).text("walk " + std::to_string(i), 16);
    if (!isWords) file.bytes(shape.bytes(i));
    for (const auto& [x, y, z, normal] : shape.vertices) {
      if (isWords) file.u16({300 * (x + i), 300 * y, 300 * z}).u8({normal, 77});
    }
  }
  return file;
}

File PcxFile::bytes() const {
  Writer file;
  file.u8({10, 5, 1, 8}).u16({3, 5, 3 + width - 1, 5 + height - 1}).zeros(53).u8({planes});
  file.u16({bytesPerLine}).zeros(60).bytes(runs);
  if (planes > 1) return file;
  if (hasMarker) file.u8({12});
  for (int i = 0; i < 256; ++i) file.u8({i, 255 - i, 9});
  return file;
}

File tgaFile(int width, int height, int red) {
  Writer file;
  file.u8({0, 0, 2}).zeros(9).u16({width, height}).u8({24, 0});
  for (int i = 0; i < width * height; ++i) file.u8({0, 0, red});
  return file;
}

File paintedFile(int width, const std::vector<uint32_t>& colours) {
  Writer file;
  file.u8({0, 0, 2}).zeros(9).u16({width, count(colours) / width}).u8({32, 0x28});
  for (const uint32_t colour : colours) file.i32({colour});
  return file;
}

File alphaTgaFile(int alpha, int red) {
  return Writer().u8({0, 0, 2}).zeros(9).u16({1, 1}).u8({32, 8, 90, 90, red, alpha});
}

File lumpFile(int index) {
  return Writer().i32({4, 2}).bytes(File(8, index));
}

File utf16File(std::string_view ascii) {
  Writer file;
  file.u16({0xFEFF});
  for (const char letter : ascii) file.u16({letter});
  return file;
}

File bmpFile(int width, const File& indices) {
  constexpr int kPixelsStart = 54 + 1024;
  const int height = static_cast<int>(indices.size()) / width;
  Writer file;
  file.text("BM").i32({0, 0, kPixelsStart, 40, width, height}).u16({1, 8}).zeros(24);
  for (int index = 0; index < 256; ++index) file.u8({index, 100, 200, 0});
  for (ptrdiff_t row = height - 1; row >= 0; --row)
    file.bytes({indices.begin() + row * width, indices.begin() + (row + 1) * width})
        .zeros(-width & 3);
  return file;
}

File pngFile() {
  Writer file;
  const auto chunk = [&](const char* name, const File& data) {
    file.u8({0, 0, count(data) >> 8, count(data)}).text(name).bytes(data).zeros(4);
  };
  file.text("\x89PNG\r\n\x1a\n");
  chunk("IHDR", {0, 0, 0, 1, 0, 0, 0, 1, 8, 2, 0, 0, 0});
  chunk("IDAT", Writer().u8({0x78, 1, 1}).u16({4, ~4}).zeros(8));
  chunk("IEND", {});
  return file;
}

File jpegFile(int side, int scans) {
  Writer file;
  const auto segment = [&](int marker, const File& data) {
    file.u8({0xFF, marker, 0, count(data) + 2}).bytes(data);
  };
  file.u8({0xFF, 0xD8});
  segment(0xDB, Writer().u8({0}).bytes(File(64, 1)));
  segment(0xC2, Writer().u8({8, side >> 8, side, side >> 8, side, 1, 1, 0x11, 0}));
  segment(0xC4, Writer().u8({0, 1}).zeros(16));
  for (int scan = 0; scan < scans; ++scan) {
    segment(0xDA, {1, 1, 0, 0, 0, 0});
    file.zeros(scan == 0 ? side * side / 512 + 1 : 1);
  }
  return file.u8({0xFF, 0xD9});
}

File ddsFile(const std::string& compression, const File& pixels) {
  Writer file;
  file.text("DDS ", 12)
      .i32({4, 4})
      .zeros(60)
      .i32({compression.empty() ? 0x41 : 0x4})
      .text(compression, 4);
  return file.i32({16, 0x7C00, 0x3E0, 0x1F, 0x8000}).zeros(20).bytes(pixels);
}

File pakFile(const NamedFiles& files) {
  constexpr int kHeader = 12;
  Writer data;
  Writer directory;
  for (const auto& [path, bytes] : files) {
    directory.text(path, 56).i32({kHeader + data.size(), count(bytes)});
    data.bytes(bytes);
  }
  return Writer()
      .text("PACK")
      .i32({kHeader + data.size(), directory.size()})
      .bytes(data)
      .bytes(directory);
}

}  // namespace mdl::test
