#include "model/packed_vertices.h"

#include <cassert>

namespace mdl {

void PackedVertices::appendBytes(Bytes records) {
  if (width_ == Width::Bytes) {
    data_.insert(data_.end(), records.data(), records.data() + records.size());
    return;
  }
  for (size_t i = 0; i + 4 <= records.size(); i += 4) {
    append({records[i], records[i + 1], records[i + 2], records[i + 3]});
  }
}

void PackedVertices::append(const PackedVertex& vertex) {
  assert(width_ == Width::Words);
  const auto* first = reinterpret_cast<const uint8_t*>(&vertex);
  data_.insert(data_.end(), first, first + sizeof vertex);
}

}  // namespace mdl
