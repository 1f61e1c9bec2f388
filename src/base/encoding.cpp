#include "base/encoding.h"

#include <cstdint>

namespace mdl {
namespace {

constexpr uint32_t kByteOrderMark = 0xFEFF;
constexpr uint32_t kLastCodePoint = 0x10FFFF;
constexpr uint32_t kReplacement = 0xFFFD;

bool isSurrogate(uint32_t code) {
  return code >= 0xD800 && code <= 0xDFFF;
}

void appendUtf8(std::string& out, uint32_t code) {
  if (code > kLastCodePoint || isSurrogate(code)) code = kReplacement;
  if (code < 0x80) {
    out += static_cast<char>(code);
    return;
  }
  int following = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  out += static_cast<char>((0xFF80 >> following) | (code >> (6 * following)));
  while (following-- > 0) out += static_cast<char>(0x80 | ((code >> (6 * following)) & 0x3F));
}

bool isUtf8(std::string_view bytes) {
  constexpr uint32_t kSmallest[] = {0, 0x80, 0x800, 0x10000};
  for (size_t i = 0; i < bytes.size();) {
    const auto lead = static_cast<uint8_t>(bytes[i++]);
    if (lead < 0x80) continue;
    if (lead < 0xC0 || lead > 0xF4) return false;
    const int following = lead < 0xE0 ? 1 : lead < 0xF0 ? 2 : 3;
    uint32_t code = lead & (0x3F >> following);
    for (int k = 0; k < following; ++k, ++i) {
      if (i == bytes.size() || (bytes[i] & 0xC0) != 0x80) return false;
      code = (code << 6) | (bytes[i] & 0x3F);
    }
    if (code < kSmallest[following] || code > kLastCodePoint || isSurrogate(code)) return false;
  }
  return true;
}

struct WideEncoding {
  size_t unitSize;
  bool bigEndian;

  uint32_t unit(std::string_view bytes, size_t offset) const {
    uint32_t value = 0;
    for (size_t k = 0; k < unitSize; ++k) {
      value =
          (value << 8) | static_cast<uint8_t>(bytes[offset + (bigEndian ? k : unitSize - 1 - k)]);
    }
    return value;
  }

  // Our text files start with ASCII, whose zero bytes give the encoding away if no mark does.
  bool fits(std::string_view bytes) const {
    if (bytes.size() < unitSize) return false;
    const uint32_t first = unit(bytes, 0);
    return first == kByteOrderMark || (first > 0 && first < 0x80);
  }

  std::string decode(std::string_view bytes) const {
    std::string out;
    for (size_t i = 0; i + unitSize <= bytes.size(); i += unitSize) {
      uint32_t code = unit(bytes, i);
      if (code >= 0xD800 && code < 0xDC00 && i + 2 * unitSize <= bytes.size()) {
        i += unitSize;
        code = 0x10000 + ((code & 0x3FF) << 10) + (unit(bytes, i) & 0x3FF);
      }
      appendUtf8(out, code);
    }
    return out;
  }
};

std::string decodeAnyEncoding(std::string_view bytes) {
  for (const WideEncoding wide : {WideEncoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    if (wide.fits(bytes)) return wide.decode(bytes);
  }
  return std::string(bytes);
}

}  // namespace

std::string toUtf8(std::string_view bytes) {
  if (isUtf8(bytes)) return std::string(bytes);
  std::string out;
  for (const char byte : bytes) appendUtf8(out, static_cast<uint8_t>(byte));
  return out;
}

std::string decodeTextFile(std::string_view bytes) {
  constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";
  const std::string decoded = decodeAnyEncoding(bytes);
  std::string_view text = decoded;
  while (text.starts_with(kUtf8Mark)) text.remove_prefix(kUtf8Mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // The end-of-file mark of DOS editors.

  std::string lines;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r') {
      lines += text[i];
    } else if (!text.substr(i + 1).starts_with('\n')) {
      lines += '\n';
    }
  }
  return toUtf8(lines);
}

std::string printable(std::string_view text) {
  std::string out;
  for (size_t i = 0; i < text.size(); ++i) {
    const auto byte = static_cast<uint8_t>(text[i]);
    const bool isC1 =
        byte == 0xC2 && i + 1 < text.size() && static_cast<uint8_t>(text[i + 1]) < 0xA0;
    if (isC1) {
      ++i;
    } else if (byte >= 0x20 && byte != 0x7F) {
      out += text[i];
    }
  }
  return out;
}

}  // namespace mdl
