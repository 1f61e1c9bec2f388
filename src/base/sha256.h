#pragma once

#include <string>

#include "base/reader.h"

namespace mdl {

// In lower-case hexadecimal. A page on plain http has no digest of its own to offer.
std::string sha256(Bytes bytes);

}  // namespace mdl
