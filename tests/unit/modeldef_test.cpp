// GZDoom's MODELDEF.
#include "material_fixtures.h"

namespace mdl::test {
namespace {

// Its surfaces have one name, so only their numbers tell them apart.
const File kPost = Md3File{.surfaces = {{"s", {"Material"}}, {"s", {"Material"}}}}.bytes();

NamedFiles modWith(const NamedFiles& texts) {
  return with(with({{"mod/models/lamps/post.md3", kPost}}, texts),
              imagesNamed("mod/models/art/brass.tga mod/models/art/iron.tga"));
}

// What it wears in each skin, by the images' names.
std::string skinsOf(const std::shared_ptr<OpenDocument>& document) {
  std::string text;
  for (const Skin& skin : document->model.skins) {
    text += skin.name + ":";
    for (const uint32_t material : skin.materials) {
      const std::string& file = document->model.materials[material].file;
      text += join({" ", file.empty() ? "none" : path::stem(file)});
    }
    text += "; ";
  }
  return text;
}

std::string skinsBy(const std::string& text) {
  return skinsOf(searched(modWith({{"mod/MODELDEF", textFile(text)}})));
}

std::string block(const std::string& actor, const std::string& settings) {
  return "Model " + actor + "\n{\nPath \"models\"\nModel 0 \"lamps/post.md3\"\n" + settings +
         "\n}\n";
}

const std::string kBrass = block("Post", "Skin 0 \"art/brass.tga\"");

TEST(Modeldef, NamesImagesFromItsPathOrTheRootHoweverItIsSaved) {
  const std::string text =
      "// Skin 0 \"x\"\nModel Post /* a\nb */ {\n Model 1 \"models/lamps/post.md3\"\n"
      " SurfaceSkin 1 0 \"models/art/iron.tga\"\n Path \"models/art/\"\n"
      " SurfaceSkin 1 1 brass.png\n Scale 1.0 1.0 1.0\n FrameIndex SKIN A 1 0\n}\n";
  for (const File& file : savedEveryWay(text)) {
    const auto document = searched(modWith({{"mod/modeldef.lamps.txt", file}}));
    EXPECT_EQ(lowerCase(skinsOf(document)), "post: iron brass; ") << asChars(file);
    EXPECT_EQ(codesOf(show(document)), "");
  }
}

TEST(Modeldef, SkinCoversEverySurfaceAndOneThatIsLeftOutKeepsItsOwn) {
  EXPECT_EQ(skinsBy(block("A", "SurfaceSkin 0 1 art/iron.tga Skin 0 art/brass.tga")),
            "A: brass brass; ");
  EXPECT_EQ(skinsBy(block("A", "SurfaceSkin 0 1 art/iron.tga")), "A: none iron; ");
}

TEST(Modeldef, EachDifferentSetOfImagesIsASkinAndAnotherModelsIsNot) {
  const std::string others =
      "Model B { Model 0 models/other/post.md3 Skin 0 models/art/iron.tga }\n" +
      block("Post", "Skin 0 art/brass.tga Model 1 lamps/lamp.md3 Skin 1 art/iron.tga");
  EXPECT_EQ(skinsBy(others + kBrass + kBrass), "Post: brass brass; ");
  EXPECT_EQ(skinsBy(block("A", "Skin 0 art/iron.tga FrameIndex POST A 0 0 Skin 0 art/brass.tga") +
                    kBrass),
            "A: iron iron; A: brass brass; ");
}

TEST(Modeldef, AnActorThatNamesNoImageWearsTheModelsOwn) {
  EXPECT_EQ(skinsBy(block("Plain", "") + kBrass), "Post: brass brass; Plain: none none; ");
  EXPECT_EQ(skinsBy(block("Plain", "")), skinsBy(""));
}

TEST(Modeldef, AnIncludeMayCountFromItsIncluderButItsModelsCountFromTheRoot) {
  const std::string other = "Model B { Model 0 models/other/post.md3 Skin 0 models/art/iron.tga }";
  const auto skinsWith = [](const std::string& included) {
    return skinsOf(searched(modWith({{"mod/MODELDEF", textFile("#include \"models/all.txt\"")},
                                     {"mod/models/all.txt", textFile("#include \"./lamps/a.txt\"")},
                                     {"mod/models/lamps/a.txt", textFile(included)}})));
  };
  EXPECT_EQ(skinsWith(kBrass), "Post: brass brass; ");
  EXPECT_EQ(skinsWith(other), skinsBy(""));
}

TEST(Modeldef, IncludesAreFollowedOnceAndAShareHasThoseThatLeadToTheModel) {
  const auto document = searched(modWith(
      {{"mod/MODELDEF.txt",
        textFile("#include \"defs/all\"\n#include \"x.txt\"\n#include \"gone.txt\"")},
       {"mod/x.txt", textFile("Model X { }")},
       {"mod/defs/all", textFile("#include \"MODELDEF.txt\" #include \"Actors\\Post.def\"")},
       {"mod/actors/post.def", textFile("#include \"defs/all\"\n" + kBrass)}}));
  EXPECT_EQ(document->paths(),
            "mod/models/lamps/post.md3 mod/actors/post.def mod/defs/all mod/MODELDEF.txt "
            "mod/models/art/brass.tga ");
  for (const auto& each : {document, shared(*document)}) {
    EXPECT_EQ(skinsOf(each), "Post: brass brass; ");
    EXPECT_EQ(codesOf(show(each)), "");
  }
}

TEST(Modeldef, AMissingIncludeIsNamedIfNothingElseDressesTheModel) {
  const auto document = searched(modWith({{"mod/MODELDEF", textFile("#include \"gone.txt\"")}}));
  EXPECT_TRUE(
      warning(document->warnings(), "missing-include").starts_with("MODELDEF includes gone.txt"));
}

TEST(Modeldef, LooseFilesGoByTheirNames) {
  const NamedFiles loose = with({{"post.md3", kPost},
                                 {"MODELDEF.txt", textFile("#include \"actors/post.txt\"")},
                                 {"post.txt", textFile(kBrass)},
                                 {"readme.txt", textFile("Hello")}},
                                imagesNamed("brass.tga iron.tga"));
  EXPECT_EQ(skinsOf(searched(loose)), "Post: brass brass; ");
  EXPECT_EQ(Host(loose).gathered.spares.size(), 2);

  const auto document = dropped({loose[0], loose[2], loose[4]});
  EXPECT_EQ(skinsOf(shared(*document)), "Post: brass brass; ");
  EXPECT_EQ(
      drop(*document, loose[1].first, loose[1].second),
      "MODELDEF.txt names no skin for post.md3. It includes other files, so open the whole mod.");
}

TEST(Modeldef, OneInAFolderOfModelsNeedsNoneOfTheFoldersAboveIt) {
  const NamedFiles files{{"lamps/post.md3", kPost}, {"modeldef.txt", textFile(kBrass)}};
  EXPECT_EQ(skinsOf(searched(with(files, imagesNamed("art/brass.tga")))), "Post: brass brass; ");
}

TEST(Modeldef, DressesAnIqmAndAnMd2) {
  const File text = textFile(
      "Model A { Path models/art Model 0 ../a.iqm Model 1 ../tris.md2 Skin 0 iron.tga Skin 1 "
      "brass.tga }");
  const NamedFiles rest = modWith({{"mod/MODELDEF", text}});
  EXPECT_EQ(skinsOf(searched(with({{"mod/models/a.iqm", IqmFile().bytes()}}, rest))), "A: iron; ");
  const File md2 = Md2File{.skins = {"c:/work/old.pcx"}}.bytes();
  const auto found = searched(with({{"mod/models/tris.md2", md2}}, rest));
  const auto given = dropped({{"tris.md2", md2}, {"MODELDEF", text}, {"brass.tga", tgaFile(1, 1)}});
  for (const auto& each : {found, shared(*found), given, shared(*given)}) {
    EXPECT_EQ(each->model.coverOf(0).file, "brass.tga");
    EXPECT_EQ(codesOf(show(each)), "");
  }
}

TEST(Modeldef, ItsLimitsAreNamed) {
  const auto cutOf = [](const std::string& text) {
    return warning(searched(modWith({{"mod/MODELDEF", textFile(text)}}))->warnings(), "too-large");
  };
  std::string skins;
  for (const std::string& name : numbered("s", limits::kSkinFiles + 1))
    skins += block("A", "Skin 0 " + name);
  EXPECT_TRUE(contains(cutOf(skins), "limit of 256 skins"));
  std::string includes;
  for (int i = 0; i < limits::kScriptFiles; ++i) includes += "#include MODELDEF\n";
  EXPECT_TRUE(contains(cutOf(includes), "limit of 2,000 files"));
  EXPECT_TRUE(contains(cutOf(std::string(limits::kScriptBytes + 1, ' ')), "limit is 4 MB"));
}

}  // namespace
}  // namespace mdl::test
