#include <gtest/gtest.h>

#include "files/file_kind.h"
#include "fixtures.h"
#include "formats/pak.h"

namespace mdl::test {

TEST(Pak, DirectoryMustBeWholeAndInside) {
  const auto find = [](int64_t offset, int64_t size) {
    return findPakDirectory(File(Writer().text("PACK").i32({offset, size})), 3'000'000'000);
  };
  EXPECT_EQ(find(2'999'999'872, 128)->offset, 2'999'999'872);
  EXPECT_STREQ(find(2'999'999'873, 128).error().code, errors::kTruncated);
  EXPECT_STREQ(find(12, 65).error().code, errors::kInvalid);
  EXPECT_STREQ(find(12, 1 << 30).error().code, errors::kTooLarge);
  EXPECT_TRUE(contains(find(12, 72).error().message, "Daikatana"));
}

TEST(Pak, EntriesBeyondTheEndAreSkipped) {
  const File listing = Writer()
                           .text("a.mdl", 56)
                           .i32({12, 88})
                           .text("b", 56)
                           .i32({12, 89})
                           .text("c", 56)
                           .i32({-1, 2});
  const PakDirectory directory = readPakDirectory(listing, 100);
  ASSERT_EQ(directory.entries.size(), 1);
  EXPECT_EQ(directory.entries[0].path, "a.mdl");
  EXPECT_EQ(directory.skipped, 2);
}

TEST(FileIndex, LaterArchivesWinWhateverOrderTheyCameIn) {
  FileIndex index;
  index.add("id1/progs/a.mdl", "id1/pak2.pak");
  const FileId winner = index.add("id1/Progs/A.mdl", "id1/PAK10.PAK");
  index.add("id1/progs/a.mdl", "id1/PAK10.PAK");
  index.add("id1/progs/a.mdl", "id1/pak0.pak");
  index.add("id1/progs/a.mdl");
  EXPECT_EQ(listModels(index, {0, 1, 2, 3, 4}), std::vector<FileId>{winner});
  const FileId zipped = index.add("id1/progs/a.mdl", "id1/a.pk3");
  EXPECT_EQ(index.find("id1/progs/a.mdl"), zipped);
}

TEST(FileIndex, ModelsAreListedAsPeopleCountWithBodiesFirst) {
  FileIndex index;
  for (const char* path : {"m10.mdl", "M2.mdl", "m2.mdl", "p/a_grenades.md2", "p/tris.md2"})
    index.add(path);
  EXPECT_EQ(listModels(index, {0, 1, 2, 3, 4}), (std::vector<FileId>{1, 2, 0, 4, 3}));
}

TEST(FileKinds, MacShadowsAreNoModels) {
  EXPECT_EQ(kindFromName("mod/OGRE.MDL"), FileKind::Model);
  EXPECT_EQ(kindFromName("__MACOSX/mod/._ogre.mdl"), FileKind::Unrelated);
}

}  // namespace mdl::test
