#pragma once

#include "support/files.h"

// Where each trial starts from: a small file for each way through its parser.
namespace mdl::test {

NamedFiles modelSeeds();
NamedFiles halfLifeSeeds();  // a model, with any pieces straight after it
NamedFiles pakSeeds();
NamedFiles imageSeeds();
NamedFiles paletteSeeds();
NamedFiles clipSeeds();
NamedFiles viewSeeds();

}  // namespace mdl::test
