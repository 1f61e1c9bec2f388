#include "materials/modeldef_search.h"

#include <algorithm>
#include <set>

#include "base/encoding.h"
#include "files/file_names.h"
#include "formats/load_model.h"
#include "materials/script_search.h"

namespace mdl {
namespace {

using Text = std::string_view;
using Skins = std::vector<ModeldefSkin>;

// The engine knows a file at a mod's root by its first eight letters.
constexpr Text kModeldefName = "modeldef";

// A line of the files that it includes, between tabs, and then a line for each model's name.
std::string summariseModeldef(Bytes bytes) {
  std::string models = "\n";
  const Modeldef modeldef = parseModeldef(decodeScript(bytes), [&](Text model) {
    models += join({path::name(model), "\n"});
    return false;
  });
  std::string includes;
  for (const std::string& name : modeldef.includes) includes += join({name, "\t"});
  return includes + models;
}

// Loose files, and a share's, may have lost the folders that a model's path starts with. `tail` is
// the part of `home` that the file's own place still vouches for.
Modeldef entriesFor(Text text, Text home, Text tail) {
  const auto endsIn = [](Text path, Text end) {
    return join({"/", path}).ends_with(join({"/", end}));
  };
  bool isNamed = false;
  Modeldef modeldef = parseModeldef(text, [&](Text model) {
    isNamed |= endsIn(home, model);
    return endsIn(home, model);
  });
  return isNamed ? modeldef : parseModeldef(text, [&](Text model) { return endsIn(model, tail); });
}

// An actor that names no image wears the model's own, which needs saying only beside others.
bool hasImages(const ModeldefSkin& skin) {
  return !skin.image.empty() || !skin.bySurface.empty();
}

bool namesAnImage(const Skins& skins) {
  return std::any_of(skins.begin(), skins.end(), hasImages);
}

// Many actors share a model, and most of them its images too.
class DistinctSkins {
 public:
  void add(Modeldef modeldef) {
    isCut_ |= modeldef.isCut;
    for (ModeldefSkin& skin : modeldef.skins) {
      std::string images = materialKey(skin.image);
      for (const auto& [surface, image] : skin.bySurface)
        images += join({"\n", surface, " ", materialKey(image)});
      if (seen_.contains(images)) continue;
      isCut_ |= std::ssize(skins_) == limits::kSkinFiles;
      if (std::ssize(skins_) == limits::kSkinFiles) return;
      seen_.insert(std::move(images));
      skins_.push_back(std::move(skin));
    }
  }

  Skins finish(Builder& builder) {
    if (isCut_) {
      builder.warn({errors::kTooLarge, join({"MODELDEF gives the model more than the limit of ",
                                             limits::kSkinFiles, " skins, or ", limits::kSkins,
                                             " with repeats. The rest were left out."})});
    }
    std::stable_partition(skins_.begin(), skins_.end(), hasImages);
    return std::move(skins_);
  }

 private:
  Skins skins_;
  std::set<std::string> seen_;
  bool isCut_ = false;
};

class ModeldefSearch {
 public:
  ModeldefSearch(Builder& builder, Text home)
      : builder_(builder), home_(home), folders_(path::foldersAbove(home)) {}

  Skins run() {
    for (const Text folder : folders_) {
      for (const FileId id : builder_.index.inFolder(folder, kModeldefName)) {
        if (mayBeModeldef(builder_.index.path(id)) && hasRoom())
          enqueue({id, std::nullopt, folder});
      }
    }
    for (size_t next = 0; next < queue_.size(); ++next) read(next);
    if (count_ > limits::kScriptFiles) {
      builder_.warn(
          {errors::kTooLarge, join({"MODELDEF includes more than the limit of ",
                                    limits::kScriptFiles, " files. The rest were not read."})});
    }
    Skins skins = skins_.finish(builder_);
    if (!namesAnImage(skins)) {
      if (missing_) builder_.warn(*missing_);
      return {};
    }
    // A share finds each file again only through those that lead to it.
    for (const size_t place : naming_) {
      for (std::optional<size_t> at = place; at; at = queue_[*at].includer)
        builder_.markUsed(queue_[*at].id);
    }
    return skins;
  }

