#pragma once

#include "base/problems.h"
#include "base/words.h"

namespace mdl::md5 {

// Reads the words that both kinds of file are made of. After the first mistake every read gives
// zero and fails, so a parser may read a whole record and check once.
class Text {
 public:
  // Takes decoded text, which has to outlast this.
  explicit Text(std::string_view text) : words_(text, "(){}") {}

  const Failure& failure() const { return failure_; }
  void fail(const Failure& failure);

  // Takes the next word if it is this one.
  bool accept(std::string_view word);
  void expect(std::string_view word);
  std::string string();
  float number();
  int whole();
  // Of an item that has to be one of `count`.
  uint32_t index(size_t count, const char* what);
  // "( x y z )".
  glm::vec3 triple();
  // "numverts 12". Each item takes some text, so a false count is noticed before room is made.
  uint32_t count(std::string_view word, const char* plural, int64_t most);

 private:
  std::string_view next();
  void complain(std::string_view wanted, std::string_view found);

  Words words_;
  Failure failure_;
};

}  // namespace mdl::md5
