#include <gtest/gtest.h>

#include "fixtures.h"
#include "images/image_file.h"

namespace mdl::test {
namespace {

Image imageOf(const File& file) {
  Result<Image> image = decode(file);
  if (!image) throw std::runtime_error(image.error().message);
  return *image;
}

}  // namespace

TEST(Pcx, RunsMayCrossLinesAndThePaletteIsTheFilesOwn) {
  const Image image = imageOf(PcxFile{.runs = {1, 0xC6, 200, 3}}.bytes());
  EXPECT_EQ(image.pixels, (File{1, 200, 200, 200, 200, 200, 200, 3}));
  EXPECT_EQ((*image.palette)[200], (Rgba{200, 55, 9, 255}));
}

TEST(Pcx, PaddingIsDroppedAndShortLinesAreNotBelieved) {
  EXPECT_EQ(imageOf(PcxFile{.width = 3, .runs = {1, 2, 3, 0, 4, 5, 6, 0}}.bytes()).pixels,
            (File{1, 2, 3, 4, 5, 6}));
  EXPECT_EQ(
      imageOf(PcxFile{.width = 3, .bytesPerLine = 2, .runs = {1, 2, 3, 4, 5, 6}}.bytes()).pixels,
      (File{1, 2, 3, 4, 5, 6}));
}

TEST(Pcx, PaletteNeedsNoMarker) {
  EXPECT_EQ((*imageOf(PcxFile{.hasMarker = false}.bytes()).palette)[0], (Rgba{0, 255, 9, 255}));
}

TEST(Pcx, PlanesBecomeColours) {
  const PcxFile file{
      .width = 2, .height = 1, .planes = 3, .bytesPerLine = 2, .runs = {1, 2, 3, 4, 5, 6}};
  EXPECT_EQ(imageOf(file.bytes()).pixels, (File{1, 3, 5, 255, 2, 4, 6, 255}));
}

TEST(Tga, BottomUpRowsAreTurnedAndUnusedAlphaIsOpaque) {
  const File file =
      Writer().u8({0, 0, 2}).zeros(9).u16({1, 2}).u8({32, 0}).u8({1, 2, 3, 0, 4, 5, 6, 0});
  EXPECT_EQ(imageOf(file).pixels, (File{6, 5, 4, 255, 3, 2, 1, 255}));
}

TEST(Images, CutOffFilesAreRefused) {
  EXPECT_STREQ(decode(withoutLast(tgaFile(64, 64), 5000)).error().code, errors::kTruncated);
  EXPECT_STREQ(decode(PcxFile{.planes = 3}.bytes()).error().code, errors::kTruncated);
}

TEST(Images, HugeSizesAreRefusedFromTheHeader) {
  const File png = Writer().text("\x89PNG\r\n\x1a\n").zeros(8).u8({0, 1, 0, 0, 0, 0, 0, 1});
  const File jpeg =
      Writer().u8({0xFF, 0xD8, 0xFF, 0xE0, 0, 4, 0xFF, 0xC0, 0xFF, 0xC2, 0, 9, 8, 0, 1, 0x40, 0});
  const File bmp = Writer().text("BM", 14).i32({40, 1, -9000});
  for (const File& file : {png, jpeg, bmp, patched(tgaFile(1, 1), 12, uint16_t{8193}),
                           PcxFile{.height = 9000}.bytes()}) {
    EXPECT_STREQ(checkImage(file).error().code, errors::kTooLarge);
  }
}

TEST(Images, AFewBytesCannotAskForMillionsOfPixels) {
  const File tga = patched(tgaFile(1, 1), 12, 0x0F0F0F0F);
  const File png = Writer().text("\x89PNG\r\n\x1a\n").zeros(8).u8({0, 0, 15, 0, 0, 0, 15, 0});
  const File jpeg = Writer().u8({0xFF, 0xD8, 0xFF, 0xC0, 0, 9, 8, 15, 0, 15, 0});
  const File bmp = Writer().text("BM", 14).i32({40, 4000, 4000}).zeros(28);
  for (const File& file : {tga, patched(tga, 2, uint8_t{10}), png, jpeg, bmp}) {
    EXPECT_STREQ(checkImage(file).error().code, errors::kTruncated);
  }
}

TEST(Images, AJpegMayNotBeScannedWithoutEnd) {
  EXPECT_EQ(imageOf(jpegFile(8, 500)).pixelCount(), 64);
  EXPECT_TRUE(checkImage(jpegFile(4096, 64)));
  EXPECT_STREQ(checkImage(jpegFile(4096, 65)).error().code, errors::kTooLarge);
}

TEST(Images, AJpegWithTooManyHuffmanCodesShowsNothingThatItDoesNotHold) {
  constexpr size_t kCodeCounts = 2 + 69 + 13 + 5;
  const Result<Image> image = decode(patched(jpegFile(8, 1), kCodeCounts + 12, 0xFFFFFFFF));
  // stb gives up at the table, and calls that an image.
  ASSERT_TRUE(image);
  EXPECT_EQ(image->pixels[0], 0);  // The sanitiser fills fresh memory with 0xBE.
}

TEST(Tga, TheLongestRunsAreNotTakenForACut) {
  Writer file;
  file.u8({0, 0, 11}).zeros(9).u16({256, 256}).u8({8, 0});
  for (int run = 0; run < 512; ++run) file.u8({0xFF, 7});
  EXPECT_EQ(imageOf(file).pixelCount(), 256 * 256);
}

TEST(Dds, BlocksAndMasksAreDecoded) {
  const auto firstFour = [](const char* compression, const File& pixels) {
    const SharedBytes all = imageOf(ddsFile(compression, pixels)).pixels;
    return File(all.begin(), all.begin() + 16);
  };
  const File redToBlue = Writer().u16({0xF800, 0x001F}).i32({0b11100100});
  EXPECT_EQ(firstFour("DXT1", redToBlue),
            (File{255, 0, 0, 255, 0, 0, 255, 255, 170, 0, 85, 255, 85, 0, 170, 255}));
  EXPECT_EQ(firstFour("DXT1", Writer().u16({0x001F, 0xF800}).i32({0b11100100})),
            (File{0, 0, 255, 255, 255, 0, 0, 255, 127, 0, 127, 255, 0, 0, 0, 0}));
  EXPECT_EQ(firstFour("DXT3", Writer().i32({0xF210, 0}).bytes(redToBlue)),
            (File{255, 0, 0, 0, 0, 0, 255, 17, 170, 0, 85, 34, 85, 0, 170, 255}));
  EXPECT_EQ(firstFour("DXT5", Writer().u8({70, 0}).u16({07210, 0, 0}).bytes(redToBlue)),
            (File{255, 0, 0, 70, 0, 0, 255, 0, 170, 0, 85, 60, 85, 0, 170, 10}));
  EXPECT_EQ(firstFour("", Writer().u16({0xFC00, 0x03E0}).zeros(28)),
            (File{255, 0, 0, 255, 0, 255, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}));
  EXPECT_STREQ(decode(ddsFile("DXT5", redToBlue)).error().code, errors::kTruncated);
  EXPECT_STREQ(decode(ddsFile("ATI2", redToBlue)).error().code, errors::kUnsupportedFormat);
}

TEST(Tga, ReadsEachKindInEachOrder) {
  // Two pixels by two. Gives the red of each, from the top left.
  const auto reds = [](int kind, int bits, int order, const File& map, const File& pixels) {
    File file =
        Writer()
            .u8({1, map.empty() ? 0 : 1, kind, 5, 0, static_cast<int>(map.size() / 3), 0, 24})
            .zeros(4)
            .u8({2, 0, 2, 0, bits, order, '#'});
    for (const File& part : {map, pixels}) file.insert(file.end(), part.begin(), part.end());
    const Result<Image> image = decode(file);
    return image ? File{image->pixels[0], image->pixels[4], image->pixels[8], image->pixels[12]}
                 : File{};
  };
  EXPECT_EQ(reds(3, 8, 0x20, {}, {1, 2, 3, 4}), (File{1, 2, 3, 4}));
  EXPECT_EQ(reds(3, 8, 0, {}, {1, 2, 3, 4}), (File{3, 4, 1, 2}));
  EXPECT_EQ(reds(3, 8, 0x30, {}, {1, 2, 3, 4}), (File{2, 1, 4, 3}));
  EXPECT_EQ(reds(11, 16, 0x20, {}, {0x82, 7, 255, 0, 8, 255}), (File{7, 7, 7, 8}));
  EXPECT_EQ(reds(10, 16, 0x20, {}, {1, 0, 0x7C, 0xFF, 0x03, 0x81, 0, 0x40}),
            (File{255, 0, 131, 131}));
  EXPECT_EQ(reds(10, 32, 0x20, {}, {0x83, 1, 2, 3, 4}), (File{3, 3, 3, 3}));
  EXPECT_EQ(reds(1, 8, 0x20, {0, 0, 10, 0, 0, 20}, {5, 6, 6, 99}), (File{10, 20, 20, 10}));
  EXPECT_EQ(reds(1, 24, 0x20, {0, 0, 10}, File(12, 5)), File{});
  EXPECT_EQ(reds(11, 8, 0x20, {}, {0x81, 1}), File{});
}

}  // namespace mdl::test
