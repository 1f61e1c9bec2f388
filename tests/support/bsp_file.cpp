#include "support/bsp_file.h"

#include <map>

namespace mdl::test {
namespace {

File texturesLump(const std::vector<BspTexture>& textures) {
  Writer list;
  Writer records;
  list.i32({std::ssize(textures)});
  for (const auto& [name, index] : textures) {
    list.i32({name.empty() ? -1 : 4 + 4 * std::ssize(textures) + records.size()});
    if (name.empty()) continue;
    records.text(name, 16).i32({16, 16, index < 0 ? 0 : 40, 0, 0, 0});
    records.bytes(File(index < 0 ? 0 : 256, static_cast<uint8_t>(index)));
  }
  return list.bytes(records);
}

}  // namespace

File BspFile::bytes() const {
  const auto indices = [&](std::initializer_list<int> values) {
    Writer writer;
    for (const int value : values) isWide ? writer.i32({value}) : writer.u16({value});
    return File(writer);
  };
  Writer boxes;
  for (int i = 0; i < models; ++i) boxes.f32({1, 1, 1, side - 1, 31, 31}).zeros(32).i32({0, 1});
  const std::map<int, File> lumps{
      {0, Writer().text(entities).zeros(1)},
      {1, Writer().f32({-1, 0, 0, -32}).i32({0})},
      {2, texturesLump(textures)},
      {3, Writer().f32({32, 0, 0, 32, 0, 32, 32, 32, 32, 32, 32, 0})},
      {6, Writer().f32({0, 1, 0, 0, 0, 0, -1, 0}).i32({slot, mappingFlags})},
      {7, Writer()
              .bytes(indices({0, 1}))
              .i32({0})
              .bytes(indices({4, 0}))
              .bytes(styles)
              .i32({lightOffset})},
      {8, light},
      {12, indices({0, 0, 0, 1, 2, 1, 2, 3, 0, 3})},
      {13, Writer().i32({1, -2, 3, -4})},
      {14, boxes}};
  Writer header;
  Writer body;
  isWide ? header.text("BSP2") : header.i32({29});
  for (int lump = 0; lump < 15; ++lump) {
    const File content = lumps.contains(lump) ? lumps.at(lump) : File();
    header.i32({124 + body.size(), std::ssize(content)});
    body.bytes(content);
  }
  return header.bytes(body);
}

}  // namespace mdl::test
