#include "fuzz/trials.h"

#include "fuzz/exercise.h"
#include "fuzz/seeds.h"
#include "games/dressing.h"
#include "images/image_file.h"
#include "support/host.h"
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

// Opens a PAK's first model among its other files, as the page would.
Outcome tryPak(Bytes bytes) {
  Host host({{"id1/pak0.pak", File(bytes.begin(), bytes.end())}});
  for (const Diagnostic& problem : host.gathered.problems) requireWorded(problem);
  const Result<std::vector<FileId>> models = candidates(host.library(), host.gathered, "");
  if (!models) return refused(models.error());
  const Result<Opened> opened = host.open({models->front()});
  if (!opened) return refused(opened.error());
  return {true, join({host.library().index().size(), " files ", shown(opened->document).account})};
}

Outcome tryImage(Bytes bytes) {
  const auto document = tenFrames();
  UserFile file{"skin.pcx", bytes};
  if (const Failure failure = setTexture(document->model, file))
    return refused(*failure, "skin.pcx ");
  const Image& image = document->model.coverOf(0).frames[0].image;
  require(image.pixels.size() <= checkImage(bytes)->decodedBytes(),
          "decoding takes no more than it said");
  return {true, shown(document).account + digest(image.pixels)};
}

Outcome tryPalette(Bytes bytes) {
  const auto document = tenFrames();
  if (const Failure failure = setPalette(document->model, {"a.pal", bytes}))
    return refused(*failure, "a.pal ");
  return {true, shown(document).account + digest(document->model.palette)};
}

// The name chooses the parser, so the bytes are tried under both.
Outcome tryClips(Bytes bytes) {
  Outcome both;
  for (const char* name : {"a.mdl.framegroups", "a.qc"}) {
    const auto document = tenFrames();
    const Failure failure = setClips(document->model, {name, bytes});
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