 private:
  struct Source {
    FileId id;
    std::optional<size_t> includer;  // in the queue
    Text root;                       // the folder of the MODELDEF that leads to it
  };

  bool hasRoom() { return ++count_ <= limits::kScriptFiles; }

  // Each file is read once, however many others include it.
  void enqueue(const Source& source) {
    if (queued_.insert(source.id).second) queue_.push_back(source);
  }

  // From the mod's root, or from the file that names it, or else beside that, as loose files are.
  std::optional<FileId> findIncluded(Text name, FileId includer) const {
    const FileIndex& index = builder_.index;
    const Text beside = path::folder(index.normalisedPath(includer));
    std::optional<FileId> found;
    const auto lookFor = [&](Text folder, Text rest) {
      if (!found) found = index.find(path::normalise(join({folder, rest})));
    };
    if (!name.starts_with('.')) {
      for (const Text folder : folders_) lookFor(folder, name);
    }
    lookFor(beside, name);
    lookFor(beside, path::name(path::normalise(name)));
    return found && mayBeModeldef(index.path(*found)) ? found : std::nullopt;
  }

  void read(size_t place) {
    const FileRef file = builder_.file(queue_[place].id);
    const Text root = queue_[place].root;
    builder_.passOver(file.id);
    const Text summary = summaryOfScript(builder_, file.id, summariseModeldef);
    for (const Text name : split(summary.substr(0, summary.find('\n')), "\t")) {
      if (!hasRoom()) break;
      if (const std::optional<FileId> included = findIncluded(name, file.id)) {
        enqueue({*included, place, root});
      } else if (!missing_) {
        const Text problem = mayBeModeldef(name)
                                 ? "which was not found"
                                 : "which is not read unless its name ends in .txt or .inc";
        missing_ =
            named(file.name(), {"missing-include", join({"includes ", name, ", ", problem,
                                                         ". It may name the model's skins."})});
      }
    }
    if (!contains(summary, join({"\n", path::name(home_), "\n"}))) return;
    const Result<Bytes> bytes = builder_.bytes(file);
    if (!bytes) return;
    Modeldef modeldef = entriesFor(decodeScript(*bytes), home_, home_.substr(root.size()));
    if (!modeldef.skins.empty()) naming_.push_back(place);
    skins_.add(std::move(modeldef));
  }

  Builder& builder_;
  Text home_;
  std::vector<Text> folders_;
  std::vector<Source> queue_;
  std::set<FileId> queued_;
  std::vector<size_t> naming_;  // those in the queue that have an entry for the model
  int64_t count_ = 0;           // of the files that have been named, found or not
  DistinctSkins skins_;
  std::optional<Diagnostic> missing_;
};

}  // namespace

bool mayBeModeldef(Text path) {
  const std::string lowered = lowerCase(path);
  const bool isLikely = hasExtension(path, "txt inc") ||
                        path::extension(lowered).ends_with("def") ||
                        contains(lowered, kModeldefName) || contains(lowered, "defs/");
  return isLikely && !isModelName(path) && !isImageName(path) && !isScriptName(path);
}

Skins findModeldefSkins(Builder& builder, Text home) {
  return ModeldefSearch(builder, home).run();
}

bool isModeldef(const FileRef& file, Bytes start) {
  return lowerCase(file.name()).starts_with(kModeldefName) ||
         startsLikeModeldef(decodeTextFile(asChars(start)));
}

Result<Skins> takeModeldef(Builder& builder, const FileRef& file, Text home) {
  const Result<std::string> text = readGivenScript(builder, file);
  if (!text) return text.error();
  Modeldef modeldef = entriesFor(*text, home, path::name(home));
  if (!namesAnImage(modeldef.skins)) {
    return refusalOf(
        file,
        {"names no skin for ", nameOf(builder.model), ".",
         modeldef.includes.empty() ? "" : " It includes other files, so open the whole mod."});
  }
  DistinctSkins skins;
  skins.add(std::move(modeldef));
  return skins.finish(builder);
}

}  // namespace mdl
