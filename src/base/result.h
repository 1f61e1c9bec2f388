#pragma once

#include <cassert>
#include <optional>
#include <utility>

#include "base/diagnostic.h"

namespace mdl {

// A value, or the reason why there is none. Reading the side that is not there is a caller's bug.
template <typename T>
class [[nodiscard]] Result {
 public:
  Result(T value) : value_(std::move(value)) {}
  Result(Diagnostic error) : error_(std::move(error)) {}

  explicit operator bool() const { return value_.has_value(); }
  T& operator*() {
    assert(value_);
    return *value_;
  }
  const T& operator*() const {
    assert(value_);
    return *value_;
  }
  T* operator->() { return &**this; }
  const T* operator->() const { return &**this; }
  // The outcome without its value.
  std::optional<Diagnostic> failure() const {
    return value_ ? std::nullopt : std::optional(error_);
  }
  const Diagnostic& error() const {
    assert(!value_);
    return error_;
  }

 private:
  std::optional<T> value_;
  Diagnostic error_;
};

// The outcome of a step with no value of its own: empty when it went well.
using Failure = std::optional<Diagnostic>;

}  // namespace mdl
