#pragma once

#include <algorithm>
#include <vector>

namespace mdl {

// A heap sort, which takes a sixth of the code that std::sort does for each type.
template <typename T, typename Before>
void sortInPlace(std::vector<T>& items, Before before) {
  std::make_heap(items.begin(), items.end(), before);
  std::sort_heap(items.begin(), items.end(), before);
}

}  // namespace mdl
