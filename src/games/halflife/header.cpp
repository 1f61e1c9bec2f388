#include "games/halflife/header.h"

namespace mdl::halflife {
namespace {

Diagnostic otherVersion(int32_t version) {
  const char* what = "a Half-Life model of an unknown kind";
  if (version == 6) what = "a model from the Half-Life alpha of 1997";
  if (version == 9) what = "a model from before Half-Life's release, which the game does not load";
  if (version == 11) what = "a Counter-Strike Nexon model";
  if (version == 20 || version == 21) what = "an encrypted Counter-Strike Online model";
  return {errors::kUnsupportedVersion, join({"is ", what, " (version ", decimal(version),
                                             "). This viewer opens Half-Life's version 10."})};
}

}  // namespace

Result<Header> readHeader(const Reader& file) {
  Reader from = file.at(4);
  const int32_t version = from.i32();
  if (!from.failed() && version != kVersion) return otherVersion(version);
  if (file.size() < kHeaderSize) return endsIn("its header", file);

  Header header;
  from.skip(64);  // the path that it was compiled to
  header.length = from.u32();
  header.eye = from.vec3();
  from.skip(48);  // two boxes, nearly always zero
  header.flags = from.u32();
  for (Table* table : {&header.bones, &header.controllers, &header.hitboxes, &header.sequences,
                       &header.groups, &header.textures})
    *table = readTable(from);
  from.skip(4);  // each texture says where its pixels are
  header.skinSlots = from.i32();
  for (Table* table : {&header.families, &header.bodyParts, &header.attachments})
    *table = readTable(from);
  return header;
}

Result<Reader> recordsOf(const Reader& file, const Table& table, uint64_t recordSize,
                         const char* plural, int64_t most) {
  if (Failure failure = checkCounts({{plural, table.count, 0, most}})) return *failure;
  Reader from = file.at(table.count > 0 ? table.offset : 0);
  const Reader records = from.records(table.count, recordSize);
  if (from.failed()) return endsIn(join({"its ", plural}), file);
  return records;
}

}  // namespace mdl::halflife
