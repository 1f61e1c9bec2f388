#pragma once

#include "bindings/js_values.h"
#include "library/opening.h"

// Files as JavaScript knows them. web/core/job.ts has the matching types.
namespace mdl::js {

// Each is from a HostFile there.
std::shared_ptr<const Source> toSource(const val& file);
HostFile toHostFile(const val& file);

// From a Located, or from the `files` and `id` of a file in a library.
FileRef toFileRef(const val& file);

Choices toChoices(const val& array);

// { source, start, end, path }.
val fromSlice(const Slice& slice, const std::string& path);

// A slice with its `id`, `archive` and `entry` too.
val fromFile(const FileRef& file);

// { file, role, skin? } for each.
val fromIngredients(const std::vector<Ingredient>& ingredients);

}  // namespace mdl::js
