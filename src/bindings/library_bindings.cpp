#include <emscripten/bind.h>

#include "bindings/js_values.h"
#include "files/file_kind.h"
#include "formats/pak.h"

// Sorting many files, and looking inside archives.
namespace mdl::js {
namespace {

// In the order of FileKind.
constexpr const char* kKindNames[] = {"model",   "pak",       "zip",    "companion",
                                      "foreign", "unrelated", "unknown"};

std::string fromName(const std::string& path) {
  return kKindNames[static_cast<size_t>(kindFromName(path))];
}

std::string fromContent(const val& start) {
  return kKindNames[static_cast<size_t>(kindFromContent(toBytes(start)))];
}

std::string mount(const std::string& path, bool isPak) {
  return mountPoint(path, isPak ? FileKind::Pak : FileKind::Zip);
}

val fromExtent(const Extent& extent) {
  val object = val::object();
  object.set("offset", extent.offset);
  object.set("size", extent.size);
  return object;
}

val findDirectory(const std::string& name, const val& start, double archiveSize) {
  const Result<Extent> found = findPakDirectory(toBytes(start), static_cast<uint64_t>(archiveSize));
  return found ? fromResult<val>(fromExtent(*found)) : fromResult<val>(named(name, found.error()));
}

val readDirectory(const val& bytes, double archiveSize) {
  const PakDirectory directory =
      readPakDirectory(toBytes(bytes), static_cast<uint64_t>(archiveSize));
  val entries = val::array();
  for (const PakEntry& entry : directory.entries) {
    val object = fromExtent(entry.extent);
    object.set("path", entry.path);
    entries.call<void>("push", object);
  }
  val object = val::object();
  object.set("entries", entries);
  object.set("skipped", directory.skipped);
  return object;
}

val modelList(const FileIndex& index, const val& candidates) {
  val ids = val::array();
  for (const FileId id : listModels(index, emscripten::vecFromJSArray<FileId>(candidates)))
    ids.call<void>("push", id);
  return ids;
}

val archiveLimits() {
  val object = val::object();
  object.set("files", static_cast<double>(limits::kFiles));
  object.set("inflatedBytes", static_cast<double>(limits::kInflatedBytes));
  object.set("companionBytes", static_cast<double>(limits::kDecodedBytes));
  object.set("depth", limits::kArchiveDepth);
  return object;
}

}  // namespace

EMSCRIPTEN_BINDINGS(library) {
  using emscripten::function;
  function("kindFromName", &fromName);
  function("kindFromContent", &fromContent);
  function("mountPoint", &mount);
  function("findPakDirectory", &findDirectory);
  function("readPakDirectory", &readDirectory);
  function("listModels", &modelList);
  function("limits", &archiveLimits);
}

}  // namespace mdl::js
