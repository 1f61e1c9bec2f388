#include "support/source_archives.h"

#include <gtest/gtest.h>

#include "files/gma.h"
#include "files/vpk.h"
#include "fixtures.h"

namespace mdl::test {
namespace {

NamedFiles addon() {
  return {{"models/a.md2", Md2File{.skins = {"models/a.tga"}}.bytes()},
          {"models/a.tga", tgaFile(4, 4)},
          {"b.v1.tga", textFile("tiny")}};
}

// The files that a search can find, in the order in which they came.
NamedFiles contentsOf(const Host& host) {
  NamedFiles found;
  for (FileId id = 0; id < host.files->index.size(); ++id)
    found.emplace_back(host.files->index.path(id), bytesOf((*host.files)[id].slice));
  return found;
}

std::string problemsOf(const Host& host) {
  std::string all;
  for (const Diagnostic& problem : host.gathered.problems) all += problem.message;
  return all;
}

std::string problemWith(const char* name, const File& bytes) {
  return problemsOf(Host({{name, bytes}}));
}

}  // namespace

TEST(Vpk, EveryLayoutGivesTheSameFilesOverItsFolder) {
  for (const int version : {1, 2}) {
    for (const int preload : {0, 9}) {
      for (const int parts : {0, 2}) {
        Host host(VpkFiles{addon(), version, preload, parts}.named("x"));
        EXPECT_EQ(contentsOf(host), addon());
        EXPECT_EQ(problemsOf(host), "");
        EXPECT_EQ((*host.open(host.gathered.models))->paths(), "models/a.md2 models/a.tga ");
      }
    }
  }
}

TEST(Vpk, ListingReadsNoFileAndNoPart) {
  const VpkFiles set{.files = {{"crate01.mdl", File(9)}, {"a.unknown", File(9)}}, .parts = 2};
  const Host host(set.named("game/x"));
  EXPECT_EQ(host.pathsOf(host.gathered.models), "game/crate01.mdl ");
  EXPECT_EQ(host.reads, 3);  // the probe, the header and the tree
}

TEST(Vpk, PartsAreFoundInAnyOrderAndCase) {
  NamedFiles set = VpkFiles{.files = addon(), .parts = 2}.named("x");
  std::swap(set[0], set[2]);
  set[0].first = "X_001.VPK";
  EXPECT_EQ(contentsOf(Host(set)), addon());
}

TEST(Vpk, AMissingOrShortPartLosesOnlyItsFiles) {
  NamedFiles set = VpkFiles{.files = addon(), .parts = 2}.named("x");
  const NamedFiles others{addon()[0], addon()[2]};
  set[2].second.resize(5);
  EXPECT_EQ(contentsOf(Host(set)), others);
  EXPECT_TRUE(problemsOf(Host(set)).starts_with("x_001.vpk ends at byte 5,"));
  set.pop_back();
  EXPECT_EQ(contentsOf(Host(set)), others);
  EXPECT_TRUE(problemsOf(Host(set)).starts_with("x_dir.vpk needs x_001.vpk for 1 of its files."));
}

TEST(Vpk, AFileThatIsAllPreloadNeedsNoPart) {
  const Host host({VpkFiles{.files = addon(), .preload = 4, .parts = 3}.named("x")[0]});
  EXPECT_EQ(contentsOf(host), NamedFiles{addon()[2]});
  EXPECT_TRUE(contains(problemsOf(host), "x_000.vpk and 1 other part for 2 of"));
}

TEST(Vpk, PartsAloneAskOnceForTheirDirectory) {
  const Host host({{"x_000.vpk", QuakeFile{}.bytes()}, {"x_001.vpk", File(9)}});
  EXPECT_TRUE(host.gathered.models.empty());
  ASSERT_EQ(host.gathered.problems.size(), 1);
  EXPECT_TRUE(contains(problemsOf(host), "Open x_dir.vpk"));
  // A whole VPK may be named like a part.
  EXPECT_EQ(contentsOf(Host(VpkFiles{addon()}.named("map_100"))), addon());
}

TEST(Vpk, OffsetsPassFourGigabytes) {
  constexpr size_t kOffsetField = 12 + sizeof "tga" + sizeof " " + sizeof "a" + 8;
  const File tree =
      patched(withoutLast(VpkFiles{{{"a.tga", File(9)}}, 1}.bytes(), 9), kOffsetField, UINT32_MAX);
  const uint64_t offset = uint64_t{UINT32_MAX} + tree.size();
  EXPECT_EQ(readVpkDirectory(tree, offset + 9)->entries.at(0).extent.offset, offset);
  EXPECT_EQ(readVpkDirectory(tree, offset + 8)->skipped, 1);
}

TEST(Vpk, SaysWhatIsWrong) {
  const File good = VpkFiles{addon(), 1}.bytes();
  EXPECT_TRUE(contains(problemWith("x.vpk", patched(good, 4, 0x30002)), "Titanfall"));
  EXPECT_TRUE(contains(problemWith("x.vpk", patched(good, 4, 3)), "version 3"));
  EXPECT_TRUE(contains(problemWith("x.vpk", patched(good, 8, -1)), "incomplete download"));
  EXPECT_TRUE(contains(problemWith("x.vpk", patched(good, 8, 20)), "from file 1 on"));
  EXPECT_TRUE(contains(problemWith("x.vpk", patched(good, 8, 2)), "has no end"));
  EXPECT_STREQ(findVpkDirectory(patched(good, 8, 1 << 30), kToTheEnd).error().code,
               errors::kTooLarge);
}

TEST(Vpk, ALongNameCannotMultiplyPastTheLimits) {
  const std::string name(limits::kMegabyte, 'f');
  EXPECT_TRUE(
      contains(problemWith("x.vpk", VpkFiles{{{name + "/a.tga", {}}}}.bytes()), "260 bytes"));
  const File many = VpkFiles{NamedFiles(40, {"a.tga", {}})}.bytes();
  EXPECT_TRUE(contains(problemWith((name + "/x.vpk").c_str(), many), "paths past the limit"));
}

TEST(FileIndex, ALooseFileOverridesAVpkWhicheverCameFirst) {
  FileIndex index;
  const FileId packed = index.add("tf/A.mdl", "tf/x_dir.vpk");
  const FileId loose = index.add("tf/a.mdl");
  index.add("tf/a.mdl", "tf/y_dir.vpk");
  EXPECT_EQ(index.find("tf/a.mdl"), loose);
  EXPECT_TRUE(index.isOverridden(packed));
}

TEST(Gma, IsAFolderOfItsOwnHoweverLongItsHeader) {
  NamedFiles expected = addon();
  for (auto& [path, bytes] : expected) path.insert(0, "x.gma/");
  for (const File& file :
       {gmaFile(addon()), gmaFile(addon(), 1), gmaFile(addon(), 3, std::string(600'000, 'd'))})
    EXPECT_EQ(contentsOf(Host({{"x.gma", file}})), expected);
}

TEST(Gma, SaysWhatIsWrong) {
  File good = gmaFile(addon());
  EXPECT_TRUE(contains(problemWith("x.gma", gmaFile({}, 4)), "version 4"));
  EXPECT_TRUE(contains(problemWith("x.gma", withoutLast(good, 1)), "1 of its files"));
  good.resize(70);
  EXPECT_TRUE(contains(problemWith("x.gma", good), "before the end of its list"));
}

TEST(Gma, SizesPassFourGigabytesAndCannotWrapRound) {
  const File list = gmaFile({{"a", {}}, {"b", {}}});
  const size_t sizeField = list.size() - 4 - 18 - 12;
  const uint64_t large = uint64_t{5} << 30;
  EXPECT_EQ(readGmaDirectory(patched(list, sizeField, large), 2 * large)->entries[1].extent.offset,
            large + list.size());
  EXPECT_EQ(readGmaDirectory(patched(list, sizeField, UINT64_MAX), large)->skipped, 2);
}

TEST(Gma, LzmaIsToldFromAPaletteAndStaysShutInAnUpload) {
  const File lzma = Writer().u8({0x5D}).i32({1 << 20, 99, 0}).zeros(9);
  EXPECT_TRUE(isLzma(lzma));
  EXPECT_FALSE(isLzma(File(Writer().u8({0x5D}).zeros(767))));
  HostFile upload = hostFile("x.gma", lzma);
  upload.mostUnpackedBytes = limits::kMegabyte;
  EXPECT_EQ(Host(std::vector{upload}).reads, 1);
}

TEST(Bz2, StandsForTheFileInsideUnlessThatIsThereToo) {
  EXPECT_EQ(withoutBz2("a/b.dx90.vtx.BZ2"), "a/b.dx90.vtx");
  EXPECT_EQ(withoutBz2("a.tar.bz2"), "a.tar.bz2");
  const Host host({{"m/a.md2.bz2", {}}, {"m/a.tga.bz2", {}}, {"m/a.tga", {}}});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "m/a.md2 ");
  EXPECT_EQ(host.pathsOf(host.gathered.companions), "m/a.tga ");
}

TEST(Bz2, AStrangersStaysShut) {
  HostFile upload = hostFile("a.mdl.bz2", textFile("BZh9"));
  upload.mostUnpackedBytes = limits::kMegabyte;
  const Host host(std::vector{upload});
  EXPECT_TRUE(host.gathered.models.empty());
  EXPECT_EQ(host.reads, 1);
}

}  // namespace mdl::test
