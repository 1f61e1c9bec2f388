#include "games/source/includes.h"

#include "base/encoding.h"
#include "games/source/sequences.h"
#include "games/source/source_model.h"

namespace mdl::source {
namespace {

constexpr const char* kBadInclude = "bad-include";
constexpr uint64_t kAniHeaderSize = 80;

Failure checkAni(const FileRef& file, Bytes bytes) {
  if (!asChars(bytes).starts_with("IDAG"))
    return refusalOf(file, {"is not the .ani file of a Source model."});
  if (bytes.size() < std::max<uint64_t>(Reader(bytes).at(76).u32(), kAniHeaderSize))
    return named(file.name(), endsIn("its animations", Reader(bytes)));
  return {};
}

class IncludeSearch {
 public:
  IncludeSearch(Builder& builder, Finder& finder) : builder_(builder), finder_(finder) {}

  // Depth first, as the engine lists their sequences.
  // NOLINTNEXTLINE(misc-no-recursion): it takes no more than limits::kIncludes files.
  void add(const FileRef& file, const std::shared_ptr<const Studio>& studio) {
    files.push_back({studio, aniOf(file, *studio)});
    seen_.push_back(file);
    chain_.push_back(file);
    for (const std::string& path : studio->includes) {
      if (++named_ > limits::kIncludes) {
        warn({"It includes more than ", limits::kIncludes, " models, so the rest are left out."});
        break;
      }
      const std::optional<FileRef> found = finder_.find({path}, Need::Sequences, &file);
      if (found && isAmong(chain_, *found)) {
        warn({printable(file.name()), " includes ", printable(found->name()),
              ", which forms a loop. Each is read once."});
      } else if (found && !isAmong(seen_, *found)) {
        if (const std::shared_ptr<const Studio> included = load(*found)) add(*found, included);
      }
    }
    chain_.pop_back();
  }

  std::vector<SequenceFile> files;

 private:
  static bool isAmong(const std::vector<FileRef>& list, const FileRef& file) {
    return std::find(list.begin(), list.end(), file) != list.end();
  }

  void warn(std::initializer_list<Phrase> message) {
    builder_.overrule(kBadInclude);
    builder_.warn({kBadInclude, join(message)});
  }

  std::shared_ptr<const Studio> load(const FileRef& file) {
    const Result<std::shared_ptr<const Model>> model = builder_.load(file);
    const Failure failure = !model ? model.error()
                            : (*model)->details.format == std::string_view(kSourceFormat)
                                ? Failure()
                                : refusalOf(file, {"is included, but it is no Source model."});
    return finder_.note(file, failure) ? sourceModelOf(**model).studio : nullptr;
  }

  SharedBytes aniOf(const FileRef& model, const Studio& studio) {
    if (studio.blocks.size() < 2) return {};  // The first is a dummy.
    std::vector<std::string> paths{Finder::pathWithEnding(model, studio.compiledPath, ".ani")};
    if (!studio.aniPath.empty()) paths.insert(paths.begin(), studio.aniPath);
    const std::optional<FileRef> file = finder_.find(paths, Need::Sequences);
    if (!file) return {};
    const Result<SharedBytes> bytes = builder_.share(*file);
    return finder_.note(*file, bytes ? checkAni(*file, *bytes) : bytes.error()) ? *bytes
                                                                                : SharedBytes();
  }

  Builder& builder_;
  Finder& finder_;
  std::vector<FileRef> seen_;
  std::vector<FileRef> chain_;  // from the model down to the file in hand
  int64_t named_ = 0;
};

}  // namespace

void addIncludes(Builder& builder, Finder& finder) {
  // What is worn goes by its wearer's bones, and by the first pose of its own file.
  if (builder.options.isWorn) return;
  IncludeSearch search(builder, finder);
  search.add(builder.own, sourceModelOf(builder.model).studio);
  if (builder.isWaiting()) return;
  for (Diagnostic& warning : linkSequences(builder.model, std::move(search.files)))
    builder.warn(std::move(warning));
}

}  // namespace mdl::source
