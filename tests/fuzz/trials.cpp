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

// Each later magic starts a piece. The model then holds itself, and is posed in every way at once.
Outcome tryHalfLife(Bytes bytes) {
  const auto nextPiece = [&](size_t after) {
    return std::min(asChars(bytes).find("IDS", after + 1), bytes.size());
  };
  const Bytes own = bytes.first(nextPiece(0));
  const auto document = openDocument("v_a.mdl", own);
  if (!document) return refused(document.error(), "v_a.mdl ");
  std::string account;
  for (size_t at = own.size(); at < bytes.size(); at = nextPiece(at)) {
    UserFile piece{"v_a01.mdl", bytes.subspan(at, nextPiece(at) - at)};
    if (const Result<int> added = addFile(**document, piece, 0); !added)
      account += refused(added.error(), "v_a01.mdl ").account;
  }
  attach(**document, *openDocument("p_a.mdl", own));

  Viewer viewer;
  viewer.show(*document);
  for (const auto& [name, value] :
       parseFragment("aim=.7,.6&controllers=20,9&mouth=.5&legs=0&topcolor=9&bottomcolor=99&mirror&"
                     "guides=normals,backfaces,bounds,eye,bones,hitboxes,attachments"))
    viewer.setParameter(name, value);
  return {true, account + exercise(viewer)};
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
    {"model", tryModel, modelSeeds},
    {"halflife", tryHalfLife, halfLifeSeeds, 2000},
    {"pak", tryPak, pakSeeds},
    {"image", tryImage, imageSeeds},
    {"palette", tryPalette, paletteSeeds},
    {"clips", tryClips, clipSeeds},
    {"view", tryView, viewSeeds},
};

}  // namespace

std::span<const Trial> allTrials() {
  return kTrials;
}

}  // namespace mdl::test
