#include "formats/builder.h"

#include "base/encoding.h"
#include "base/sha256.h"
#include "files/file_names.h"
#include "formats/games.h"
#include "formats/load_model.h"
#include "images/indexed_bmp.h"
#include "images/lump.h"
#include "images/raw_pixels.h"

namespace mdl {
namespace {

const FileIndex& noFiles() {
  static const FileIndex kNone;
  return kNone;
}

Diagnostic pastBudget(const FileRef& file) {
  return named(file.name(), {errors::kTooLarge, "would take the model's files past their limit."});
}

}  // namespace

Diagnostic refusalOf(const FileRef& file, std::initializer_list<Phrase> reason) {
  return named(file.name(), {errors::kInvalid, join(reason)});
}

std::string nameOf(const Model& model) {
  return printable(path::name(model.path));
}

bool BuildReport::hasSeen(const FileRef& file) const {
  const auto isIt = [&](const Ingredient& ingredient) { return ingredient.file == file; };
  return std::any_of(ingredients.begin(), ingredients.end(), isIt) ||
         (file.files == ingredients[0].file.files &&
          std::find(passedOver.begin(), passedOver.end(), file.id) != passedOver.end());
}

Builder::Builder(FileRef file, const Choices& choices, Options given, Reading& reading)
    : own(std::move(file)),
      options(given),
      index(given.searches ? own.files->index : noFiles()),
      path(own.files->index.normalisedPath(own.id)),
      choices_(choices),
      reading_(reading) {}

Failure Builder::run() {
  const Result<std::shared_ptr<const Model>> loaded = load(own);
  if (!loaded) return loaded.error();
  report.stored = *loaded;
  model = Model(**loaded);
  model.details.hash = own->content.lock()->hash;
  report.ingredients.push_back({own, "model"});
  gameOf(model).build(*this);
  return {};
}

Model Builder::finish() {
  for (auto& [topic, warning] : warnings_) model.warnings.push_back(std::move(warning));
  return std::move(model);
}

Result<Content*> Builder::read(const FileRef& file, bool isWhole, uint64_t count) {
  const std::shared_ptr<Content> content = file->content.lock();
  if (content) keep(content);
  if (content && content->failure) {
    check(*content->failure);
    return *content->failure;
  }
  if (content && (content->isWhole || (!isWhole && content->bytes.size() >= count)))
    return content.get();
  if (isWhole || count > 0) {
    const uint64_t size = isWhole ? file->slice.size() : count;
    if (Failure failure = checkFileSize(size)) return named(file.name(), *failure);
    if (reading_.fileBudget.count(size)) return pastBudget(file);
  }
  reading_.unread.push_back({file, isWhole, count});
  return Diagnostic{kUnread, ""};
}

void Builder::keep(const std::shared_ptr<Content>& content) {
  std::vector<std::shared_ptr<Content>>& kept = reading_.kept;
  if (std::find(kept.begin(), kept.end(), content) != kept.end()) return;
  kept.push_back(content);
  reading_.fileBudget.count(content->bytes.size());
}

Failure Builder::payOnce(const Content& content, MemoryBudget& budget, uint64_t bytes) {
  if (std::find(paidFor_.begin(), paidFor_.end(), &content) != paidFor_.end()) return {};
  Failure failure = budget.count(bytes);
  if (!failure) paidFor_.push_back(&content);
  return failure;
}

void Builder::check(const Diagnostic& failure) {
  reading_.needsLargerBuild |= failure.code == std::string_view(errors::kNotInBuild);
  if (failure.code == std::string_view(errors::kNoRoom) && !reading_.lackOfRoom)
    reading_.lackOfRoom = failure;
}

Result<Bytes> Builder::start(const FileRef& file) {
  const Result<Content*> content = read(file, false);
  if (!content) return content.error();
  const Bytes all = (*content)->bytes;
  return all.first(std::min(all.size(), Content::kStartBytes));
}

Result<Bytes> Builder::bytes(const FileRef& file) {
  const Result<Content*> content = read(file, true);
  if (!content) return content.error();
  return Bytes((*content)->bytes);
}

Result<SharedBytes> Builder::share(const FileRef& file, uint64_t count) {
  const bool isWhole = count >= file->slice.size();
  const Result<Content*> content = read(file, isWhole, isWhole ? 0 : count);
  if (!content) return content.error();
  return (*content)->bytes;
}

Result<Image> Builder::image(const FileRef& file) {
  Result<Image> image = decode(file);
  if (!image) check(image.error());
  return image;
}

Result<Image> Builder::decode(const FileRef& file) {
  if (imageDecoders().empty()) return notInBuild();
  const std::shared_ptr<Content> known = file->content.lock();
  const Result<Content*> found = read(file, !known || !known->image);
  if (!found) return found.error();
  Content& content = **found;

  const Result<ImageHeader> header = content.image || content.isLumpPicture
                                         ? Result(ImageHeader{nullptr, 0})
                                         : checkImage(content.bytes);
  if (!header) {
    const Diagnostic failure =
        decoderFor(content.bytes) ? header.error() : whyNotAnImage(content.bytes, header.error());
    // A small build lacks a few decoders, and cannot say what else a file is.
    check(failure);
    return named(file.name(), failure);
  }
  if (!content.image) {
    // The budget is tried first, since decoding is what takes the memory.
    if (Failure failure = MemoryBudget(reading_.imageBudget).count(header->decodedBytes()))
      return named(file.name(), *failure);
    content.image = content.isLumpPicture ? decodeLumpPicture(content.bytes)
                                          : decodeImage(content.bytes, *header);
    content.keepOnlyStart();
  }
  if (!*content.image) return named(file.name(), content.image->error());

  Image image = **content.image;
  if (Failure failure = payOnce(content, reading_.imageBudget, image.pixels.size()))
    return named(file.name(), *failure);
  // Only hues have a use for a BMP's indices. Elsewhere it is filtered and lit like any picture.
  if (isIndexedBmp(content.bytes) && !model.look.hasHues)
    return inTrueColours(image, model.palette);
  // A picture in the model's own palette keeps its fullbrights and player colours.
  if (image.palette && model.look.hasPlayerColours && *image.palette == model.palette)
    image.palette.reset();
  return image;
}

Result<std::shared_ptr<const Model>> Builder::load(const FileRef& file) {
  const Result<Content*> found = read(file, false);
  if (!found) return found.error();
  Content& content = **found;
  if (file == own && content.hash.empty() && isModel(content.bytes)) {
    const Result<Bytes> all = bytes(file);
    if (!all) return all.error();
    content.hash = Digest(content.bytes);
    if (content.model) content.keepOnlyStart();
  }
  if (!content.model) {
    if (reading_.isFull) return pastBudget(file);
    // The start of a film is enough to say that it is no model.
    const Result<Bytes> all = isModel(content.bytes) ? bytes(file) : Bytes(content.bytes);
    if (!all) return all.error();
    Result<Model> loaded = loadModel(file.path(), *all);
    if (loaded) {
      content.model.emplace(std::make_shared<const Model>(std::move(*loaded)));
      content.keepOnlyStart();
    } else {
      content.model.emplace(loaded.error());
    }
  }
  if (!*content.model) {
    check(content.model->error());
  } else if (const Model& parsed = ***content.model; file != own) {
    const uint64_t size = parsed.details.bytes + (parsed.keys ? parsed.keys->unpackedBytes() : 0);
    if (payOnce(content, reading_.fileBudget, size)) {
      reading_.isFull = true;
      return pastBudget(file);
    }
  }
  return *content.model;
}

std::string_view Builder::summary(FileId id, std::string (*summarise)(Bytes bytes)) {
  const FileRef source = file(id);
  if (!source->summary) {
    const size_t unread = reading_.unread.size();
    const Result<Bytes> all = bytes(source);
    if (reading_.unread.size() > unread) return "";
    source->summary = all ? summarise(*all) : "";
    if (all) source->content.lock()->keepOnlyStart();
  }
  return *source->summary;
}

bool Builder::isImage(const FileRef& file) {
  const Result<Content*> content = read(file, false);
  return isImageName(file.path()) ||
         (content && ((*content)->isLumpPicture || decoderFor((*content)->bytes)));
}

bool Builder::isPalette(const FileRef& file) {
  const Result<Content*> content = read(file, false);
  return isPaletteName(file.path()) && !(content && (*content)->isLumpPicture);
}

std::optional<FileId> Builder::want(Want wanted) {
  for (const std::string& likely : wanted.paths) {
    if (const std::optional<FileId> found = index.find(path::normalise(likely))) return found;
    for (const FileId id : own.files->named) {
      if (isSameOnAWiki(file(id).name(), path::name(likely))) return id;
    }
  }
  // A wiki takes only some kinds of image, so its editors convert the others.
  for (const FileId id : own.files->named) {
    if (wanted.purpose == Want::Purpose::Image && !wanted.paths.empty() &&
        isSameOnAWiki(skinStem(file(id).name()), skinStem(wanted.paths[0])))
      return id;
  }
  lack(std::move(wanted));
  return std::nullopt;
}

std::string Builder::beside(std::string_view name) const {
  return join({path::folder(own.path()), name});
}

void Builder::search() {
  if (!own.files->isListed || !options.searches) return;
  if (const GameFiles* rules = folderRules()) return rules->search(*this);
  reading_.needsLargerBuild = true;
}

const GameFiles* Builder::folderRules() const {
  return kOptionalSteps.filesOf ? &kOptionalSteps.filesOf(model) : nullptr;
}

bool Builder::note(FileId id, const char* code, const Failure& failure, std::string_view topic) {
  if (!failure) {
    markUsed(id);
    return true;
  }
  check(*failure);
  passOver(id);
  const std::shared_ptr<Content> content = file(id)->content.lock();
  // Another likely name may do better, unless this is surely the file and something is wrong with
  // it.
  if (file(id)->isGuess && (!code || code != std::string_view(kBadCompanion))) {
    report.badGuesses.push_back(id);
  } else if (code) {
    report.faulty.push_back(file(id));
    warn({content && content->failure ? kBadCompanion : code, failure->message},
         topic.empty() ? code : topic);
  }
  return false;
}

void Builder::markUsed(FileId id) {
  for (const Ingredient& ingredient : report.ingredients) {
    if (ingredient.file == file(id)) return;
  }
  // A file that `companions` named has no place by which a search could find it again.
  const std::vector<FileId>& listed = own.files->named;
  const bool hasPlace = std::find(listed.begin(), listed.end(), id) == listed.end() ||
                        index.find(own.files->index.normalisedPath(id)) == id;
  hasPlace ? report.ingredients.push_back({file(id), "nearby"}) : markAdded(id, 0);
}

bool Builder::note(const FileRef& found, const char* code, const Failure& failure) {
  if (found.files == own.files) return note(found.id, code, failure);
  if (failure) {
    check(*failure);
    report.faulty.push_back(found);
    warn({code, failure->message});
  } else if (!report.hasSeen(found)) {
    report.ingredients.push_back({found, "nearby"});
  }
  return !failure;
}

void Builder::warn(Diagnostic warning, std::string_view topic) {
  if (topic.empty()) topic = warning.code;
  warnings_.emplace_back(topic, std::move(warning));
}

void Builder::overrule(std::string_view topic) {
  std::erase_if(warnings_, [&](const auto& warning) { return warning.first == topic; });
}

const Choice* Builder::nextChoice() {
  for (; nextChoice_ < choices_.size(); ++nextChoice_) {
    const Choice& choice = choices_[nextChoice_];
    if (!choice.isModel() && !choice.isComparison() && choice.isForHeld == options.isHeld)
      return &choice;
  }
  return nullptr;
}

void Builder::settle(Result<Effect> effect) {
  // In the order of Choice::Kind.
  constexpr const char* kRoles[] = {"added", "texture", "palette"};
  const Choice& choice = choices_[nextChoice_];
  if (effect) {
    const size_t kind = effect->isByName ? 0 : static_cast<size_t>(choice.kind);
    report.ingredients.push_back({choice.file, kRoles[kind], kind == 0 ? choice.skin : -1});
  } else if (!options.isWorn && effect.error().code != std::string_view(kUnwanted)) {
    check(effect.error());
    report.faulty.push_back(choice.file);
    if (!choice.isOnTrial) warn({kBadCompanion, effect.error().message});
  }
  // Each of the models that are held is offered the same files, and one that takes a file decides.
  std::optional<Result<Effect>>& known = reading_.effects[nextChoice_++];
  if (!known || (!*known && effect)) known = std::move(effect);
}

std::vector<FileRef> Builder::addedFiles() const {
  std::vector<FileRef> files;
  for (const Choice& choice : choices_) {
    if (choice.kind == Choice::Kind::Add) files.push_back(choice.file);
  }
  return files;
}

bool Builder::hasChoice(Choice::Kind kind) const {
  return std::any_of(choices_.begin(), choices_.end(), [&](const Choice& choice) {
    return choice.kind == kind && choice.isForHeld == options.isHeld;
  });
}

}  // namespace mdl
