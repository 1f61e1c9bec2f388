#pragma once

#include <emscripten/val.h>

#include <vector>

#include "base/result.h"
#include "model/image.h"
#include "view/view_parameters.h"

// Conversions between JavaScript's values and ours. web/core/module.ts has the matching types.
namespace mdl::js {

using emscripten::val;

// Copies a Uint8Array into the wasm heap in one step.
std::vector<uint8_t> toBytes(const val& array);

// Copies bytes out into a new Uint8Array.
val fromBytes(Bytes bytes);

template <typename T>
val bytesOf(const std::vector<T>& items) {
  return fromBytes({reinterpret_cast<const uint8_t*>(items.data()), items.size() * sizeof(T)});
}

// { width, height, data }, where `data` has the pixels as the image does.
val fromImage(const Image& image);

// { code, message }, or null for no failure.
val fromFailure(const Failure& failure);

// [name, value] for each.
val toPairs(const std::vector<Parameter>& parameters);

// An array of what `convert` makes of each item.
template <typename Items, typename Convert>
val arrayOf(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", val(convert(item)));
  return array;
}

// What `convert` makes of each item of an array.
template <typename Convert>
auto vectorOf(const val& array, Convert convert) {
  std::vector<decltype(convert(array))> items;
  for (size_t i = 0, count = array["length"].as<size_t>(); i < count; ++i)
    items.push_back(convert(array[i]));
  return items;
}

// { value } or { error }.
template <typename T>
val fromResult(const Result<T>& result) {
  val object = val::object();
  result ? object.set("value", val(*result)) : object.set("error", fromFailure(result.error()));
  return object;
}

}  // namespace mdl::js
