#pragma once

#include <algorithm>
#include <memory>
#include <vector>

#include "base/reader.h"

namespace mdl {

// Bytes that copies share until one of them is changed. Pixels and poses are most of a model, so
// this is what makes a model cheap to copy.
class SharedBytes {
 public:
  SharedBytes() = default;
  SharedBytes(std::vector<uint8_t> bytes)
      : bytes_(std::make_shared<std::vector<uint8_t>>(std::move(bytes))) {}
  SharedBytes(std::initializer_list<uint8_t> bytes) : SharedBytes(std::vector(bytes)) {}
  explicit SharedBytes(Bytes bytes)
      : SharedBytes(std::vector(bytes.data(), bytes.data() + bytes.size())) {}

  size_t size() const { return bytes_ ? bytes_->size() : 0; }
  bool empty() const { return size() == 0; }
  const uint8_t* data() const { return bytes_ ? bytes_->data() : nullptr; }
  const uint8_t* begin() const { return data(); }
  const uint8_t* end() const { return data() + size(); }
  [[gnu::always_inline]] const uint8_t& operator[](size_t index) const { return (*bytes_)[index]; }

  bool operator==(const SharedBytes& other) const {
    return std::equal(begin(), end(), other.begin(), other.end());
  }

  // The bytes to change, which from here on are this copy's own.
  std::vector<uint8_t>& edit() {
    if (bytes_.use_count() != 1) *this = SharedBytes(Bytes(data(), size()));
    return *bytes_;
  }

 private:
  std::shared_ptr<std::vector<uint8_t>> bytes_;
};

}  // namespace mdl
