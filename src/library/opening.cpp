#include "library/opening.h"

#include "formats/load_model.h"
#include "images/lump.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

using Action = Request::Action;

// Most files fit in this much, so reading only their start would cost a second read for nothing.
constexpr uint64_t kReadAtOnce = 4 * limits::kMegabyte;
// What one round reads is in memory together, before any of it is decoded or summarised.
constexpr uint64_t kRoundBytes = 64 * limits::kMegabyte;
// A file whose size shows only once it is unpacked counts as this, so that a round has just a few.
constexpr uint64_t kUnknownBytes = kRoundBytes / 3;

std::string_view endingOf(std::string_view path) {
  return path.substr(path.size() - std::min<size_t>(path.size(), 4));
}

// The likeliest path that has not been tried. An image is most likely kept as the last one was.
const std::string* nextGuess(const Want& want, const FileRef& model) {
  const Files& files = *model.files;
  const auto isBeside = [&](std::string_view path) {
    return path::folder(path) == path::folder(model.path());
  };
  const std::string* best = nullptr;
  int bestLikeness = -1;
  for (const std::string& path : want.paths) {
    if (std::find(files.tried.begin(), files.tried.end(), path) != files.tried.end()) continue;
    // The name is a stranger's, and must not climb out of the game's folder.
    if (contains("/" + path + "/", "/../")) continue;
    const bool compares = want.purpose == Want::Purpose::Image && !files.lastImage.empty();
    const int likeness = !compares ? 0
                                   : (endingOf(path) == endingOf(files.lastImage) ? 2 : 0) +
                                         (isBeside(path) == isBeside(files.lastImage) ? 1 : 0);
    if (likeness > bestLikeness) best = &path;
    bestLikeness = std::max(bestLikeness, likeness);
  }
  return best;
}

}  // namespace

FileRef locateModel(const HostFile& model, const std::vector<HostFile>& companions, bool mayGuess) {
  const auto files = std::make_shared<Files>();
  files->add(model.path, {{model.source}}, FileIndex::Listing::Model);
  files->mayGuess = mayGuess && companions.empty();
  files->isListed = false;
  for (const HostFile& companion : companions) {
    // A search finds those that are named after the model, as it would in a folder.
    const bool isNamedAfter =
        lowerCase(companion.path).starts_with(lowerCase(path::name(model.path)));
    files->isListed |= isNamedAfter;
    files->named.push_back(
        files->add(join({path::folder(model.path), companion.path}), {{companion.source}},
                   isNamedAfter ? FileIndex::Listing::Companion : FileIndex::Listing::Hidden));
  }
  return {files, 0};
}

std::vector<Request> Opening::next() {
  requests_.clear();
  askedFor_.clear();
  while (requests_.empty()) {
    built_ = build(recipe_);
    if (built_.reading.needsLargerBuild) {
      built_.document = notInBuild();
      break;
    }
    if (!built_.reading.unread.empty()) {
      // A build that waits has stopped early, and may yet need what the last one kept.
      for (const std::shared_ptr<Content>& content : built_.reading.kept) held_.push_back(content);
      askToRead();
      break;
    }
    held_ = built_.reading.kept;
    if (forgetBadGuesses()) continue;
    for (const BuildReport* part : allParts()) guess(part->ingredients[0].file, *part);
    if (!requests_.empty()) break;
    checkDevice();
    if (!revise()) break;
  }
  return requests_;
}

void Opening::askToRead() {
  uint64_t bytes = 0;
  for (const auto& [file, isWhole, count] : built_.reading.unread) {
    if (bytes > kRoundBytes) break;
    if (std::find(askedFor_.begin(), askedFor_.end(), file) != askedFor_.end()) continue;
    const uint64_t size = file->slice.size();
    const bool isStart = !isWhole && (count > 0 || size > kReadAtOnce);
    bytes += file->slice.source->mayBeLarger() ? kUnknownBytes : isStart ? count : size;
    askedFor_.push_back(file);
    requests_.push_back(
        {.slice = isStart ? file->slice.within(0, std::max<uint64_t>(count, Content::kStartBytes))
                          : file->slice,
         .path = file.path(),
         .mayBeImage = !isStart && file != recipe_.model});
  }
}

