#pragma once

#include <cstdint>
#include <cstring>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace mdl::test {

using File = std::vector<uint8_t>;

// Builds a little-endian file, field by field.
class Writer {
 public:
  Writer& u8(std::initializer_list<int> values) { return put<uint8_t>(values); }
  Writer& u16(std::initializer_list<int> values) { return put<uint16_t>(values); }
  Writer& i32(std::initializer_list<int64_t> values) { return put<int32_t>(values); }
  Writer& f32(std::initializer_list<double> values) { return put<float>(values); }
  Writer& zeros(size_t count) { return bytes(File(count)); }
  Writer& bytes(const File& more) {
    file_.insert(file_.end(), more.begin(), more.end());
    return *this;
  }
  // Padded with zeros to `size`, if one is given.
  Writer& text(std::string_view text, size_t size = 0) {
    File field(text.begin(), text.end());
    if (size > 0) field.resize(size);
    return bytes(field);
  }

  int size() const { return static_cast<int>(file_.size()); }
  operator File() const { return file_; }

 private:
  template <typename Stored, typename Given>
  Writer& put(std::initializer_list<Given> values) {
    for (const Given value : values) {
      const auto stored = static_cast<Stored>(value);
      File field(sizeof stored);
      std::memcpy(field.data(), &stored, sizeof stored);
      bytes(field);
    }
    return *this;
  }

  File file_;
};

inline File textFile(std::string_view text) {
  return {text.begin(), text.end()};
}

template <typename T>
File patched(File file, size_t offset, T value) {
  std::memcpy(&file.at(offset), &value, sizeof value);
  return file;
}

inline File withoutLast(File file, size_t bytes) {
  file.resize(file.size() - bytes);
  return file;
}

}  // namespace mdl::test
