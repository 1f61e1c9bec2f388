#include "images/lump.h"

#include "base/problems.h"

namespace mdl {

bool isLumpPicture(Bytes bytes) {
  Reader file(bytes);
  const int64_t width = file.i32();
  const int64_t height = file.i32();
  return !checkImageSize(width, height) && width * height == static_cast<int64_t>(file.remaining());
}

Image decodeLumpPicture(Bytes bytes) {
  Reader file(bytes);
  Image image{file.u32(), file.u32(), Image::Kind::Indexed, {}, {}};
  const Bytes indices = file.take(image.pixelCount());
  image.pixels.edit().assign(indices.begin(), indices.end());
  return image;
}

}  // namespace mdl
