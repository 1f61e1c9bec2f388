#include "games/source/records.h"

#include "base/maths.h"

namespace mdl::source {

Reader Record::at(int64_t field) const {
  return file->reader.at(static_cast<uint64_t>(start + field));
}

float Record::f32(int64_t field) const {
  const float value = at(field).f32();
  return std::fabs(value) <= limits::kCoordinate ? value : 0;
}

std::string Record::text() const {
  Reader from = at(0);
  return from.text(std::min<uint64_t>(from.remaining(), limits::kStoredPathBytes));
}

Reader RecordFile::block(const Record& first, int64_t count, const Kind& kind) {
  if (failure || count == 0) return Reader({});
  int64_t& total = counts_[kind.plural];
  total = count < 0 ? count : total + count;
  failure = checkCounts({{kind.plural, total, 0, kind.most}});
  if (failure) return Reader({});
  Reader from = first.at(0);
  const Reader bytes = from.records(count, kind.size);
  if (from.failed()) failure = endsIn(join({"its ", kind.plural}), reader);
  return bytes;
}

std::vector<Record> RecordFile::records(const Record& first, int64_t count, const Kind& kind) {
  const auto size = static_cast<int64_t>(block(first, count, kind).size());
  std::vector<Record> all;
  for (int64_t offset = 0; offset < size; offset += kind.size)
    all.push_back(at(first.start + offset));
  return all;
}

glm::vec3 readVector48(Reader& from) {
  return {halfFloat(from.u16()), halfFloat(from.u16()), halfFloat(from.u16())};
}

}  // namespace mdl::source
