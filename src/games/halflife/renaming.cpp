#include "games/halflife/renaming.h"

#include "base/encoding.h"
#include "games/halflife/sequences.h"
#include "games/halflife/split_files.h"
#include "games/halflife/studio_keys.h"

namespace mdl::halflife {
namespace {

constexpr uint64_t kGroupPathOffset = 32;
constexpr uint64_t kGroupPathSize = 64;

Failure storePath(std::vector<uint8_t>& bytes, uint64_t offset, const std::string& name) {
  std::string_view stored = asChars(Reader(bytes).at(offset).take(kGroupPathSize));
  if (stored.empty()) return endsIn("its sequence groups", Reader(bytes));
  stored = stored.substr(0, stored.find('\0'));
  std::string path = join({stored.substr(0, stored.find_last_of("/\\") + 1), name});
  if (path.size() >= kGroupPathSize) {
    return badEdit({"cannot have so long a name, because it has to store the path ",
                    printable(path), " in ", kGroupPathSize - 1, " bytes."});
  }
  path.resize(kGroupPathSize);
  std::copy(path.begin(), path.end(), bytes.data() + offset);
  return {};
}

}  // namespace

Failure followName(const Model& model, ModelFiles& files, Notes& notes) {
  const std::string name = files[0].name;
  const auto partNamed = [&](std::string_view mark) {
    return join(
        {path::stem(name), mark, ".", hasExtension(name, "mdl") ? path::extension(name) : "mdl"});
  };
  const auto noteAbsent = [&](const std::string& part) {
    notes.push_back({"missing-part", join({"The game will look for ", printable(part),
                                           ", and the file to give that name was not found."})});
  };
  if (keysOf(model).wantsTextureFile && model.materials.empty()) noteAbsent(partNamed("T"));
  for (ModelFile& file : std::span(files).subspan(1)) {
    if (asChars(file.bytes).starts_with("IDST"))
      file.name = partNamed(path::stem(file.name).ends_with('t') ? "t" : "T");
  }

  const std::vector<StudioKeys::Group>& groups = keysOf(model).groups;
  const uint64_t records = readHeader(Reader(files[0].bytes))->groups.offset;
  for (size_t group = 1; group < groups.size(); ++group) {
    const std::string part = partNamed(join({group / 10, group % 10}));
    const uint64_t offset = records + group * kGroupSize + kGroupPathOffset;
    if (Failure failure = storePath(files[0].bytes.edit(), offset, part)) return failure;
    const auto file = std::find_if(files.begin() + 1, files.end(), [&](const ModelFile& each) {
      return printable(each.source.name()) == groups[group].file;
    });
    if (file != files.end()) file->name = part;
    if (file == files.end() && missingIn(model, static_cast<uint32_t>(group)) > 0) noteAbsent(part);
  }
  return {};
}

}  // namespace mdl::halflife
