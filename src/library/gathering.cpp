#include "library/gathering.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/path.h"
#include "files/gma.h"
#include "files/vpk.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "library/archive_parts.h"

namespace mdl {
namespace {

using Action = Request::Action;
using Listing = FileIndex::Listing;

// Files with unfamiliar names are recognised by content, up to this many in folders and archives.
constexpr int kMostProbes = 300;

// With "/" between names, and no "/" or "./" at the start.
std::string pathInArchive(std::string path) {
  std::replace(path.begin(), path.end(), '\\', '/');
  std::string_view rest = path;
  while (rest.starts_with('/') || rest.starts_with("./")) rest.remove_prefix(rest.find('/') + 1);
  return std::string(rest);
}

Diagnostic pastLimit(std::initializer_list<Phrase> problem) {
  return {errors::kTooLarge, join({join(problem), ". Unpack it first, then open what you need."})};
}

Diagnostic pastInflatedLimit() {
  return pastLimit(
      {"would inflate past the limit of ", limits::kInflatedBytes / limits::kMegabyte, " MB"});
}

Diagnostic lonePart(const VpkPart& part) {
  return {errors::kUnsupportedFormat,
          join({"is one part of a set, and has no list of its files. Open ",
                printable(path::name(part.directoryPath)), " together with it."})};
}

}  // namespace

Result<std::vector<FileId>> candidates(const Files& files, const Gathered& gathered,
                                       std::string_view entry) {
  const std::vector<FileId>& models = gathered.models;
  const bool hasChoice =
      models.size() > 1 || (!models.empty() && !files[models[0]].archive.empty());
  const bool isNamed = hasChoice && !entry.empty();
  if (isNamed) {
    if (const auto found = findEntry(files.index, models, entry)) return std::vector{*found};
  } else if (!models.empty() || !gathered.loose.empty()) {
    if (!models.empty()) return models;
    return std::vector{gathered.motions.empty() ? gathered.loose[0] : gathered.motions[0]};
  }
  if (!gathered.problems.empty()) return gathered.problems[0];
  return named(gathered.firstName,
               {errors::kNoModel, isNamed ? join({"has no model \"", printable(entry), "\"."})
                                          : "has no models in it."});
}

Gathering::Gathering(std::shared_ptr<Files> files, std::vector<HostFile> given)
    : files_(std::move(files)) {
  const std::string first = given.empty() ? "The list of files" : given[0].path;
  result_.firstName = path::name(first);
  result_.firstFolder = first.substr(0, first.find('/'));
  std::vector<Item> items;
  for (HostFile& file : given) {
    const Slice whole{file.source};
    items.push_back({std::move(file), whole});
  }
  sort(std::move(items));
  then([this] { finish(); });
}

void Gathering::sort(std::vector<Item> items) {
  groupSets(items);
  renameBz2(items);
  sortFrom(std::make_shared<const std::vector<Item>>(std::move(items)), 0);
}

// Hands the parts of each VPK set to its directory, so that they are no files of their own.
void Gathering::groupSets(std::vector<Item>& items) {
  std::map<std::string, std::shared_ptr<Parts>> sets;
  for (Item& item : items) {
    if (!hasExtension(item.path, "vpk")) continue;
    std::shared_ptr<Parts>& parts = sets[lowerCase(item.path)];
    item.parts = parts = parts ? parts : std::make_shared<Parts>();
  }
  if (sets.empty()) return;
  std::erase_if(items, [&](const Item& item) {
    const std::optional<VpkPart> part = vpkPartNamed(item.path);
    const auto set = part ? sets.find(lowerCase(part->directoryPath)) : sets.end();
    if (set != sets.end()) (*set->second)[part->number] = item;
    return set != sets.end();
  });
}

// A server often has a file in both forms, and then the plain one serves.
void Gathering::renameBz2(std::vector<Item>& items) {
  bool hasAny = false;
  for (Item& item : items) {
    // A stranger's stays shut, for the reason that unpack() gives.
    const size_t length = withoutBz2(item.path).size();
    if (length == item.path.size() || item.mostUnpackedBytes != kToTheEnd) continue;
    item.path.resize(length);
    item.isBz2 = hasAny = true;
    item.goesLast |= item.depth > 0;
  }
  if (!hasAny) return;
  std::set<std::string> plain;
  for (const Item& item : items) {
    if (!item.isBz2) plain.insert(item.path);
  }
  std::erase_if(items, [&](const Item& item) { return item.isBz2 && plain.contains(item.path); });
}

void Gathering::sortFrom(const Items& items, size_t first) {
  for (size_t i = first; i < items->size(); ++i) {
    const Item& item = (*items)[i];
    if (item.depth == 0) progress_ = static_cast<float>(i) / static_cast<float>(items->size());
    if (sortOne(item)) return then([this, items, i] { sortFrom(items, i + 1); });
  }
}

// Goes by names, which spares reading each of the thousands of files in a mod. Says whether it has
// had to ask the host for something.
bool Gathering::sortOne(const Item& item) {
  if (item.isBz2) {
    bunzip(item);
    return true;
  }
  const FileKind byName = kindFromName(item.path);
  if (const uint64_t most =
          byName == FileKind::Model && !item.isLoose ? mostListedBytesOf(item.path) : 0) {
    if (item.slice.size() > most) return false;
    ask({.slice = item.slice.within(0, most + 1), .path = item.path, .progress = progress_},
        [this, item = item, most](Answer& answer) {
          if (answer.bytes.size() <= most && isWorthListing(item.path, answer.bytes))
            place(item, FileKind::Model);
        });
    return true;
  }
  // Only its content tells a model from a part of another whose name is a letter shorter.
  const bool isInDoubt = byName == FileKind::Model
                             ? !item.hasPlainName && mayBePartOfAModel(item.path)
                             : byName == FileKind::Unknown && !item.hasPlainName &&
                                   !item.slice.source->mayBeLarger() && probes_++ < kMostProbes;
  const bool needsProbe = item.isLoose || byName == FileKind::Archive || isInDoubt;
  needsProbe ? probe(item, byName) : place(item, byName);
  return needsProbe;
}

void Gathering::bunzip(const Item& item) {
  askAbout(item, {Action::Bunzip, item.slice, {}}, [this, plain = item](Answer& answer) mutable {
    plain.slice = {answer.files[0].source};
    plain.isBz2 = false;
    plain.isCompressed = true;
    sortOne(plain);
  });
}

void Gathering::probe(const Item& item, FileKind byName) {
  const Slice start = item.slice.within(0, std::max(kProbeBytes, kArchiveProbeBytes));
  ask({.slice = start, .path = item.path, .progress = progress_},
      [this, item = item, byName](Answer& answer) mutable {
        item.format = archiveFormatOf(item.path, answer.bytes);
        // A part starts with whichever file was packed first, so it may look like anything.
        if (const std::optional<VpkPart> part = vpkPartNamed(item.path);
            part && !answer.failure && !isVpk(answer.bytes)) {
          if (askedFor_.insert(part->directoryPath).second) refuse(item, lonePart(*part));
          return;
        }
        if (!answer.failure)
          return place(item, kindFromBoth(item.path, answer.bytes, item.isLoose));
        // Opening it will say what is wrong.
        if (!item.isLoose && byName == FileKind::Model) return place(item, byName);
        // Otherwise nothing suggested that this file matters.
        if (item.isLoose || byName == FileKind::Archive)
          result_.problems.push_back(*answer.failure);
      });
}

void Gathering::place(const Item& item, FileKind kind) {
  const bool isOnlyFound = kind == FileKind::Findable || kind == FileKind::Sound;
  if (kind == FileKind::Archive) {
    unpack(item);
  } else if (kind == FileKind::Model) {
    add(item, Listing::Model);
  } else if (item.isLoose) {
    const bool isCompanion = kind == FileKind::Companion;
    result_.loose.push_back(
        add(item, isCompanion || isOnlyFound ? Listing::Companion : Listing::Hidden));
    if (isCompanion) result_.spares.push_back(result_.loose.back());
    if (isCompanion && isModelName(item.path) && ownerOfPart(item.path).empty())
      result_.motions.push_back(result_.loose.back());
  } else if (kind == FileKind::Companion || isOnlyFound) {
    add(item, Listing::Companion);  // A search says why an unread image is of no use.
  } else if (kind == FileKind::Foreign && !foreign_) {
    foreign_ = item;
  }
}

Files::File Gathering::fileOf(const Item& item) {
  return {.slice = item.slice,
          .archive = item.archive,
          .entryStart = item.entryStart,
          .isShared = !item.role.empty()};
}

FileId Gathering::add(const Item& item, Listing listing) {
  const FileId id = files_->add(item.path, fileOf(item), listing);
  if (listing == Listing::Model) result_.models.push_back(id);
  if (listing == Listing::Model && item.goesLast) last_.push_back(id);
  if (listing == Listing::Companion) result_.companions.push_back(id);
  return id;
}

void Gathering::unpack(const Item& archive) {
  if (archive.format->isSequential && archive.mostUnpackedBytes != kToTheEnd) {
    // A few bytes of one can make its unpacker take gigabytes before it gives any to count, so an
    // upload or a link may not have one opened.
    place(archive, FileKind::Unrelated);
  } else if (archive.depth >= limits::kArchiveDepth) {
    refuse(archive,
           pastLimit({"is inside ", limits::kArchiveDepth, " other archives, which is the limit"}));
  } else if (archive.isCompressed) {
    inflate(archive, [this, copy = archive](const Slice& inflated) mutable {
      copy.slice = inflated;
      copy.isCompressed = false;
      unpack(copy);
    });
  } else if (archive.format->isWrapping) {
    unwrap(archive);
  } else if (archive.format->isSequential) {
    unpackWhole(archive, Action::Unpack,
                [this, archive](Answer& answer) { mountListed(archive, answer.files); });
  } else {
    archive.format->findDirectory ? listDirectory(archive) : listZip(archive);
  }
}

// An archive is read in slices, which compressed data cannot give.
void Gathering::inflate(const Item& item, std::function<void(const Slice&)> use) {
  const uint64_t size = item.slice.size();
  if (size > limits::kInflatedBytes - inflated_) return refuse(item, pastInflatedLimit());
  inflated_ += size;
  askAbout(item, {Action::Inflate, item.slice, {}},
           [use = std::move(use)](Answer& answer) { use({answer.files[0].source}); });
}

void Gathering::unwrap(const Item& archive) {
  unpackWhole(archive, Action::Unlzma, [this, inner = archive](Answer& unpacked) mutable {
    if (unpacked.files.empty()) return;
    inner.slice = {unpacked.files[0].source};
    askAbout(inner, {Action::Read, inner.slice.within(0, kProbeBytes), {}},
             [this, inner](Answer& answer) mutable {
               if (!isGma(answer.bytes)) {
                 return refuse(inner,
                               {errors::kUnsupportedFormat,
                                "is compressed with LZMA, and holds no GMA. Unpack it first."});
               }
               inner.format = archiveFormatOf(inner.path, answer.bytes);
               listDirectory(inner);
             });
  });
}

// Two small reads, however large it is.
void Gathering::listDirectory(const Item& archive) {
  askAbout(archive, {Action::Read, archive.slice.within(0, kProbeBytes), {}},
           [this, archive](Answer& answer) {
             const Result<Extent> place =
                 archive.format->findDirectory(answer.bytes, archive.slice.size());
             place ? readDirectory(archive, *place) : refuse(archive, place.error());
           });
}

void Gathering::readDirectory(const Item& archive, const Extent& place) {
  const auto use = [this, archive, place](Answer& answer) {
    const uint64_t size = archive.slice.size();
    Result<ArchiveDirectory> read = archive.format->readDirectory(answer.bytes, size);
    if (!read) return refuse(archive, read.error());
    if (!read->goesOn) return mountDirectory(archive, std::move(*read));
    if (place.offset + place.size >= size) return refuse(archive, endsInDirectory(size));
    if (place.size >= limits::kDirectoryBytes) return refuse(archive, directoryTooLarge());
    readDirectory(archive, {place.offset, std::min(8 * place.size, limits::kDirectoryBytes)});
  };
  askAbout(archive, {Action::Read, archive.slice.within(place.offset, place.size), {}}, use);
}

void Gathering::mountDirectory(const Item& archive, ArchiveDirectory directory) {
  if (directory.skipped > 0)
    refuse(archive, damaged({directory.skipped, " of its files would lie beyond its end"}));
  const auto slices = std::make_shared<std::map<int, Slice>>();
  if (archive.parts) {
    for (const auto& [number, part] : *archive.parts) {
      const auto keep = [slices, key = number](const Slice& slice) { (*slices)[key] = slice; };
      part.isCompressed ? inflate(part, keep) : keep(part.slice);
    }
  }
  then([this, archive, slices, listed = std::move(directory.entries)]() mutable {
    ArchiveParts parts(archive.path, archive.slice, *slices);
    std::vector<Item> entries;
    entries.reserve(listed.size());
    for (ArchiveEntry& entry : std::exchange(listed, {})) {
      if (std::optional<Slice> slice = parts.sliceOf(entry))
        entries.push_back({{nullptr, std::move(entry.path)}, std::move(*slice)});
    }
    for (Diagnostic& problem : parts.problems()) result_.problems.push_back(std::move(problem));
    mount(archive, std::move(entries));
  });
}

Request Gathering::listing(Action action, const Item& archive) const {
  return {.action = action,
          .slice = archive.slice,
          .path = archive.path,
          .mostFiles = static_cast<uint32_t>(std::max<int64_t>(limits::kFiles - listed_, 0)),
          .progress = progress_,
          .mostBytes = static_cast<uint32_t>(limits::kInflatedBytes - inflated_)};
}

void Gathering::listZip(const Item& archive) {
  ask(listing(Action::ListZip, archive), [this, archive](Answer& answer) {
    // Most programs have no ZIP in them.
    if (answer.failure && hasExtension(archive.path, "exe"))
      return place(archive, FileKind::Unrelated);
    if (answer.failure) return result_.problems.push_back(*answer.failure);
    mountListed(archive, answer.files);
  });
}

// `use` may get no files, after a failure.
void Gathering::unpackWhole(const Item& archive, Action action, std::function<void(Answer&)> use) {
  if (archive.slice.size() > limits::kInflatedBytes - inflated_)
    return refuse(archive, pastInflatedLimit());
  ask(listing(action, archive), [this, archive, use = std::move(use)](Answer& answer) {
    const uint64_t room = limits::kInflatedBytes - inflated_;
    // One that fails is charged too, or many of them could take any amount of time.
    inflated_ += std::min(answer.unpackedBytes, room);
    if (answer.unpackedBytes > room) return refuse(archive, pastInflatedLimit());
    if (answer.failure) result_.problems.push_back(*answer.failure);
    use(answer);
  });
}

void Gathering::mountListed(const Item& archive, std::vector<HostFile>& files) {
  std::vector<Item> entries;
  entries.reserve(files.size());
  for (HostFile& file : files) {
    const Slice whole{file.source};
    entries.push_back({std::move(file), whole});
  }
  mount(archive, std::move(entries));
}

void Gathering::mount(const Item& archive, std::vector<Item> entries) {
  listed_ += std::ssize(entries);
  if (listed_ > limits::kFiles)
    return refuse(archive, pastLimit({"takes the files past the limit of ", limits::kFiles}));
  const std::string folder = mountPoint(archive.path, *archive.format);
  const uint64_t most = archive.mostUnpackedBytes;
  // Each entry keeps its archive's path as well as its own.
  for (const Item& entry : entries)
    pathBytes_ += std::max(folder.size(), archive.path.size()) + entry.path.size();
  const uint64_t mostPathBytes =
      most == kToTheEnd ? limits::kListedPathBytes : limits::kStrangersPathBytes;
  if (pathBytes_ > mostPathBytes) {
    return refuse(archive, pastLimit({"takes the files' paths past the limit of ",
                                      mostPathBytes / limits::kMegabyte, " MB"}));
  }
  uint64_t unpacked = 0;
  for (Item& entry : entries) {
    entry.path = folder + pathInArchive(std::move(entry.path));
    entry.archive = archive.path;
    entry.entryStart = archive.depth == 0 ? folder.size() : archive.entryStart;
    entry.depth = archive.depth + 1;
    entry.goesLast =
        archive.goesLast || archive.format->isSequential || archive.format->hasPlainNames;
    entry.hasPlainName = archive.format->hasPlainNames;
    if (most == kToTheEnd) continue;
    entry.mostUnpackedBytes = most / entries.size();
    unpacked += entry.slice.size();
    if (unpacked > most) {
      return refuse(archive, {errors::kTooLarge, join({"would unpack to more than ",
                                                       most / limits::kMegabyte, " MB."})});
    }
  }
  if (!entries.empty() && !entries[0].role.empty())
    return result_.models.push_back(addShare(*files_, entries, true));
  files_->makeRoomFor(entries.size());
  sort(std::move(entries));
}

// Only the files that were found by their place are to be found again.
FileId Gathering::addShare(Files& files, std::span<const Item> entries, bool mayCompare) {
  const Item& model = entries[0];
  Files::File file = fileOf(model);
  file.share.emplace();
  for (size_t i = 1; i < entries.size(); ++i) {
    const Item& entry = entries[i];
    if (entry.role == "nearby") {
      const bool mayBeMotion = mayBePartOfAModel(entry.path) && ownerOfPart(entry.path).empty();
      const bool isModel = kindFromName(entry.path) == FileKind::Model && !mayBeMotion;
      files.add(entry.path, fileOf(entry), isModel ? Listing::Model : Listing::Companion);
    } else if (mayCompare && isOneOf(entry.role, "compare original")) {
      // The rest are the second model's, and neither model's search may find the other's files.
      const auto apart = std::make_shared<Files>();
      file.share->push_back({addShare(*apart, entries.subspan(i), false), entry.role, 0, apart});
      break;
    } else {
      file.share->push_back(
          {files.add(entry.path, fileOf(entry), Listing::Hidden), entry.role, entry.skin});
    }
  }
  return files.add(model.path, std::move(file), Listing::Model);
}

void Gathering::askAbout(const Item& item, Request request, std::function<void(Answer&)> use) {
  request.path = item.path;
  request.progress = progress_;
  ask(std::move(request), [this, use = std::move(use)](Answer& answer) {
    !answer.failure ? use(answer) : result_.problems.push_back(*answer.failure);
  });
}

void Gathering::refuse(const Item& item, const Diagnostic& problem) {
  result_.problems.push_back(named(path::name(item.path), problem));
}

void Gathering::finish() {
  // With nothing else to open, trying one of these gets the message that says what it is.
  if (result_.models.empty() && foreign_) add(*foreign_, Listing::Model);
  // A single model needs no order, and is wanted even if an archive that came before overrides it.
  if (result_.models.size() > 1)
    result_.models = listModels(files_->index, std::move(result_.models));
  // A link with no `entry` opens the first model of a ZIP, whatever RAR, VPK or ".bz2" lies in it
  // too.
  std::vector<FileId> last;
  std::erase_if(result_.models, [&](FileId id) {
    const bool goesLast = std::binary_search(last_.begin(), last_.end(), id);
    if (goesLast) last.push_back(id);
    return goesLast;
  });
  for (const FileId id : last) result_.models.push_back(id);
}

}  // namespace mdl
