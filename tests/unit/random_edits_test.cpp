// Whatever edits a model is given, the files that come of them load.
#include <random>

#include "edit_fixtures.h"

namespace mdl::test {
namespace {

class Dice {
 public:
  explicit Dice(uint32_t seed) : random_(seed) {}

  int below(int end) { return static_cast<int>(random_() % end); }
  bool flip() { return below(2) == 0; }

  File picture() {
    const int width = 1 + below(13);
    const size_t area = size_t{1} * width * (1 + below(9));
    File indices(area);
    std::vector<uint32_t> colours(area);
    for (size_t i = 0; i < area; ++i) indices[i] = colours[i] = random_();
    return flip() ? bmpFile(width, indices) : paintedFile(width, colours);
  }

  RepaintOptions options() {
    return {static_cast<RepaintOptions::Size>(below(4)), flip(), flip(), flip(), flip(), flip()};
  }

  std::string flag(std::string_view names) {
    const std::vector<std::string_view> all = split(names, " ");
    const std::string_view name = all[below(static_cast<int>(all.size()))];
    return join({flip() ? "+" : "-", name});
  }

  Edit replacement(int slots) {
    const std::string name = decimal(below(slots));
    const File bytes = picture();
    return replacing(name, bytes, options());
  }

 private:
  std::mt19937 random_;
};

Edits quakeEdits(Dice& dice, int& skins) {
  Edits edits;
  for (int left = 1 + dice.below(6); left > 0; --left) {
    const int kind = dice.below(6);
    if (kind == 0) {
      edits.push_back(flagging(dice.flag("rotate holey rocket tracer3")));
    } else if (kind == 1) {
      edits.push_back({.kind = Edit::Kind::RemoveFullbrights});
    } else if (kind == 2 && skins > 1) {
      edits.push_back({.kind = Edit::Kind::RemoveSkin, .name = decimal(dice.below(skins--))});
    } else {
      edits.push_back(dice.replacement(skins));
      if (kind == 3) edits.back().kind = Edit::Kind::AddSkin;
      skins += kind == 3 ? 1 : 0;
    }
  }
  return edits;
}

// From the saved bytes alone, as the game would have them.
Model reopened(const Draft& draft) {
  NamedFiles files;
  for (size_t i = 0; i < draft.files.size(); ++i)
    files.emplace_back(draft.files[i].name, bytesIn(draft, i));
  Host host(files);
  Model model = (*host.open(host.gathered.models))->model;
  EXPECT_EQ(brokenInvariant(model), "");
  EXPECT_EQ(whyUnsavable(model).value_or(Diagnostic()).message, "");
  EXPECT_EQ(model.details.trailingBytes, 0U);
  return model;
}

constexpr uint32_t kSeeds = 200;

TEST(RandomEdits, AQuakeModelAlwaysLoads) {
  for (uint32_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    QuakeFile file{.skins = {plainSkin(230), skinGroup(20, {1, 2})},
                   .shape = octahedron(),
                   .firstCoordinate = {32, 1, 1}};
    if (dice.flip()) std::tie(file.magic, file.version) = std::pair("RAPO", 50);
    int skins = 2;
    const Model model = reopened(draftOf(file.bytes(), quakeEdits(dice, skins)));
    EXPECT_EQ(std::ssize(model.skins), skins);
    EXPECT_EQ(model.details.skinWidth % 4, 0U);
    EXPECT_EQ(model.position(0, 3), load(file.bytes()).position(0, 3));
  }
}

TEST(RandomEdits, AHalfLifeModelAlwaysLoads) {
  for (uint32_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    Dice dice(seed);
    const studio::Studio studio{
        .sequences = {{}, {.name = "run", .group = 1}},
        .bodyGroups = {{{}, {.slot = 1}}},
        .textures = {{"DM_Base.bmp", 0, 4, 2, {170, 200, 1}}, {"b.bmp"}, {"c.bmp", 0x40, 2, 2}},
        .families = {{0, 2}, {1, 2}},
        .hasTextureFile = dice.flip()};
    NamedFiles files{{"a.mdl", studio.bytes()}, {"a01.mdl", studio.sequenceFile(1)}};
    if (studio.hasTextureFile) files.emplace_back("aT.mdl", studio.textureFile());
    Edits edits;
    for (int left = 1 + dice.below(6); left > 0; --left) {
      const std::string flag = dice.flag("masked additive chrome");
      edits.push_back(dice.flip() ? dice.replacement(3) : flagging(decimal(dice.below(3)), flag));
    }
    const Model model = reopened(draftOf(files, edits, dice.flip() ? "b.mdl" : ""));
    ASSERT_EQ(model.materials.size(), 3U);
    EXPECT_EQ(model.materials[0].frames[0].image.size(), model.materials[1].frames[0].image.size());
    for (const Material& texture : model.materials)
      EXPECT_EQ(texture.frames[0].image.pixelCount() % 4, 0U);
    EXPECT_FALSE(model.clips.clips.at(1).isMissing);
  }
}

}  // namespace
}  // namespace mdl::test
