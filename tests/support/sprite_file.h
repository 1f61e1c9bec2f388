#pragma once

#include "support/files.h"

namespace mdl::test {

struct SpriteImage {
  File texel{1};  // every one is this index, or these four bytes
  int width = 2;
  int height = 2;
  int left = -1;
  int top = 1;
};

struct SpriteEntry {
  std::vector<SpriteImage> images{SpriteImage()};
  std::vector<double> times{};  // these make it a group
  bool hasDirections = false;
};

// Its images have the indices 1, 2, 3 and so on.
inline SpriteEntry spriteGroup(const std::vector<double>& times, bool hasDirections = false) {
  SpriteEntry group{{}, times, hasDirections};
  for (size_t i = 1; i <= times.size(); ++i) group.images.push_back({{static_cast<uint8_t>(i)}});
  return group;
}

struct SpriteFile {
  int version = 1;
  int facing = 2;
  int blend = 0;  // this and the colours are for version 2
  int colours = 256;
  std::vector<SpriteEntry> entries{SpriteEntry()};

  // In version 2's palette, index n is (n, 255 - n, 9).
  File bytes() const {
    Writer file;
    file.text("IDSP").i32({version, facing});
    if (version == 2) file.i32({blend});
    file.f32({1}).i32({2, 2, std::ssize(entries), 0, 0});
    if (version == 2) file.u16({colours});
    for (int i = 0; version == 2 && i < colours; ++i) file.u8({i, 255 - i, 9});
    for (const auto& [images, times, hasDirections] : entries) {
      times.empty() ? file.i32({0}) : file.i32({hasDirections ? 2 : 1, std::ssize(times)});
      for (const double time : times) file.f32({time});
      for (const SpriteImage& image : images) {
        file.i32({image.left, image.top, image.width, image.height});
        for (int i = 0; i < image.width * image.height; ++i) file.bytes(image.texel);
      }
    }
    return file;
  }
};

// Quake II's. Each frame is 8 × 6, with its origin 2 from the left and 1 from the bottom.
inline File sp2File(const std::vector<std::string>& images) {
  Writer file;
  file.text("IDS2").i32({2, std::ssize(images)});
  for (const std::string& image : images) file.i32({8, 6, 2, 1}).text(image, 64);
  return file;
}

}  // namespace mdl::test
