#pragma once

#include <map>
#include <vector>

#include "base/problems.h"

// Source's files are trees of records, in which an offset counts from the record that holds it.
namespace mdl::source {

class RecordFile;

// A field that is outside the file reads as zero.
struct Record {
  RecordFile* file;
  int64_t start;

  Reader at(int64_t field) const;
  uint8_t u8(int64_t field) const { return at(field).u8(); }
  int32_t i32(int64_t field) const { return at(field).i32(); }
  uint32_t u32(int64_t field) const { return at(field).u32(); }
  // Whatever is no usable number reads as zero too.
  float f32(int64_t field) const;
  glm::vec3 vec3(int64_t field) const { return {f32(field), f32(field + 4), f32(field + 8)}; }

  // What the offset in a field leads to.
  Record follow(int64_t field) const { return {file, start + i32(field)}; }
  // The string that it leads to, as printable UTF-8.
  std::string name(int64_t field) const { return i32(field) == 0 ? "" : follow(field).text(); }
  std::string text() const;
};

// What a table holds. Records may share what they point at, so that a small file can claim any
// amount. `most` is therefore for all the tables of one kind together.
struct Kind {
  const char* plural;
  int64_t size;
  int64_t most;
};

// A table that does not fit reads as empty, and so do all later ones. A parser can thus read a
// whole tree, and look at `failure` once.
class RecordFile {
 public:
  explicit RecordFile(Bytes bytes) : reader(bytes) {}

  Record at(int64_t start) { return {this, start}; }
  // The bytes of `count` records from `first` on.
  Reader block(const Record& first, int64_t count, const Kind& kind);
  std::vector<Record> records(const Record& first, int64_t count, const Kind& kind);

  const Reader reader;
  Failure failure;

 private:
  std::map<std::string_view, int64_t> counts_;
};

// These two are for a count in a field, with an offset after it.
inline std::vector<Record> tableAt(const Record& record, int64_t field, const Kind& kind) {
  return record.file->records(record.follow(field + 4), record.i32(field), kind);
}
inline Reader blockAt(const Record& record, int64_t field, const Kind& kind) {
  return record.file->block(record.follow(field + 4), record.i32(field), kind);
}

// Three half floats.
glm::vec3 readVector48(Reader& from);

}  // namespace mdl::source
