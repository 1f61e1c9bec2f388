#pragma once

#include <array>
#include <glm/vec3.hpp>
#include <string>
#include <vector>

#include "support/file_writer.h"

// Small files in each format. Unless a test says otherwise, the shape is one triangle that faces
// +X, and pose number n is moved n steps along X.
namespace mdl::test {

inline constexpr int kNormalForward = 52;
inline constexpr int kNormalBack = 143;
inline constexpr int kNormalUp = 5;

struct Shape {
  std::vector<std::array<int, 4>> vertices{
      {0, 0, 0, kNormalForward}, {0, 0, 10, kNormalForward}, {0, 10, 0, kNormalForward}};
  std::vector<std::array<int, 3>> triangles{{0, 1, 2}};

  File bytes(int pose) const;
};

// A closed shape with outward normals.
Shape octahedron();

struct QuakeFrame {
  std::vector<std::string> names{"frame1"};
  std::vector<float> endTimes{};  // makes it a group
};

std::vector<QuakeFrame> framesNamed(const std::vector<std::string>& names);
// "frame1" to "frameN".
std::vector<std::string> numbered(const std::string& stem, int count);

// A 4 × 2 skin of one index, and a group of such images with indices counting up from `first`.
File plainSkin(int index);
File skinGroup(int first, const std::vector<float>& endTimes);

struct QuakeFile {
  std::string magic = "IDPO";
  int version = 6;
  glm::vec3 scale{1};
  glm::vec3 offset{0};
  int width = 4;
  int height = 2;
  int syncType = 0;
  uint32_t flags = 0;
  std::vector<File> skins{plainSkin(1)};
  Shape shape{};
  std::array<int, 3> firstCoordinate{0, 0, 0};  // seam marker, s, t; vertex n has s = n
  int facesFront = 1;
  std::vector<QuakeFrame> frames{QuakeFrame{}};

  File bytes() const;
};

struct Md2File {
  int width = 4;
  int height = 2;
  std::vector<std::string> skins{"skin.pcx"};
  Shape shape{};
  bool hasCoordinates = true;  // vertex n has s = n, t = 1
  File drawList{};
  std::vector<std::string> frames{"stand01"};  // frame n has the scale n + 1
  int framePadding = 0;
  bool framesComeFirst = false;

  File bytes() const;
};

struct GameStudioFile {
  std::string magic = "MDL3";
  std::vector<File> skins{Writer().i32({0}).zeros(8)};
  Shape shape{};
  std::vector<int> frameTypes{0};  // word frames hold 300 times the shape's values
  int flags = 0;
  int bones = 0;

  File bytes() const;
};

struct PcxFile {
  int width = 4;
  int height = 2;
  int planes = 1;
  int bytesPerLine = 4;
  File runs{0xC8, 7};
  bool hasMarker = true;

  // In the palette, index n is (n, 255 - n, 9).
  File bytes() const;
};

// 24 bits, all one red.
File tgaFile(int width, int height, int red = 200);

// 32 bits, with these colours from the top left. Each is 0xAARRGGBB.
File paintedFile(int width, const std::vector<uint32_t>& colours);

// One pixel of 32 bits, grey unless its red says otherwise.
File alphaTgaFile(int alpha, int red = 90);

// One of Quake's pictures, 4 × 2 and all of one index.
File lumpFile(int index);

// With a byte-order mark.
File utf16File(std::string_view ascii);

// 8 bits, with these indices from the top left. In the palette, index n is (200, 100, n).
File bmpFile(int width, const File& indices);

// One black pixel. Its checksums are left at zero.
File pngFile();

// A grey, progressive square.
File jpegFile(int side, int scans);

// 4 × 4. With no `compression`, 16-bit pixels of one alpha bit and five for each colour.
File ddsFile(const std::string& compression, const File& pixels);

using NamedFiles = std::vector<std::pair<std::string, File>>;
File pakFile(const NamedFiles& files);

}  // namespace mdl::test
