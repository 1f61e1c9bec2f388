#include <gtest/gtest.h>

#include "companions/additions.h"
#include "fixtures.h"
#include "images/palette_file.h"

namespace mdl::test {
namespace {

// The ways in which editors save the same Latin-1 text.
std::vector<File> savedAs(std::string_view latin1) {
  Writer utf8;
  Writer crlf;
  Writer cr;
  Writer little;
  Writer big;
  for (const uint8_t c : latin1) {
    c < 0x80 ? utf8.u8({c}) : utf8.u8({0xC0 | c >> 6, 0x80 | (c & 0x3F)});
    c == '\n' ? crlf.text("\r\n") : crlf.u8({c});
    cr.u8({c == '\n' ? '\r' : c});
    little.u8({c, 0});
    big.u8({0, c});
  }
  return {utf8,
          Writer().text("\xEF\xBB\xBF").bytes(utf8),
          crlf.u8({0x1A}),
          cr,
          little,
          Writer().u16({0xFEFF}).bytes(little),
          Writer().u8({0xFE, 0xFF}).bytes(big)};
}

std::shared_ptr<OpenDocument> tenFrames() {
  return open(QuakeFile{.frames = framesNamed(numbered("frame", 10))}.bytes());
}

}  // namespace

TEST(FrameGroups, ReadTheSameInEveryEncoding) {
  for (const File& file :
       savedAs("// made by hand\n0 3 10 1 caf\xE9\n\n3\t4 5.5 0 // fall down\n7 1\n")) {
    const auto document = tenFrames();
    ASSERT_TRUE(document->take("test.mdl.FrameGroups", file));
    EXPECT_EQ(describe(document->model.clips), "café:0+3 fall down:3+4 group2:7+1 extra:8+2");
    const std::vector<Clip>& clips = document->model.clips.clips;
    EXPECT_EQ(clips[1].fps, 5.5F);
    EXPECT_FALSE(clips[1].loops);
    EXPECT_TRUE(clips[2].loops && clips[2].fps == 20);
  }
}

TEST(FrameGroups, AMistakeNamesItsLineAndChangesNothing) {
  const auto document = tenFrames();
  const Failure failure = document->take("a.framegroups", textFile("0 3\n\nthree 4\n")).failure();
  EXPECT_TRUE(failure.value().message.starts_with("a.framegroups has a mistake in line 3"));
  EXPECT_FALSE(document->take("a.framegroups", textFile("50 3")));
  EXPECT_EQ(describe(document->model.clips), "frame:0+10");
}

TEST(FrameGroups, ClipsPastTheEndAreCutWithAWarning) {
  const auto document = tenFrames();
  ASSERT_TRUE(document->take("a.framegroups", textFile("0 99 10 1 all\n99 5")));
  EXPECT_EQ(describe(document->model.clips), "all:0+10");
  EXPECT_TRUE(contains(warning(document->warnings(), "clips-out-of-range"), "104 frames"));
}

TEST(QuakeC, FrameLinesReadTheSameInEveryEncodingAndCommentsHideThem) {
  for (const File& file :
       savedAs("/* \xA9 1996\n$frame no1\n*/\n$frame stand1 stand2 // $frame no2\n//$frame no3\n"
               "string s = \"/*\";\n  $FRAME\trun1 /* no4 */ run2\n$frame run3\nvoid() f = [$run1, "
               "f] {};\n")) {
    const auto document = tenFrames();
    ASSERT_TRUE(document->take("Test.QC", file));
    EXPECT_EQ(describe(document->model.clips), "stand:0+2 run:2+3 extra:5+5");
  }
}

TEST(QuakeC, NumbersAreFramesSoAGroupCountsOnce) {
  const auto document = open(QuakeFile{.frames = {{numbered("a", 3), {1, 2, 3}}, {}, {}}}.bytes());
  ASSERT_TRUE(document->take("a.qc", textFile("$frame burn go1 go2")));
  EXPECT_EQ(describe(document->model.clips), "burn:0+3 go:3+2");
}

TEST(PaletteFiles, JascReadsTheSameInEveryEncoding) {
  for (const File& file : savedAs("jasc-pal\n0100\n2\n1 2 3\n 4\t5 6 \n")) {
    EXPECT_EQ((*loadPalette(file))[1], (Rgba{4, 5, 6, 255}));
  }
  EXPECT_TRUE(contains(loadPalette(textFile("JASC-PAL\n0100\n2\n1 2 3\n4 5 256")).error().message,
                       "colour 2 of 2"));
  EXPECT_STREQ(loadPalette(textFile("JASC-PAL\n0100\n256\n1 2 3")).error().code,
               errors::kTruncated);
}

TEST(PaletteFiles, RawMicrosoftAndPcxAreReadAndALightingTableIsNot) {
  EXPECT_EQ((*loadPalette(File(768, 9)))[255], (Rgba{9, 9, 9, 255}));
  EXPECT_EQ(
      (*loadPalette(
          File(Writer().text("RIFF", 8).text("PAL data", 12).u16({0x300, 1}).u8({1, 2, 3, 0}))))[0],
      (Rgba{1, 2, 3, 255}));
  EXPECT_EQ((*loadPalette(PcxFile{}.bytes()))[1], (Rgba{1, 254, 9, 255}));
  EXPECT_TRUE(contains(loadPalette(File(16385)).error().message, "lighting table"));
}

}  // namespace mdl::test
