#pragma once

#include "support/files.h"

// VPKs and GMAs.
namespace mdl::test {

struct VpkFiles {
  NamedFiles files{};
  int version = 2;
  int preload = 0;  // how much of each file's start is in the tree
  int parts = 0;    // The files go to these in turn. With none, the VPK is one file.

  // The directory comes first, as `stem` + "_dir.vpk", or as `stem` + ".vpk" if it is alone.
  NamedFiles named(std::string_view stem) const;
  File bytes() const { return named("")[0].second; }
};

File gmaFile(const NamedFiles& files, int version = 3, std::string_view description = "{}");

}  // namespace mdl::test
