#include "base/reader.h"

#include "base/encoding.h"

namespace mdl {

std::string Reader::text(uint64_t fieldSize) {
  const std::string_view field = asChars(take(fieldSize));
  return printable(toUtf8(field.substr(0, field.find('\0'))));
}

}  // namespace mdl
