#pragma once

#include "support/files.h"

// Where each trial starts from: a small file for each way through its parser.
namespace mdl::test {

NamedFiles modelSeeds();
NamedFiles editSeeds();
NamedFiles halfLifeSeeds();  // a model, with any parts straight after it
NamedFiles pakSeeds();
NamedFiles vpkSeeds();  // a whole VPK, or the directory of a set
NamedFiles vpkParts();  // the rest of that set
NamedFiles gmaSeeds();
NamedFiles imageSeeds();
NamedFiles paletteSeeds();
NamedFiles clipSeeds();
NamedFiles viewSeeds();

// In material_seeds.cpp.
NamedFiles md3Seeds();
NamedFiles playerSeeds();  // a torso
NamedFiles animationCfgSeeds();
NamedFiles skinFileSeeds();
NamedFiles shaderSeeds();
NamedFiles mtrSeeds();
NamedFiles modeldefSeeds();
NamedFiles onePieceCfgSeeds();
NamedFiles md5Seeds();  // a mesh, and then an animation that fits it
NamedFiles md5ScaleSeeds();
NamedFiles iqmSeeds();  // likewise, and then others
NamedFiles spriteSeeds();
NamedFiles bspSeeds();

}  // namespace mdl::test
