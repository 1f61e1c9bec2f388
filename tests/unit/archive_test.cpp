#include <gtest/gtest.h>

#include "files/pak.h"
#include "fixtures.h"
#include "library/file_kind.h"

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
  const ArchiveDirectory directory = *readPakDirectory(listing, 100);
  ASSERT_EQ(directory.entries.size(), 1);
  EXPECT_EQ(directory.entries[0].path, "a.mdl");
  EXPECT_EQ(directory.skipped, 2);
}

TEST(Pak, DaikatanasLongerEntriesAreKnownEvenWhereTheyDivideEvenly) {
  Writer listing;
  for (int i = 0; i < 8; ++i) listing.text("a.dkm", 56).i32({12, 4, 4, 0});
  const Result<ArchiveDirectory> directory = readPakDirectory(File(listing), 1000);
  ASSERT_FALSE(directory);
  EXPECT_TRUE(contains(directory.error().message, "Daikatana"));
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

TEST(Gathering, GoesByNamesInFoldersAndByContentForLooseFiles) {
  const File model = QuakeFile{}.bytes();
  const Host host({{"mod/a.mdl", {}},
                   {"mod/a.tga", {}},
                   {"mod/readme.txt", model},
                   {"mod/model.bin", model},
                   {"download.txt", model},
                   {"skin.pcx", {}},
                   {"notes.txt", {}}});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "download.txt mod/a.mdl mod/model.bin ");
  EXPECT_EQ(host.pathsOf(host.gathered.loose), "skin.pcx notes.txt ");
  EXPECT_EQ(host.pathsOf(host.gathered.spares), "skin.pcx ");
  EXPECT_EQ(host.reads, 4);
}

TEST(Gathering, ReadsPaksInsidePaksUpToTheLimit) {
  File archive = pakFile({{"./progs\\a.mdl", QuakeFile{}.bytes()}});
  for (int depth = 1; depth < limits::kArchiveDepth; ++depth)
    archive = pakFile({{"in/a.pak", archive}});
  Host host({{"a.pak", archive}});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "in/in/progs/a.mdl ");
  EXPECT_TRUE(host.open(host.gathered.models));

  const Host deeper({{"a.pak", pakFile({{"b.pak", archive}})}});
  EXPECT_STREQ(candidates(*deeper.files, deeper.gathered, "").error().code, errors::kTooLarge);
}

// Stands for an archive that starts with `mark`, and that the host lists.
static HostFile listedArchive(std::string_view path, std::string_view mark,
                              std::vector<HostFile> entries, uint64_t unpackedBytes = 0) {
  const auto archive = std::make_shared<MemoryFile>(textFile(mark));
  for (HostFile& entry : entries) entry.isLoose = false;
  archive->entries = std::move(entries);
  archive->unpackedBytes = unpackedBytes;
  return {.source = archive, .path = std::string(path), .isLoose = true};
}

static constexpr std::string_view kRarMark = "Rar!\x1A\x07";

static HostFile zipAroundRar() {
  const HostFile rar = listedArchive("a.rar", kRarMark, {hostFile("a.mdl", {})});
  return listedArchive("pack.zip", "PK\x03\x04", {rar, hostFile("z/z.mdl", {})});
}

TEST(Archives, OnlyACompressedFileThatIsNamedAsATarIsOne) {
  for (const char* name : {"a.RAR", "a.7z", "a.tar", "a.tgz", "a.1.TAR.GZ", "a.tar.xz"})
    EXPECT_TRUE(isArchiveName(name)) << name;
  for (const char* name : {"app.js.gz", "tar.gz", "a.tar/b.gz"})
    EXPECT_FALSE(isArchiveName(name)) << name;
}

TEST(Archives, ATarIsKnownWhateverItsFirstFileIsCalled) {
  const std::string start = "PACK/" + std::string(252, ' ') + "ustar";
  EXPECT_TRUE(archiveFormatOf("download", textFile(start))->isSequential);
}

TEST(Gathering, ModelsInASequentialArchiveComeLast) {
  const Host host(std::vector{zipAroundRar()});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "pack.zip/z/z.mdl pack.zip/a.rar/a.mdl ");
}

TEST(Gathering, AStrangersSequentialArchiveStaysShut) {
  HostFile zip = zipAroundRar();
  zip.mostUnpackedBytes = limits::kMegabyte;
  const Host host(std::vector{zip});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "pack.zip/z/z.mdl ");
  EXPECT_TRUE(host.gathered.problems.empty());
}

TEST(Gathering, SequentialArchivesShareOneLimitEvenIfTheyFail) {
  constexpr uint64_t kShare = limits::kInflatedBytes * 2 / 5;
  const Host host(std::vector{listedArchive("a.rar", kRarMark, {hostFile("a.mdl", {})}, kShare),
                              listedArchive("bad.rar", kRarMark, {}, kShare),
                              listedArchive("c.rar", kRarMark, {hostFile("c.mdl", {})}, kShare)});
  EXPECT_EQ(host.pathsOf(host.gathered.models), "a.rar/a.mdl ");
  ASSERT_EQ(host.gathered.problems.size(), 2);
  EXPECT_STREQ(host.gathered.problems[1].code, errors::kTooLarge);
}

TEST(Gathering, AnEntryIsNamedByTheEndOfItsPath) {
  const Host host(
      {{"a.pak", pakFile({{"x/progs/b.mdl", {}}, {"progs/b.mdl", {}}, {"ab.mdl", {}}})}});
  const auto chosen = [&](const char* entry) {
    const Result<std::vector<FileId>> models = candidates(*host.files, host.gathered, entry);
    return models ? host.pathsOf(*models) : models.error().message;
  };
  EXPECT_EQ(chosen("B.MDL"), "progs/b.mdl ");
  EXPECT_EQ(chosen("x\\progs\\b.mdl"), "x/progs/b.mdl ");
  EXPECT_EQ(chosen("c.mdl"), "a.pak has no model \"c.mdl\".");
}

TEST(Opening, TakesTheFirstThatLoadsAndOtherwiseFailsAsTheFirstDid) {
  Host host({{"a.mdl", textFile("MDLX")},
             {"b.mdl", {}},
             {"c.md2", Md2File{}.bytes()},
             {"skin.pcx", PcxFile{}.bytes()},
             {"spare.tga", tgaFile(1, 1)}});
  const Opened opened = host.open(host.gathered.models);
  EXPECT_EQ((*opened)->paths(), "c.md2 skin.pcx spare.tga ");
  EXPECT_STREQ((*opened)->built.ingredients()[1].role, "nearby");
  EXPECT_STREQ((*opened)->built.ingredients()[2].role, "added");
  EXPECT_TRUE(host.open({0, 1}).error().message.starts_with("a.mdl is a Warcraft III"));
}

TEST(FileKinds, MacShadowsAreNoModels) {
  EXPECT_EQ(kindFromName("mod/OGRE.MDL"), FileKind::Model);
  EXPECT_EQ(kindFromName("__MACOSX/mod/._ogre.mdl"), FileKind::Unrelated);
}

}  // namespace mdl::test
