#include "library/gathering.h"

#include <algorithm>

#include "base/encoding.h"
#include "base/path.h"
#include "formats/games.h"
#include "formats/load_model.h"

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
  const auto items = std::make_shared<std::vector<Item>>();
  for (HostFile& file : given) {
    const Slice whole{file.source};
    items->push_back({std::move(file), whole});
  }
  sortFrom(items, 0);
  then([this] { finish(); });
}

// Goes by names, which spares reading each of the thousands of files in a mod.
void Gathering::sortFrom(const Items& items, size_t first) {
  for (size_t i = first; i < items->size(); ++i) {
    const Item& item = (*items)[i];
    if (item.depth == 0) progress_ = static_cast<float>(i) / static_cast<float>(items->size());
    const FileKind byName = kindFromName(item.path);
    if (const uint64_t most =
            byName == FileKind::Model && !item.isLoose ? mostListedBytesOf(item.path) : 0) {
      if (item.slice.size() > most) continue;
      ask({.slice = item.slice, .path = item.path, .progress = progress_},
          [this, item = item](Answer& answer) {
            if (isWorthListing(item.path, answer.bytes)) place(item, FileKind::Model);
          });
      then([this, items, i] { sortFrom(items, i + 1); });
      return;
    }
    // Only its content tells a model from a part of another whose name is a letter shorter.
    if (item.isLoose || byName == FileKind::Archive ||
        (byName == FileKind::Model && mayBePartOfAModel(item.path)) ||
        (byName == FileKind::Unknown && probes_++ < kMostProbes)) {
      probe(item, byName);
      then([this, items, i] { sortFrom(items, i + 1); });
      return;
    }
    place(item, byName);
  }
}

void Gathering::probe(const Item& item, FileKind byName) {
  const Slice start = item.slice.within(0, std::max(kProbeBytes, kArchiveProbeBytes));
  ask({.slice = start, .path = item.path, .progress = progress_},
      [this, item = item, byName](Answer& answer) mutable {
        item.format = archiveFormatOf(item.path, answer.bytes);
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
  if (listing == Listing::Model && item.isInSequential) inSequential_.push_back(id);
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
    inflate(archive);
  } else if (archive.format->isSequential) {
    unpackWhole(archive);
  } else {
    archive.format->findDirectory ? listDirectory(archive) : listZip(archive);
  }
}

// An archive is read in slices, which compressed data cannot give.
void Gathering::inflate(const Item& archive) {
  const uint64_t size = archive.slice.size();
  if (size > limits::kInflatedBytes - inflated_) return refuse(archive, pastInflatedLimit());
  inflated_ += size;
  askAbout(archive, {Action::Inflate, archive.slice, {}},
           [this, copy = archive](Answer& answer) mutable {
             copy.slice = {answer.files[0].source};
             copy.isCompressed = false;
             unpack(copy);
           });
}

// Two small reads, however large it is.
void Gathering::listDirectory(const Item& archive) {
  const uint64_t size = archive.slice.size();
  const auto useDirectory = [this, archive, size](Answer& answer) {
    Result<ArchiveDirectory> read = archive.format->readDirectory(answer.bytes, size);
    if (!read) return refuse(archive, read.error());
    ArchiveDirectory& directory = *read;
    if (directory.skipped > 0)
      refuse(archive, damaged({directory.skipped, " of its files would lie beyond its end"}));
    std::vector<Item> entries;
    entries.reserve(directory.entries.size());
    for (auto& [path, extent] : directory.entries)
      entries.push_back(
          {{nullptr, std::move(path)}, archive.slice.within(extent.offset, extent.size)});
    mount(archive, std::move(entries));
  };
  askAbout(archive, {Action::Read, archive.slice.within(0, kProbeBytes), {}},
           [this, archive, size, useDirectory](Answer& answer) {
             const Result<Extent> place = archive.format->findDirectory(answer.bytes, size);
             if (!place) return refuse(archive, place.error());
             askAbout(archive, {Action::Read, archive.slice.within(place->offset, place->size), {}},
                      useDirectory);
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

void Gathering::unpackWhole(const Item& archive) {
  if (archive.slice.size() > limits::kInflatedBytes - inflated_)
    return refuse(archive, pastInflatedLimit());
  ask(listing(Action::Unpack, archive), [this, archive](Answer& answer) {
    const uint64_t room = limits::kInflatedBytes - inflated_;
    // One that fails is charged too, or many of them could take any amount of time.
    inflated_ += std::min(answer.unpackedBytes, room);
    if (answer.unpackedBytes > room) return refuse(archive, pastInflatedLimit());
    if (answer.failure) result_.problems.push_back(*answer.failure);
    mountListed(archive, answer.files);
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
  uint64_t unpacked = 0;
  for (Item& entry : entries) {
    entry.path = folder + pathInArchive(std::move(entry.path));
    entry.archive = archive.path;
    entry.entryStart = archive.depth == 0 ? folder.size() : archive.entryStart;
    entry.depth = archive.depth + 1;
    entry.isInSequential = archive.isInSequential || archive.format->isSequential;
    if (most == kToTheEnd) continue;
    entry.mostUnpackedBytes = most / entries.size();
    unpacked += entry.slice.size();
    if (unpacked > most) {
      return refuse(archive, {errors::kTooLarge, join({"would unpack to more than ",
                                                       most / limits::kMegabyte, " MB."})});
    }
  }
  if (!entries.empty() && !entries[0].role.empty()) return addShare(entries);
  files_->makeRoomFor(entries.size());
  sortFrom(std::make_shared<const std::vector<Item>>(std::move(entries)), 0);
}

// Only the files that were found by their place are to be found again.
void Gathering::addShare(const std::vector<Item>& entries) {
  const Item& model = entries[0];
  Files::File file = fileOf(model);
  file.share.emplace();
  for (size_t i = 1; i < entries.size(); ++i) {
    const Item& entry = entries[i];
    if (entry.role == "nearby") {
      const bool mayBeMotion = mayBePartOfAModel(entry.path) && ownerOfPart(entry.path).empty();
      const bool isModel = kindFromName(entry.path) == FileKind::Model && !mayBeMotion;
      files_->add(entry.path, fileOf(entry), isModel ? Listing::Model : Listing::Companion);
    } else {
      file.share->push_back({add(entry, Listing::Hidden), entry.role, entry.skin});
    }
  }
  result_.models.push_back(files_->add(model.path, std::move(file), Listing::Model));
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
  // A link with no `entry` opens the first model of a ZIP, whatever RAR lies in it too.
  std::vector<FileId> last;
  std::erase_if(result_.models, [&](FileId id) {
    const bool goesLast = std::binary_search(inSequential_.begin(), inSequential_.end(), id);
    if (goesLast) last.push_back(id);
    return goesLast;
  });
  for (const FileId id : last) result_.models.push_back(id);
}

}  // namespace mdl
