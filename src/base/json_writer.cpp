#include "base/json_writer.h"

#include "base/text.h"

namespace mdl {

JsonWriter& JsonWriter::key(std::string_view name) {
  string(name);
  text_ += ':';
  needsComma_ = false;
  return *this;
}

JsonWriter& JsonWriter::string(std::string_view text) {
  token("\"");
  for (const char c : text) {
    if (static_cast<uint8_t>(c) < 0x20) {
      text_ += "\\u" + hexadecimal(static_cast<uint8_t>(c), 4);
      continue;
    }
    if (c == '"' || c == '\\') text_ += '\\';
    text_ += c;
  }
  text_ += '"';
  return *this;
}

JsonWriter& JsonWriter::number(double value) {
  return token(decimal(value, 6));
}

JsonWriter& JsonWriter::boolean(bool value) {
  return token(value ? "true" : "false");
}

JsonWriter& JsonWriter::vector(const glm::vec3& value) {
  return beginArray().number(value.x).number(value.y).number(value.z).endArray();
}

JsonWriter& JsonWriter::diagnostic(const Diagnostic& value) {
  beginObject().key("code").string(value.code);
  return key("message").string(value.message).endObject();
}

JsonWriter& JsonWriter::open(char bracket) {
  token({&bracket, 1});
  needsComma_ = false;
  return *this;
}

JsonWriter& JsonWriter::close(char bracket) {
  text_ += bracket;
  needsComma_ = true;
  return *this;
}

JsonWriter& JsonWriter::token(std::string_view token) {
  if (needsComma_) text_ += ',';
  text_ += token;
  needsComma_ = true;
  return *this;
}

}  // namespace mdl
