#pragma once

#include <cstdint>
#include <cstring>
#include <glm/vec3.hpp>
#include <span>
#include <string>
#include <string_view>

namespace mdl {

using Bytes = std::span<const uint8_t>;

inline std::string_view asChars(Bytes bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

// Little-endian reads that cannot leave their span. A read past the end gives zeros and marks the
// reader as failed for good, so a parser may read a whole record and check once.
// Sizes are 64-bit because products of a file's counts overflow wasm's 32-bit size_t.
class Reader {
 public:
  explicit Reader(Bytes bytes) : bytes_(bytes) {}

  bool failed() const { return failed_; }
  size_t size() const { return bytes_.size(); }
  size_t position() const { return position_; }
  size_t remaining() const { return bytes_.size() - position_; }
  bool has(uint64_t count) const { return !failed_ && count <= remaining(); }

  // The next `count` bytes, or none if there are fewer.
  Bytes take(uint64_t count) {
    if (!has(count)) {
      failed_ = true;
      return {};
    }
    const Bytes taken = bytes_.subspan(position_, static_cast<size_t>(count));
    position_ += taken.size();
    return taken;
  }
  void skip(uint64_t count) { take(count); }

  // A reader over the next `count` records of `recordSize` bytes.
  Reader records(uint64_t count, uint64_t recordSize) { return Reader(take(count * recordSize)); }

  // A fresh reader over the same bytes, standing at `offset`.
  Reader at(uint64_t offset) const {
    Reader moved(bytes_);
    moved.skip(offset);
    return moved;
  }

  uint8_t u8() { return scalar<uint8_t>(); }
  uint16_t u16() { return scalar<uint16_t>(); }
  int16_t i16() { return scalar<int16_t>(); }
  uint32_t u32() { return scalar<uint32_t>(); }
  int32_t i32() { return scalar<int32_t>(); }
  float f32() { return scalar<float>(); }
  glm::vec3 vec3() { return {f32(), f32(), f32()}; }

  // A fixed-size text field as printable UTF-8. It ends at its first zero byte, if it has one.
  std::string text(uint64_t fieldSize);

 private:
  // Wasm is little-endian, as is every machine that the native tests run on.
  template <typename T>
  T scalar() {
    T value{};
    failed_ = failed_ || bytes_.size() - position_ < sizeof(T);
    if (failed_) return value;
    std::memcpy(&value, bytes_.data() + position_, sizeof(T));
    position_ += sizeof(T);
    return value;
  }

  Bytes bytes_;
  size_t position_ = 0;
  bool failed_ = false;
};

}  // namespace mdl
