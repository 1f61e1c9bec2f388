// The scripts of Warsow, Enemy Territory, Doom 3 and Quake 4.
#include "document/facts.h"
#include "material_fixtures.h"

namespace mdl::test {
namespace {

// Its one surface names "m/paint".
NamedFiles modWith(const NamedFiles& scripts, std::string_view images = "g/m/paint.tga") {
  const File model = Md3File{.surfaces = {{"body", {"m/paint"}}}}.bytes();
  return with(with({{"g/m/a.md3", model}}, scripts),
              imagesNamed(join({"g/t/x.tga g/t/y.tga g/t/z.tga ", images})));
}

// "g/t/x.tga: additive, unlit".
std::string lookOf(const Viewer& viewer) {
  return join({wornBy(viewer), ": ", describeDrawing(modelOf(viewer), materialOf(viewer))});
}

NamedFiles defining(const char* file, const std::string& body) {
  return {{file, textFile("m/paint\n{\n" + body + "\n}\n")}};
}

Viewer shader(const std::string& body) {
  return opened(modWith(defining("g/scripts/a.shader", body)));
}

Viewer mtr(const std::string& body) {
  return opened(modWith(defining("g/materials/a.mtr", body)));
}

TEST(WarsowScripts, MaterialAndCelshadeNameALitImage) {
  EXPECT_EQ(lookOf(shader("{ material t/x.tga t/y t/z\nrgbGen entity }")), "g/t/x.tga: ");
  EXPECT_EQ(lookOf(shader("{ material }")), "g/m/paint.tga: ");
  EXPECT_EQ(lookOf(shader("{ celshade t/x env/cell - - t/y }")), "g/t/x.tga: ");
  EXPECT_EQ(lookOf(shader("{ celshade $whiteImage env/cell t/y - - }")), "g/t/y.tga: ");
}

TEST(WarsowScripts, AStageThatIsNotUnderstoodWearsTheMaterialsImageOrWarns) {
  const std::string odd = "{ hologram t/y } { map t/z\nblendFunc add }";
  EXPECT_EQ(lookOf(shader(odd)), "g/m/paint.tga: ");
  EXPECT_EQ(codesOf(opened(modWith(defining("g/scripts/a.shader", odd), ""))), "missing-skin");
  EXPECT_EQ(wornBy(shader("{ cubeMap env/a } { map t/x\nblendFunc blend }")), "g/t/x.tga");
  EXPECT_EQ(wornBy(shader("{ stage normalMap\nmap t/y } { stage diffuseMap\nmap t/x }")),
            "g/t/x.tga");
}

TEST(WarsowScripts, ATemplateIsFilledInFromAnyFileAndGoesIntoAShare) {
  const std::string uses = "m/paint\n{\ntemplate lib/outer t/x add\n}\n";
  const std::string inner = "lib/inner\n{\n{\nmap $10\nblendFunc $1\n}\n}\n";
  for (const File& text : savedEveryWay(uses)) {
    const auto document = searched(modWith(
        {{"g/scripts/a.shader", text},
         {"g/scripts/b.shader", textFile("lib/outer { template lib/inner $2 2 3 4 5 6 7 8 9 $1 }")},
         {"g/scripts/c.shader", textFile(inner)}}));
    EXPECT_EQ(lookOf(show(document)), "g/t/x.tga: additive, unlit");
    EXPECT_EQ(lookOf(show(shared(*document))), "share.zip/g/t/x.tga: additive, unlit");
  }
}

TEST(WarsowScripts, ATemplateThatIsMissingLoopsOrGrowsLeavesTheMaterialsImage) {
  EXPECT_EQ(wornBy(shader("template gone t/x")), "g/m/paint.tga");
  EXPECT_EQ(wornBy(shader("template m/paint t/x")), "g/m/paint.tga");
  EXPECT_EQ(wornBy(shader("template t }\nt { { map $1 }")), "g/m/paint.tga");
  std::string growing = "template t " + std::string(100'000, 'x') + " }\nt { { map t/x } ";
  for (int i = 0; i < 50; ++i) growing += "$1";
  EXPECT_EQ(wornBy(shader(growing)), "g/m/paint.tga");
}

TEST(EnemyTerritoryScripts, AnImplicitStageNamesAnImageOrTheMaterialsOwn) {
  EXPECT_EQ(lookOf(shader("implicitMap -")), "g/m/paint.tga: ");
  EXPECT_EQ(lookOf(shader("surfaceparm metal\nimplicitMap t/x.tga")), "g/t/x.tga: ");
  EXPECT_EQ(materialOf(shader("implicitMap -")).sides, Sides::Front);
  EXPECT_EQ(materialOf(shader("implicitMask t/x")).blend, Blend::Masked);
  EXPECT_EQ(materialOf(shader("implicitMask t/x")).sides, Sides::Both);
  EXPECT_EQ(materialOf(shader("implicitBlend -")).blend, Blend::Blended);
}

TEST(Doom3Materials, TheDiffuseMapIsTheImageInEitherFormHoweverTheFileIsSaved) {
  const std::string text =
      "table m/paint { snap { 0, 1 } }\n/* two\nlines */ material m/paint\n{\n noShadows\n"
      " bumpmap addnormals (t/y, heightmap(t/z, 4))\n"
      " { // burns\n if parm7\n blend gl_zero, gl_one\n noclamp map t/y\n alphaTest time\n }\n"
      " { blend add\n map t/z }\n { blend diffusemap\n map t/x.tga }\n}\ntable m/paint { { 1 } }\n";
  for (const File& file : savedEveryWay(text))
    EXPECT_EQ(lookOf(opened(modWith({{"g/materials/a.mtr", file}}))), "g/t/x.tga: ")
        << asChars(file);
  EXPECT_EQ(lookOf(mtr("specularmap t/y diffusemap t/x bumpmap t/z")), "g/t/x.tga: ");
  EXPECT_EQ(wornBy(mtr("{ if (parm4 == 1) blend diffusemap map t/y } diffusemap t/x")),
            "g/t/x.tga");
  EXPECT_EQ(wornBy(mtr("{ if (parm4 == 1) blend diffusemap map t/y }")), "g/t/y.tga");
}

TEST(Doom3Materials, AnImageProgramComesToItsFirstImage) {
  EXPECT_EQ(wornBy(mtr("diffusemap add(scale(t/x, 1, 2), t/y)")), "g/t/x.tga");
  EXPECT_EQ(lookOf(mtr("{ map makeAlpha (t/x) blend add }")), "g/t/x.tga: additive, unlit");
}

TEST(Doom3Materials, SayHowTheyAreDrawn) {
  const Viewer hair = mtr("twoSided { blend diffusemap map t/x alphaTest 0.5 }");
  EXPECT_EQ(materialOf(hair).blend, Blend::Masked);
  EXPECT_EQ(materialOf(hair).sides, Sides::Both);
  EXPECT_EQ(lookOf(mtr("translucent diffusemap t/x")), "g/t/x.tga: additive, unlit");
  EXPECT_EQ(
      lookOf(mtr(
          "{ maskcolor map t/y } { cubeMap e blend add } { blend gl_dst_color,gl_zero map t/x }")),
      "g/t/x.tga: blended, unlit");
  EXPECT_EQ(materialOf(mtr("diffusemap _black")).colour, Rgba::opaque(0));
  EXPECT_EQ(lookOf(mtr("bumpmap t/x")), "none: ");
  EXPECT_EQ(wornBy(mtr("deform flare 16 { blend add map _quadratic }")), "hidden");
  EXPECT_EQ(wornBy(mtr("qer_editorimage t/x forceShadows")), "hidden");
  EXPECT_EQ(wornBy(mtr("{ program haze.vfp fragmentMap 0 _currentRender }")), "hidden");
}

TEST(Doom3Materials, TheGamesOwnShadowAndCollisionMeshesAreHidden) {
  const Md5MeshFile mesh{.meshes = {{}, {"textures/common/shadow"}, {"textures/common/collision"}}};
  EXPECT_EQ(wornBy(opened(with({{"a.md5mesh", mesh.bytes()}}, imagesNamed("paint.tga")))),
            "paint.tga hidden hidden");
}

TEST(Doom3Materials, AQuake4GuideIsFilledIn) {
  const auto document = searched(
      modWith({{"g/materials/a.mtr",
                textFile("guide other plain(\"y\", \"\")\nguide m/paint plain( \"x\", \"t\" )")},
               {"g/guides/b.guide",
                textFile("guide plain(Name, NameOfFolder) { diffusemap NameOfFolder/Name }")}}));
  EXPECT_EQ(wornBy(show(document)), "g/t/x.tga");
  EXPECT_EQ(wornBy(show(shared(*document))), "share.zip/g/t/x.tga");
}

TEST(Doom3Materials, ADroppedFileDressesAnMd5) {
  const auto document = dropped(
      {{"a.md5mesh", Md5MeshFile().bytes()}, {"a.mtr", textFile("paint { diffusemap m/hide_d }")}});
  EXPECT_EQ(warning(document->warnings(), "missing-skin"), "The skin m/hide_d was not found.");
  EXPECT_EQ(drop(*document, "hide_d.tga", tgaFile(1, 1)), "");
  EXPECT_EQ(materialOf(show(shared(*document))).name, "m/hide_d");
  EXPECT_EQ(codesOf(show(shared(*document))), "");
}

TEST(ScriptLimits, AreNamedWhereTheyCutASearchShort) {
  const std::string padded = "m/paint { { map t/x } }" + std::string(limits::kScriptBytes, ' ');
  const Viewer viewer = opened(modWith({{"g/scripts/a.shader", textFile(padded)}}));
  EXPECT_EQ(wornBy(viewer), "g/t/x.tga");
  EXPECT_EQ(warning(viewer.warnings(), "too-large"),
            "a.shader is 5 MB, and the limit is 4 MB. The rest was not read.");

  NamedFiles many;
  for (const std::string& name : numbered("g/scripts/s", limits::kScriptFiles + 1))
    many.emplace_back(name + ".shader", textFile("a{}"));
  EXPECT_TRUE(contains(warning(opened(modWith(many)).warnings(), "too-large"), "limit is 2,000"));
}

}  // namespace
}  // namespace mdl::test
