#pragma once

#include "fuzz/trials.h"

// One file of a Source model that uses every feature is changed, and the others stay as they are.
namespace mdl::test {

// The magic says which file the bytes stand for: the ".mdl", its ".vvd", its ".ani" or else its
// ".vtx".
NamedFiles withSourceModelFile(Bytes bytes);
NamedFiles withVmt(Bytes bytes);
NamedFiles withVtf(Bytes bytes);

NamedFiles sourceModelSeeds();
NamedFiles vmtSeeds();
NamedFiles vtfSeeds();

}  // namespace mdl::test
