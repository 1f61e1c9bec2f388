#include "raster/picture.h"

#include "raster/rasteriser.h"

namespace mdl {

Image pictureOf(const Viewer& viewer, const Moment* moment, uint32_t width, uint32_t height,
                Painting painting) {
  Image picture{width, height, Image::Kind::Rgba, {}, {}};
  for (size_t i = 0; i < viewer.paneCount(); ++i) {
    const Pane pane = viewer.pane(i, {width, height}, moment);
    if (pane.width == 0) continue;
    const Guides guides = guidesOf(pane.scene) ? buildGuides(pane.scene, pane.framing) : Guides();
    Image drawn = rasterise(pane.scene, pane.width, height, guides, painting);
    if (drawn.width == width) return drawn;
    std::vector<uint8_t>& pixels = picture.pixels.edit();
    pixels.resize(picture.pixelCount() * sizeof(Rgba));
    const size_t rowBytes = drawn.width * sizeof(Rgba);
    for (size_t y = 0; y < height; ++y)
      std::copy_n(&drawn.pixels[y * rowBytes], rowBytes,
                  &pixels[(y * width + pane.left) * sizeof(Rgba)]);
  }
  return picture;
}

}  // namespace mdl
