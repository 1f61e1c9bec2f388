#include "fuzz/trials.h"

#include "document/companion_search.h"
#include "files/file_kind.h"
#include "formats/images/image_file.h"
#include "formats/pak.h"
#include "fuzz/exercise.h"
#include "fuzz/seeds.h"
#include "view/view_parameters.h"

namespace mdl::test {
namespace {

Outcome refused(const Diagnostic& error, std::string_view fileName = "") {
  requireWorded(error);
  require(error.message.starts_with(fileName), "an error names its file");
  return {false, join({error.code, ": ", error.message})};
}

Outcome shown(const std::shared_ptr<Document>& document, std::string_view guides = "") {
  Viewer viewer;
  viewer.show(document);
  viewer.setParameter("guides", guides);
  return {true, exercise(viewer)};
}

std::shared_ptr<Document> tenFrames() {
  static const File file =
      QuakeFile{.skins = {skinGroup(20, {1, 2})}, .frames = framesNamed(numbered("frame", 10))}
          .bytes();
  return *openDocument("a.mdl", file);
}

Outcome tryModel(Bytes bytes) {
  const auto document = openDocument("a.mdl", bytes);
  return document ? shown(*document, "normals,backfaces,bounds,eye,grid,strips,bones")
                  : refused(document.error(), "a.mdl ");
}

// A PAK's models, opened among its other files as the page would open them.
class OpenPak {
 public:
  OpenPak(Bytes bytes, const PakDirectory& directory) {
    for (const auto& [path, extent] : directory.entries) {
      require(uint64_t{extent.offset} + extent.size <= bytes.size(), "entries lie inside a PAK");
      const FileId id = index_.add("id1/" + path, "id1/pak0.pak");
      contents_.push_back(bytes.subspan(extent.offset, extent.size));
      if (kindFromName(path) == FileKind::Model) models_.push_back(id);
    }
  }

  std::string account() const {
    const std::vector<FileId> listed = listModels(index_, models_);
    const auto document = listed.empty() ? nullptr : open(listed[0]);
    return join({index_.size(), " files ", document ? shown(document).account : ""});
  }

 private:
  std::shared_ptr<Document> open(FileId id, bool isAttachment = false) const {
    const auto document = openDocument(index_.path(id), contents_[id]);
    if (!document) return nullptr;
    CompanionSearch search(*document, index_);
    for (size_t i = 0; i < search.wanted().size(); ++i) {
      const FileId wanted = search.wanted()[i].file;
      UserFile file{index_.path(wanted), contents_[wanted]};
      search.supply(i, file);
    }
    search.finish();
    if (const auto weapon = search.attachment()) {
      require(!isAttachment, "a weapon has no weapon");
      if (const auto attachment = open(*weapon, true)) attach(**document, attachment);
    }
    return *document;
  }

  FileIndex index_;
  std::vector<Bytes> contents_;
  std::vector<FileId> models_;
};

Outcome tryPak(Bytes bytes) {
  const Result<Extent> place = findPakDirectory(bytes, bytes.size());
  if (!place) return refused(place.error());
  require(uint64_t{place->offset} + place->size <= bytes.size(), "a directory lies inside its PAK");
  const Bytes directory = bytes.subspan(place->offset, place->size);
  return {true, OpenPak(bytes, readPakDirectory(directory, bytes.size())).account()};
}

Outcome tryImage(Bytes bytes) {
  const auto document = tenFrames();
  UserFile file{"skin.pcx", bytes};
  if (const Failure failure = setTexture(*document, file)) return refused(*failure, "skin.pcx ");
  const Image& image = document->model.skins[0].frames[0].image;
  require(image.pixels.size() <= decodedSize(bytes), "decoding takes no more than it said");
  return {true, shown(document).account + digest(image.pixels)};
}

Outcome tryPalette(Bytes bytes) {
  const auto document = tenFrames();
  if (const Failure failure = setPalette(*document, {"a.pal", bytes}))
    return refused(*failure, "a.pal ");
  return {true, shown(document).account + digest(document->model.palette)};
}

// The name chooses the parser, so the bytes are tried under both.
Outcome tryClips(Bytes bytes) {
  Outcome both;
  for (const char* name : {"a.mdl.framegroups", "a.qc"}) {
    const auto document = tenFrames();
    const Failure failure = setClips(*document, {name, bytes});
    const Outcome outcome = failure ? refused(*failure, name) : shown(document);
    both = {both.loaded || outcome.loaded, both.account + outcome.account};
  }
  return both;
}

std::string textOf(const ViewState& state) {
  std::string text;
  for (const auto& [name, value] : listParameters(state)) text += join({name, "=", value, "\n"});
  return text;
}

void requireReadsBack(const ViewState& state) {
  ViewState again;
  for (const auto& [name, value] : listParameters(state))
    require(!setParameter(again, name, value), join({"a link can read ", name, "=", value}));
  // A link has only so many decimals, so it is the second writing that has to stay the same.
  ViewState third;
  for (const auto& [name, value] : listParameters(again)) setParameter(third, name, value);
  require(textOf(third) == textOf(again), "a link reads back as it was written");
}

Outcome tryView(Bytes bytes) {
  Viewer viewer;
  viewer.show(tenFrames());
  for (const auto& [name, value] : parseFragment(asChars(bytes))) viewer.setParameter(name, value);
  const std::string account = join({textOf(viewer.state()), exercise(viewer)});
  requireReadsBack(viewer.state());
  viewer.pause();
  requireReadsBack(viewer.snapshot());
  return {viewer.warnings().empty(), account};
}

constexpr Trial kTrials[] = {
    {"model", tryModel, modelSeeds}, {"pak", tryPak, pakSeeds},
    {"image", tryImage, imageSeeds}, {"palette", tryPalette, paletteSeeds},
    {"clips", tryClips, clipSeeds},  {"view", tryView, viewSeeds},
};

}  // namespace

std::span<const Trial> allTrials() {
  return kTrials;
}

}  // namespace mdl::test
