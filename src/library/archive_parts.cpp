#include "library/archive_parts.h"

#include <array>

#include "base/encoding.h"
#include "base/path.h"
#include "base/problems.h"
#include "files/vpk.h"

namespace mdl {
namespace {

class JoinedSource final : public Source {
 public:
  JoinedSource(Slice first, Slice second) : ranges_{std::move(first), std::move(second)} {}

  uint64_t size() const override { return ranges_[0].size() + ranges_[1].size(); }
  std::span<const Slice> ranges() const override { return ranges_; }

 private:
  std::array<Slice, 2> ranges_;
};

}  // namespace

ArchiveParts::ArchiveParts(std::string archivePath, Slice archive,
                           const std::map<int, Slice>& parts)
    : archivePath_(std::move(archivePath)), archive_(std::move(archive)) {
  for (const auto& [number, slice] : parts) parts_[number] = {slice, slice.size()};
}

std::optional<Slice> ArchiveParts::sliceOf(const ArchiveEntry& entry) {
  const Slice* holder = &archive_;
  if (entry.part) {
    Part& part = parts_[*entry.part];
    if (!part.slice.source || !entry.extent.fits(part.size)) {
      ++part.lostFiles;
      return std::nullopt;
    }
    holder = &part.slice;
  }
  const Slice rest = holder->within(entry.extent.offset, entry.extent.size);
  if (entry.preload.size == 0) return rest;
  return Slice{std::make_shared<JoinedSource>(
      archive_.within(entry.preload.offset, entry.preload.size), rest)};
}

std::vector<Diagnostic> ArchiveParts::problems() const {
  std::vector<Diagnostic> problems;
  // A game's set has hundreds of parts, so all that are missing share one message.
  std::vector<std::string> missing;
  uint64_t lostFiles = 0;
  for (const auto& [number, part] : parts_) {
    if (part.lostFiles == 0) continue;
    const std::string name = printable(path::name(vpkPartPath(archivePath_, number)));
    if (part.slice.source) {
      problems.push_back(
          named(name, {errors::kTruncated,
                       join({"ends at byte ", part.size, ", before the end of ", part.lostFiles,
                             " of its files. It may be an incomplete download."})}));
    } else {
      missing.push_back(name);
      lostFiles += part.lostFiles;
    }
  }
  if (missing.empty()) return problems;
  const std::string others =
      missing.size() > 1 ? join({" and ", counted(missing.size() - 1, "other part")}) : "";
  problems.push_back(
      named(path::name(archivePath_),
            {errors::kTruncated, join({"needs ", missing[0], others, " for ", lostFiles,
                                       " of its files. Open the whole set together."})}));
  return problems;
}

}  // namespace mdl
