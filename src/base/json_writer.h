#pragma once

#include <glm/vec3.hpp>
#include <string>
#include <string_view>

#include "base/diagnostic.h"

namespace mdl {

// Writes one line of JSON. Inside an object, call key() before each value.
class JsonWriter {
 public:
  JsonWriter& beginObject() { return open('{'); }
  JsonWriter& endObject() { return close('}'); }
  JsonWriter& beginArray() { return open('['); }
  JsonWriter& endArray() { return close(']'); }

  JsonWriter& key(std::string_view name);
  JsonWriter& string(std::string_view text);
  JsonWriter& number(double value);
  JsonWriter& boolean(bool value);
  JsonWriter& vector(const glm::vec3& value);
  JsonWriter& diagnostic(const Diagnostic& value);

  const std::string& text() const { return text_; }

 private:
  JsonWriter& open(char bracket);
  JsonWriter& close(char bracket);
  JsonWriter& token(std::string_view token);

  std::string text_;
  bool needsComma_ = false;
};

}  // namespace mdl