std::vector<const BuildReport*> Opening::allParts() const {
  std::vector<const BuildReport*> all;
  for (const Built* each = &built_; each; each = each->compared.get()) {
    for (const BuildReport& part : each->parts) all.push_back(&part);
  }
  return all;
}

bool Opening::forgetBadGuesses() {
  bool hasForgotten = false;
  for (const BuildReport* part : allParts()) {
    Files& files = *part->ingredients[0].file.files;
    for (const FileId id : part->badGuesses) {
      if (!files.index.hide(id)) continue;
      ++files.misses;
      hasForgotten = true;
    }
  }
  return hasForgotten;
}

void Opening::guess(const FileRef& model, const BuildReport& part) {
  Files& files = *model.files;
  const int found = static_cast<int>(files.tried.size()) - files.misses;
  const int room =
      std::min({part.guessesAtOnce, part.mostMisses - files.misses, part.mostFinds - found});
  int count = 0;
  int round = 0;
  for (const Want& want : part.wants) {
    if (!files.mayGuess || count >= room || (count > 0 && want.round > round)) break;
    const std::string* path = nextGuess(want, model);
    if (!path) continue;
    ++count;
    round = std::max(round, want.round);
    files.tried.push_back(*path);
    askedFor_.push_back(model);
    requests_.push_back({Action::Guess, model->slice, *path, want.purpose == Want::Purpose::Image});
  }
}

// The poses go to the GPU as one texture, which cannot be scaled down as a skin can.
void Opening::checkDevice() {
  if (!built_.document || largestTextureSide_ == 0) return;
  const uint64_t room = uint64_t{largestTextureSide_} * largestTextureSide_;
  std::vector<std::shared_ptr<const Document>> all = (*built_.document)->attachments;
  all.insert(all.begin(), *built_.document);
  if (built_.compared) all.push_back(*built_.compared->document);
  for (const std::shared_ptr<const Document>& each : all) {
    if (each->model.vertices.size() <= room) continue;
    built_.document =
        Diagnostic{errors::kTooLarge,
                   join({each->name(), " has ", each->model.vertices.size(),
                         " vertices over all its poses, and this device can hold ", room, "."})};
    return;
  }
}

void Opening::answer(size_t request, Answer answer) {
  const Request& asked = requests_[request];
  FileRef file = askedFor_[request];
  if (asked.action == Action::Guess) {
    Files& files = *file.files;
    // Some servers answer every address with a page.
    if (answer.failure || trim(asChars(answer.bytes)).starts_with('<')) {
      ++files.misses;
      if (answer.failure && answer.failure->code == std::string_view("timeout"))
        files.mayGuess = false;
      return;
    }
    file.id = files.add(asked.path, {.slice = {answer.files[0].source}, .isGuess = true},
                        isModel(answer.bytes) && !isPartOfAModel(answer.bytes)
                            ? FileIndex::Listing::Model
                            : FileIndex::Listing::Companion);
    if (asked.mayBeImage) files.lastImage = asked.path;
  }

  std::shared_ptr<Content> content = file->content.lock();
  if (!content) file->content = content = std::make_shared<Content>();
  held_.push_back(content);
  content->failure = std::move(answer.failure);
  content->isWhole = asked.action == Action::Guess || asked.slice.end == file->slice.end ||
                     answer.bytes.size() < asked.slice.size();
  content->isLumpPicture = content->isWhole && isLumpPicture(answer.bytes);
  content->bytes = std::move(answer.bytes);
  if (!answer.decoded || content->image) return;
  content->keepOnlyStart();
  // The build has a budget too, but it comes too late to stop a whole round from piling up.
  if (Failure failure = decodedByHost_.count(answer.decoded->pixels.size())) {
    content->image = std::move(*failure);
  } else {
    repairUnusedAlpha(*answer.decoded);
    content->image = std::move(*answer.decoded);
  }
}

}  // namespace mdl
