// A Source model's meshes, and how its files are found.
#include "check/engines.h"
#include "library/main_model.h"
#include "page.h"
#include "source_fixtures.h"
#include "support/source_archives.h"

namespace mdl::test::source {
namespace {

using Kind = Change::Kind;

// The corners of each triangle on show, in their order.
std::string trianglesOf(const Viewer& viewer) {
  const Model& model = viewer.document()->model;
  std::string all;
  for (const mdl::Mesh& mesh : model.meshes) {
    for (const uint32_t index :
         model.shows(mesh, viewer.inputs().body) ? mesh.indices : std::vector<uint32_t>()) {
      const glm::ivec3 place(model.skeleton->vertices[mesh.corners[index].vertex].position);
      all += join({place.x, place.y / 10, place.z / 10, " "});
    }
  }
  return all;
}

constexpr const char* kSquare = "000 010 001 010 011 001 ";

NamedFiles inFolder(const std::string& folder, NamedFiles files) {
  for (auto& [name, bytes] : files) name.insert(0, folder);
  return files;
}

NamedFiles loose(NamedFiles files) {
  for (auto& [name, bytes] : files) name = std::string(path::name(name));
  return files;
}

std::string failedRules(const Model& model) {
  std::string all;
  for (const Verdict& verdict : checkEngines(model)) {
    for (const mdl::Rule& rule : verdict.rules) {
      if (!rule.passes && verdict.rules[0].passes)
        all += join({verdict.engine, ":", rule.name, " "});
    }
  }
  return all;
}

TEST(SourceMeshes, AreTheSameWithFixupsAndWithEitherSizeOfRecord) {
  for (const int version : {44, 46, 47, 48, 49}) {
    for (const bool isLong : {false, true}) {
      const Viewer viewer = show(
          SourceFile{.version = version, .lods = 2, .hasFixups = isLong, .hasLongRecords = isLong});
      EXPECT_EQ(trianglesOf(viewer), kSquare) << version;
      EXPECT_EQ(codesOf(viewer), "");
    }
  }
}

TEST(SourceMeshes, MayBeStripsOrQuads) {
  EXPECT_EQ(trianglesOf(show(SourceFile{.stripFlags = 2})), kSquare);
  EXPECT_EQ(trianglesOf(show(SourceFile{.version = 49, .stripFlags = 2})),
            "000 011 001 000 010 011 ");
}

TEST(SourceMeshes, OfferBodyGroupsSkinsAndLevelsOfDetail) {
  const SourceFile model{.parts = {{{Mesh{}}, {}}, {{}, {{.slot = 1, .at = {5, 0, 0}}}}},
                         .materials = {"paint", "red", "blue"},
                         .families = {{0, 1}, {0, 2}},
                         .lods = 2};
  Viewer viewer = show(model);
  EXPECT_EQ(trianglesOf(viewer), kSquare);
  EXPECT_EQ(trianglesOf(set(viewer, "body=3&lod=1&skin=1")), "500 510 501 ");
  const Model& shown = viewer.document()->model;
  EXPECT_EQ(shown.trianglesIn(2), 2U);
  EXPECT_EQ(shown.materialOn(shown.meshes[1], viewer.skin()).name, "blue");
  EXPECT_EQ(shown.coverOf(0).name, "red");
}

TEST(SourceMeshes, MayBeEmptyAndAreThenLeftOut) {
  const Viewer viewer = show(SourceFile{.parts = {{{{.at = {5, 0, 0}, .isEmpty = true}, Mesh{}}}}});
  EXPECT_EQ(viewer.document()->model.meshes.size(), 1U);
  EXPECT_EQ(trianglesOf(viewer) + codesOf(viewer), kSquare);
}

TEST(SourceMeshes, LeaveOutATriangleWithABoneThatDoesNotExist) {
  const Viewer viewer = show(SourceFile{.parts = {{{Mesh{}, {.weights = {{9, 1}}}}}}});
  EXPECT_EQ(trianglesOf(viewer), kSquare);
  EXPECT_EQ(codesOf(viewer), "bad-triangles");
}

TEST(SourceFiles, WithoutAMeshFileTheSkeletonShowsAndEachIsTakenLater) {
  const SourceFile model;
  Page page({{"A.mdl", model.mdl()}});
  EXPECT_TRUE(page.model().isCarrier);
  EXPECT_EQ(warning(page.model().warnings, "missing-mesh"),
            "models/a.vvd and models/a.dx90.vtx were not found, so only the skeleton shows.");
  EXPECT_EQ(failedRules(page.model()), "source:Mesh files source-later:Mesh files ");
  EXPECT_EQ(page.drop({{"a.vvd", model.vvd()}}), Kind::Rebuilt);
  page.drop({{"a.sw.vtx", model.vtx()}, {"a.phy", File(9)}});
  EXPECT_EQ(page.errors + page.codes(), "missing-textures");
  EXPECT_EQ(page.model().details.triangles, 2U);
  page.drop(loose({paintFiles()[1]}));
  EXPECT_EQ(page.errors,
            "base.vtf is not one of the files that A.mdl uses. A texture needs the .vmt that names "
            "it.\n");
  page.drop(loose(paintFiles()));
  EXPECT_EQ(page.errors + page.codes(), "");
}

TEST(SourceFiles, ChecksumsChooseAmongSeveralAndAMismatchIsToldOf) {
  const NamedFiles stale = SourceFile{.checksum = 5}.files();
  NamedFiles files = SourceFile().files() + paintFiles();
  files[2] = stale[2];
  const Viewer viewer = show(files);
  EXPECT_EQ(trianglesOf(viewer), kSquare);
  EXPECT_EQ(warning(viewer.warnings(), "checksum-mismatch"),
            "a.dx90.vtx is from another compile than a.mdl: their checksums differ. The game "
            "refuses that.");
  EXPECT_EQ(failedRules(viewer.document()->model), "source:Checksums source-later:Checksums ");
  files.emplace_back("models/a.dx80.vtx", SourceFile().vtx());
  EXPECT_EQ(codesOf(show(files)), "");
  files[1].second = SourceFile{.checksum = 5, .parts = {}}.vvd();
  EXPECT_EQ(warning(show(files).warnings(), "bad-companion"),
            "a.vvd is from another compile than a.mdl: their checksums differ. It does not fit.");
}

TEST(SourceFiles, EveryCountIsBoundedByTheFilesSize) {
  NamedFiles files = SourceFile().files() + paintFiles();
  files[2].second = patched(files[2].second, 28, 16'000);
  EXPECT_TRUE(warning(show(files).warnings(), "bad-companion")
                  .starts_with("a.dx90.vtx ends in its body parts"));
  EXPECT_TRUE(loadError(patched(files[0].second, 156, 200))
                  .message.starts_with("test.mdl ends in its bones"));
}

TEST(SourceFiles, WhatIsNotNeededIsNotReadAndDamageThereCostsOnlyThat) {
  NamedFiles files = SourceFile{.attachments = {"muzzle"}}.files() + paintFiles();
  files[0].second = patched(files[0].second, 400, 0x7FFFFFF1);
  EXPECT_EQ(codesOf(show(files)), "");
  files[0].second = patched(files[0].second, 244, 0x7FFFFFF1);
  const Viewer viewer = show(files);
  EXPECT_EQ(codesOf(viewer), "bad-table");
  EXPECT_EQ(trianglesOf(viewer), kSquare);
  EXPECT_EQ(codesOf(show(SourceFile{.families = {{4}}})), "bad-skin-table");
}

TEST(SourceFiles, RelativesAndPartsAreNamed) {
  const std::pair<File, const char*> files[] = {
      {SourceFile{.version = 37}.mdl(), "before the Source engine's release"},
      {SourceFile{.version = 53, .materials = {"\xE9\xFF"}}.mdl(), "Titanfall 2"},
      {SourceFile{.version = 52}.mdl(), "a Titanfall model"},
      {SourceFile{.version = 2531}.mdl(), "Vampire: Bloodlines"},
      {textFile("TSDI...."), "for a console"},
      {Writer().i32({900}).u16({12, 0}).i32({8, 3}), "Source 2"},
      {SourceFile().vvd(), "(VVD). Open the .mdl"},
      {SourceFile().vtx(), "(VTX). Open the .mdl"},
      {SourceFile().ani(), "(ANI). Open the .mdl"}};
  for (const auto& [file, words] : files)
    EXPECT_TRUE(contains(loadError(file).message, words)) << loadError(file).message;
}

TEST(SourceFiles, TheEnginesLimitsAreChecked) {
  const SourceFile model{.bones = std::vector<Bone>(129),
                         .materials = std::vector<std::string>(33, "paint")};
  EXPECT_EQ(failedRules(opened(model.files())->model), "source:Bones source:Materials ");
}

TEST(SourceFinding, TriesEachMaterialFolderInAnyCase) {
  const SourceFile model{.materials = {"Things\\PAINT"},
                         .folders = {"nowhere\\", "/other/../MODELS//"}};
  EXPECT_EQ(opened(inFolder("Addon/", model.files("Models/A") + paintFiles()))->paths(),
            "Addon/Models/A.mdl Addon/Models/A.vvd Addon/Models/A.dx90.vtx "
            "Addon/materials/models/things/paint.vmt Addon/materials/models/things/base.vtf ");
}

TEST(SourceFinding, TakesFilesThatHaveLostTheirFoldersAndSaysWhenItGuesses) {
  EXPECT_EQ(Page(loose(SourceFile().files() + paintFiles())).codes(), "");
  const Viewer viewer = show(SourceFile{.folders = {"elsewhere/"}}.files() + paintFiles());
  EXPECT_EQ(warning(viewer.warnings(), "guessed-skin"),
            "materials/elsewhere/paint.vmt was not found, so materials/models/things/paint.vmt "
            "stands in.");
  EXPECT_EQ(codesOf(viewer), "guessed-skin");
}

TEST(SourceFinding, CountsSeveralArchivesAsOneFolder) {
  const Page page({{"addon.gma", gmaFile(SourceFile().files())},
                   {"game/textures.vpk", VpkFiles{paintFiles()}.bytes()}});
  EXPECT_EQ(page.codes(), "");
}

TEST(SourceFinding, AGamesFolderMendsTheModelOnShowAndLaterOnes) {
  const SourceFile player{.includes = {"models/m_anm.mdl"}};
  Page page(inFolder("addon/", player.files()));
  EXPECT_EQ(page.workspace.document().wants,
            (std::vector<std::string>{"materials/models/things/paint.vmt", "models/m_anm.mdl"}));
  const NamedFiles anims = SourceFile{.sequences = {{"run"}}, .parts = {}}.files("models/m_anm");
  EXPECT_EQ(page.drop(inFolder("game/", paintFiles() + anims + SourceFile().files("models/crate"))),
            Kind::Rebuilt);
  EXPECT_EQ(page.model().path + page.codes(), "addon/models/a.mdl");
  EXPECT_EQ(page.drop(inFolder("next/", player.files("models/b"))), Kind::Opened);
  EXPECT_EQ(page.codes(), "");

  const HostFile share = shareOf(*page.workspace.built);
  EXPECT_EQ(static_cast<const MemoryFile&>(*share.source).entries.size(), 6U)
      << "it has only the files in use";
  Host again({share});
  EXPECT_EQ(describe((*again.open(again.gathered.models))->model.clips), "idle:0+1 run:1+1");
}

TEST(SourceFinding, TheGamesFilesReplaceNeitherAnAddOnsModelNorItsLooseFiles) {
  const SourceFile replacement{.includes = {"models/m_anm.mdl"}};
  const NamedFiles game =
      SourceFile().files() + SourceFile().files("models/m_anm") + paintFiles("", {.side = 4});
  Page page(loose(replacement.files() + paintFiles()));
  EXPECT_EQ(page.drop(inFolder("game/", game)), Kind::Rebuilt);
  EXPECT_EQ(page.model().path + page.codes(), "a.mdl");
  EXPECT_EQ(page.model().materials[0].frames[0].image.width, 2U);
  EXPECT_EQ(opened(loose(replacement.files() + paintFiles()) + inFolder("game/", game))
                ->model.materials[0]
                .frames[0]
                .image.width,
            2U);
}

TEST(SourceFinding, AFileIsNotTakenForAnotherOfItsOwnName) {
  const SourceFile player{.includes = {"models/a.mdl"}};
  EXPECT_EQ(opened(player.files("models/player/a") + paintFiles())->wants,
            std::vector<std::string>{"models/a.mdl"});
  const NamedFiles patch{{"paint.vmt", textFile("patch { include materials/stock/paint.vmt }")}};
  EXPECT_EQ(opened(loose(SourceFile().files()) + patch)->wants,
            std::vector<std::string>{"materials/stock/paint.vmt"});
}

TEST(SourceFinding, SaysWhenALooseFileStandsInForTwo) {
  const Viewer viewer = show(loose(SourceFile().files() + paintFiles("$detail stock/base")));
  EXPECT_EQ(
      warning(viewer.warnings(), "guessed-skin"),
      "base.vtf stands in for both materials/models/things/base.vtf and materials/stock/base.vtf.");
}

TEST(SourceFinding, ManyMaterialsCannotEachReadOneLargeFile) {
  SourceFile model{
      .parts = {{{}}}, .materials = std::vector<std::string>(12, "paint"), .families = {{}}};
  for (int i = 0; i < 12; ++i) {
    model.parts[0][0].push_back({i});
    model.families[0].push_back(i);
  }
  const Viewer viewer = show(model.files() + paintFiles(std::string(200'000, ' ')));
  EXPECT_EQ(warning(viewer.warnings(), "bad-companion"),
            "paint.vmt takes the model's materials past their limit of 2 MB.");
}

TEST(SourceFinding, AStockMaterialIsNotAskedFor) {
  const auto document =
      opened(SourceFile{.materials = {"toolsblack"}, .folders = {"tools/"}}.files());
  EXPECT_EQ(document->model.materials[0].colour, Rgba::opaque(0));
  EXPECT_TRUE(document->warnings().empty());
}

TEST(SourceFinding, ADroppedImageRepaintsTheMaterialOfItsName) {
  const auto document = opened(SourceFile().files() + paintFiles());
  ASSERT_TRUE(document->take("paint.tga", tgaFile(3, 1)));
  EXPECT_EQ(document->model.materials[0].frames[0].image.width, 3U);
  EXPECT_FALSE(document->take("a.qc", textFile("$frame a")));
}

TEST(SourceByUrl, AsksForEachFileOnceAndForASkinsWhenItIsChosen) {
  const SourceFile model{.materials = {"paint", "blue"}, .families = {{0}, {1}}};
  const NamedFiles server =
      inFolder("/mod/", model.files() + paintFiles() +
                            NamedFiles{{"materials/models/things/blue.vmt", textFile("x {}")}});
  const auto document = *openByUrl(server);
  EXPECT_EQ(document->requests.size(), 5U);
  EXPECT_TRUE(document->model.skins[1].isDeferred && document->warnings().empty());
  Recipe recipe = document->recipe;
  recipe.skins = {1};
  const auto later = *openWith(recipe, {}, server);
  EXPECT_EQ(later->requests, std::vector<std::string>{"/mod/materials/models/things/blue.vmt"});
  EXPECT_FALSE(later->model.skins[1].isDeferred);
}

TEST(SourceByUrl, FindsFilesThatLieBesideTheModelOrAreNamed) {
  const NamedFiles flat = loose(SourceFile().files() + paintFiles());
  EXPECT_TRUE((*openByUrl(inFolder("/models/", flat)))->warnings().empty());
  EXPECT_TRUE((*openByUrl({flat[0]}, {flat.begin() + 1, flat.end()}))->warnings().empty());
}

TEST(SourceByUrl, GivesUpAfterABoundedNumberOfRequests) {
  SourceFile model{.parts = {{{}}},
                   .materials = numbered("Paint", 40),
                   .folders = numbered("Folder", 20),
                   .families = {{}}};
  for (int i = 0; i < 40; ++i) {
    model.parts[0][0].push_back({i});
    model.families[0].push_back(i);
  }
  const auto document = *openByUrl(model.files("/models/a"));
  EXPECT_EQ(document->requests.size(), 3U + 48U);
  EXPECT_EQ(document->wants.size(), 40U);
}

SourceFile rigged(const std::vector<std::string>& names) {
  SourceFile model{.bones = {}, .animations = {heldAt({7, 0, 0})}, .parts = {{{}}}};
  for (const std::string& name : names) {
    model.parts[0][0].push_back({.weights = {{model.bones.size(), 1}}});
    model.bones.push_back({name});
  }
  return model;
}

TEST(SourceWearing, AHatOrArmsMergeAndAnotherCharacterDoesNot) {
  const SourceFile person = rigged({"bip_head", "bip_spine", "bip_hand", "bip_foot"});
  SourceFile hat = rigged({"BIP_HEAD"});
  hat.animations = {heldAt({99, 0, 0})};
  Page page(loose(person.files() + paintFiles()));
  EXPECT_EQ(page.drop(hat.files("hat")), Kind::Rebuilt);
  EXPECT_EQ(page.drop(rigged({"bip_hand"}).files("w_gun")), Kind::Rebuilt);
  EXPECT_EQ(page.codes(), "") << "they take their material from their wearer's files";
  Viewer viewer;
  viewer.show(*page.workspace.built->document);
  EXPECT_EQ(viewer.scene(1).parts.size(), 3U);
  EXPECT_EQ(placeOf(viewer, {}, 1), "7 0 0");

  EXPECT_EQ(page.drop(person.files("other")), Kind::Opened);
  EXPECT_EQ(page.drop(SourceFile().files("crate")), Kind::Opened);
  EXPECT_EQ(page.drop(SourceFile().files("barrel")), Kind::Opened);
  EXPECT_EQ(page.drop(rigged({"bip_hand"}).files("v_gun")), Kind::Opened);
  EXPECT_EQ(page.drop(rigged({"bip_hand"}).files("c_arms")), Kind::Rebuilt);
  EXPECT_EQ(page.drop(rigged({"bip_hand"}).files("models/v_arms_bill") + paintFiles()),
            Kind::Rebuilt);
  EXPECT_EQ(page.workspace.document().attachments.size(), 2U);
  EXPECT_EQ(page.codes(), "") << "they brought what the others lacked";
  EXPECT_EQ(page.drop(rigged({"bip_hand"}).files("w_gun")), Kind::Opened);
}

TEST(SourceWearing, AWeaponIsToldByItsNameAndItsActivities) {
  const SourceFile inHand{.sequences = {{.activity = "ACT_PRIMARY_VM_IDLE"}}};
  EXPECT_TRUE(opened(SourceFile().files("v_gun"))->model.look.isViewModel);
  EXPECT_FALSE(opened(SourceFile().files("c_bat"))->model.look.isViewModel);
  EXPECT_TRUE(opened(SourceFile{.sequences = {}, .includes = {"models/b.mdl"}}.files("c_arms") +
                     inHand.files("models/b"))
                  ->model.look.isViewModel);
}

TEST(SourceWearing, APackOpensOnItsCharacterAndNotOnHisAnimations) {
  const Page page(SourceFile{.parts = {}}.files("models/a_animations") +
                  SourceFile().files("models/b"));
  EXPECT_EQ(page.model().path, "models/b.mdl");
  const Host mixed(SourceFile{.parts = {}}.files("a_anims") + SourceFile().files("b") +
                   NamedFiles{{"c.mdl", QuakeFile().bytes()}});
  EXPECT_EQ(mixed.pathsOf(mixed.gathered.models), "c.mdl b.mdl a_anims.mdl ")
      << "a link keeps opening the model that it opened";
}

}  // namespace
}  // namespace mdl::test::source
