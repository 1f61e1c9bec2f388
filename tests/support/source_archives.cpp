#include "support/source_archives.h"

#include <algorithm>

#include "base/path.h"
#include "base/text.h"

namespace mdl::test {

NamedFiles VpkFiles::named(std::string_view stem) const {
  const auto orSpace = [](std::string_view text) { return text.empty() ? " " : text; };
  Writer tree;
  std::vector<Writer> data(std::max(parts, 1));
  int next = 0;
  // Each file has an extension and a folder of its own in the tree, which the format allows.
  for (const auto& [path, bytes] : files) {
    const auto split = bytes.begin() + std::min<ptrdiff_t>(preload, std::ssize(bytes));
    const File start(bytes.begin(), split);
    const File rest(split, bytes.end());
    const int part = next++ % std::max(parts, 1);
    tree.text(orSpace(path::extension(path))).u8({0});
    tree.text(orSpace(trim(path::folder(path), "/"))).u8({0});
    tree.text(path::stem(path)).u8({0}).i32({0});
    tree.u16({static_cast<int>(start.size()), parts > 0 ? part : 0x7FFF});
    tree.i32({data[part].size(), std::ssize(rest)}).u16({0xFFFF}).bytes(start).u8({0, 0});
    data[part].bytes(rest);
  }
  tree.u8({0});

  Writer directory;
  directory.i32({0x55AA1234, version, tree.size()}).zeros(version == 2 ? 16 : 0).bytes(tree);
  if (parts == 0) return {{join({stem, ".vpk"}), directory.bytes(data[0])}};
  NamedFiles set{{join({stem, "_dir.vpk"}), directory}};
  for (int i = 0; i < parts; ++i) set.emplace_back(join({stem, "_00", i, ".vpk"}), data[i]);
  return set;
}

File gmaFile(const NamedFiles& files, int version, std::string_view description) {
  Writer file;
  file.text("GMAD").u8({version}).zeros(16);
  if (version > 1) file.text("a requirement").u8({0, 0});
  file.text("title").u8({0}).text(description).u8({0}).text("author").u8({0}).i32({1});
  int number = 0;
  for (const auto& [path, bytes] : files)
    file.i32({++number}).text(path).u8({0}).i32({std::ssize(bytes), 0, 0});
  file.i32({0});
  for (const auto& [path, bytes] : files) file.bytes(bytes);
  return file;
}

}  // namespace mdl::test
