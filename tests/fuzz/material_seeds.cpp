// Seeds for the models whose images, clips and parts are in other files, and for those files.
#include "fuzz/seeds.h"
#include "support/bsp_file.h"
#include "support/iqm_file.h"
#include "support/md3_file.h"
#include "support/md5_file.h"
#include "support/sprite_file.h"

namespace mdl::test {

NamedFiles md3Seeds() {
  return {{"tagged", Md3File{.frames = 2, .tags = {{"tag_barrel"}}}.bytes()}};
}

NamedFiles playerSeeds() {
  return {{"torso", torsoMd3(1).bytes()}};
}

NamedFiles animationCfgSeeds() {
  std::string text = "sex m\nheadoffset 1 0 0 // a\n0 -2 1 9\n";
  for (int row = 1; row < 25; ++row) text += row == 13 ? "1 3 2 5\n" : "0 1 0 1\n";
  return {{"player", textFile(text)}};
}

NamedFiles skinFileSeeds() {
  return {{"forms", textFile("tag_a,\r\nbody,a/paint.tga,glass\nreplace \"head\" nodraw // b\n")}};
}

NamedFiles shaderSeeds() {
  return {
      {"stages", textFile("paint\n{\ncull none\n{\nanimMap 2 paint.tga glass\nblendFunc add\n}\n"
                          "{\nmap x\ntcGen environment\nblendFunc filter\n}\n}\n"
                          "/* a */ glass { { clampMap glass\nalphaFunc GT0 } }\n")},
      {"moving", textFile("paint {\ndeformVertexes wave 9 sin 0 1 0 1\ndeformVertexes autosprite2\n"
                          "{ map glass\ntcMod stretch square 1 1 0 1\ntcMod turb 0 1 0 1\n"
                          "rgbGen const ( 1 1 1 )\nalphaGen lightingSpecular } }")},
      {"dialects", textFile("t { { celshade $1 e\n} { material } }\npaint { template t glass }\n"
                            "glass { implicitMask - }")}};
}

NamedFiles mtrSeeds() {
  return {{"guided", textFile("table t { { 0, 1 } }\nguide g(N) { diffusemap add(N, b) }\n"
                              "guide paint g(\"paint\")\n"
                              "glass { twoSided { if x blend gl_one, gl_one map _black } }")}};
}

NamedFiles modeldefSeeds() {
  return {{"blocks", textFile("#include \"b.txt\"\nModel A {\nPath \"m\"\nModel 0 \"a.md3\"\n"
                              "SurfaceSkin 0 1 paint\nFrame S A 0 x\nSkin 0 \"paint.tga\"\n}")}};
}

NamedFiles onePieceCfgSeeds() {
  return {{"rows", textFile("nonsegmented\n0 2 1 9 // A_STAND\n2 -3 0 9\n")},
          {"last-frames", textFile("rootanim upper \"a\"\n1 2 2 // run\n")}};
}

NamedFiles md5Seeds() {
  const Md5Mesh mesh{.vertices = {{Md5Weight{{0, 0, 0}}},
                                  {Md5Weight{{0, 0, 5}, 1}},
                                  {Md5Weight{{0, 9, 0}, 0, 0.5}, Md5Weight{{0, 9, -5}, 1, 0.5}}}};
  const Md5AnimFile bend{{{}, {"arm", 0, {0, 0, 5}, {0, 0, 0}, 0b100001}}, {{0, 0}, {1, 0.5}}};
  return {{"mesh", Md5MeshFile{{{}, {"arm", 0, {0, 0, 5}}}, {mesh}}.bytes()},
          {"animation", bend.bytes()}};
}

NamedFiles md5ScaleSeeds() {
  return {{"arm", textFile(R"({"arm": {"scale_positions": true, "1": 0.5}, "root": {"0": 2}})")}};
}

NamedFiles iqmSeeds() {
  const IqmPlace rest = iqmPlace({0, 0, 0});
  IqmFile file{.joints = {{}, {"arm", 0, iqmPlace({0, 0, 5})}},
               .frames = {{rest, rest}, {iqmPlace({1, 0, 0}), iqmPlace({0, 0, 5}, 0, 2)}},
               .animations = {{"wave", 0, 2}}};
  file.arrays[IqmArray::kIndices].values[4] = 1;
  file.arrays.erase(file.arrays.begin() + IqmArray::kTangents);
  IqmFile first = file;
  first.version = 1;
  return {{"mesh", file.bytes()}, {"animation-1", first.animationBytes()}};
}

NamedFiles bspSeeds() {
  return {{"blinking",
           BspFile{.entities = "{}", .textures = {{"+0a", 251}, {""}, {"+1a", -1}}}.bytes()},
          {"wide", BspFile{.isWide = true, .entities = "", .textures = {{"{a", -1}}}.bytes()}};
}

NamedFiles spriteSeeds() {
  const std::vector<double> sides(8, 1);
  return {{"quake", SpriteFile{.entries = {spriteGroup({0.1, 0.2}), {}}}.bytes()},
          {"sides", SpriteFile{.facing = 0, .entries = {spriteGroup(sides, true)}}.bytes()},
          {"halflife", SpriteFile{.version = 2, .facing = 3, .blend = 2, .colours = 2}.bytes()},
          {"spr32", SpriteFile{.version = 32, .entries = {{{{{1, 2, 3, 4}, 1, 1}}}}}.bytes()},
          {"sp2", sp2File({"sprites/b.pcx"})}};
}

}  // namespace mdl::test
