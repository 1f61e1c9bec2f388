#include "fuzz/round_trips.h"

#include <random>

#include "animation/clip_files.h"
#include "files/pak.h"
#include "fuzz/exercise.h"
#include "images/image_file.h"
#include "images/palette_file.h"
#include "support/host.h"
#include "support/mdl7_file.h"

namespace mdl::test {
namespace {

// The standard fixes the engine's sequence, but not that of its distributions.
class Dice {
 public:
  explicit Dice(uint32_t seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % (most - least + 1));
  }
  File bytes(int count) {
    File all(count);
    for (uint8_t& byte : all) byte = between(0, 255);
    return all;
  }

 private:
  std::mt19937 engine_;
};

Shape randomShape(Dice& dice) {
  Shape shape{{}, {}};
  const int vertices = dice.between(3, 40);
  for (int i = 0; i < vertices; ++i) {
    shape.vertices.push_back(
        {dice.between(0, 200), dice.between(0, 200), dice.between(0, 200), dice.between(0, 161)});
  }
  for (int i = 2; i < vertices; ++i) shape.triangles.push_back({dice.between(0, i - 2), i - 1, i});
  return shape;
}

// `place` says where a vertex belongs, from its stored steps and its pose.
template <typename Place>
std::string requireShape(const File& file, const Shape& shape, int poses, Place place) {
  const auto document = openDocument("a.mdl", file);
  require(static_cast<bool>(document), "a whole model loads");
  const Model& model = (*document)->model;
  require(std::ssize(model.poses) == poses && model.vertexCount == shape.vertices.size() &&
              model.meshes[0].indices.size() == 3 * shape.triangles.size(),
          "counts read back");
  for (int pose = 0; pose < poses; ++pose) {
    for (uint32_t i = 0; i < model.vertexCount; ++i) {
      const auto& [x, y, z, normal] = shape.vertices[i];
      require(model.position(pose, i) == place(glm::vec3(x + pose, y, z), pose),
              "vertices read back");
    }
  }
  Viewer viewer;
  viewer.show(*document);
  return exercise(viewer);
}

std::string packedModels(Dice& dice) {
  const Shape shape = randomShape(dice);
  const int poses = dice.between(1, 9);
  const std::vector<std::string> names = numbered("run", poses);
  const glm::vec3 scale(static_cast<float>(dice.between(1, 16)) / 4);
  const glm::vec3 offset{dice.between(-99, 99), dice.between(-99, 99), dice.between(-99, 99)};
  const bool isRapo = dice.between(0, 1) == 1;
  const QuakeFile quake{.magic = isRapo ? "RAPO" : "IDPO",
                        .version = isRapo ? 50 : 6,
                        .scale = scale,
                        .offset = offset,
                        .shape = shape,
                        .frames = framesNamed(names)};
  const Md2File md2{.shape = shape,
                    .frames = names,
                    .framePadding = 4 * dice.between(0, 3),
                    .framesComeFirst = dice.between(0, 1) == 1};
  const GameStudioFile words{.magic = "MDL4", .shape = shape, .frameTypes = std::vector(poses, 2)};
  return join(
      {requireShape(quake.bytes(), shape, poses,
                    [&](glm::vec3 v, int) { return v * scale + offset; }),
       requireShape(md2.bytes(), shape, poses,
                    [](glm::vec3 v, int pose) { return v * static_cast<float>(pose + 1); }),
       requireShape(words.bytes(), shape, poses, [](glm::vec3 v, int) { return v * 300.0F; })});
}

void mdl7Vertex(Dice& dice) {
  using namespace mdl7_parts;
  const glm::vec3 place{dice.between(-99, 99), dice.between(-99, 99), dice.between(-99, 99)};
  const auto document = openDocument("a.mdl", mdl7({{.frames = {frame("a", {vertex(place, 1)})}}}));
  require(document && glm::distance((*document)->model.position(0, 1), place) < 0.01F,
          "an MDL7's vertex reads back, to within a step of its packing");
}

void pcxPixels(Dice& dice) {
  PcxFile pcx{.width = dice.between(1, 20), .height = dice.between(1, 20), .runs = {}};
  pcx.bytesPerLine = pcx.width;
  File pixels;
  for (int left = pcx.width * pcx.height; left > 0;) {
    const int run = dice.between(1, std::min(left, 63));
    const int index = dice.between(0, 255);
    if (run > 1 || index >= 0xC0) pcx.runs.push_back(0xC0 + run);
    pcx.runs.push_back(index);
    pixels.insert(pixels.end(), run, index);
    left -= run;
  }
  const Result<Image> image = decode(pcx.bytes());
  require(image && image->pixels == pixels, "a PCX reads back");
}

void paletteColours(Dice& dice) {
  const File raw = dice.bytes(kRawPaletteSize);
  std::string jasc = "JASC-PAL\n0100\n256\n";
  for (size_t i = 0; i < raw.size(); i += 3)
    jasc += join({raw[i], " ", raw[i + 1], " ", raw[i + 2], "\n"});
  for (const File& file : {raw, textFile(jasc)}) {
    const Result<Palette> palette = loadPalette(file);
    for (size_t i = 0; i < kPaletteSize; ++i) {
      require(palette && (*palette)[i] == Rgba{raw[3 * i], raw[3 * i + 1], raw[3 * i + 2], 255},
              "a palette reads back");
    }
  }
}

void pakEntries(Dice& dice) {
  NamedFiles files;
  for (const std::string& name : numbered("progs/m", dice.between(1, 9)))
    files.emplace_back(name, dice.bytes(dice.between(1, 99)));
  const File pak = pakFile(files);
  const auto part = [&](const Extent& extent) {
    const Bytes bytes = Reader(pak).at(extent.offset).take(extent.size);
    return File(bytes.begin(), bytes.end());
  };
  const Result<Extent> directory = findPakDirectory(pak, pak.size());
  require(static_cast<bool>(directory), "a whole PAK opens");
  NamedFiles read;
  const Result<ArchiveDirectory> listing = readPakDirectory(part(*directory), pak.size());
  require(static_cast<bool>(listing), "a sound PAK is listed");
  for (const ArchiveEntry& entry : listing->entries)
    read.emplace_back(entry.path, part(entry.extent));
  require(read == files, "a PAK reads back");
}

void frameGroups(Dice& dice) {
  std::vector<Clip> clips;
  std::string text;
  for (const std::string& name : numbered("clip", dice.between(1, 9))) {
    const Clip& clip = clips.emplace_back(Clip{name, static_cast<uint32_t>(dice.between(0, 999)),
                                               static_cast<uint32_t>(dice.between(1, 99)),
                                               static_cast<float>(dice.between(2, 99)) / 2,
                                               dice.between(0, 1) == 1});
    text += join({clip.first, " ", clip.count, " ", decimal(clip.fps, 1),
                  clip.loops ? " 1 " : " 0 ", name, "\n"});
  }
  const Result<std::vector<Clip>> read = parseFrameGroups(text);
  require(read && *read == clips, "frame groups read back");
}

}  // namespace

std::string checkRoundTrips(uint32_t seed) {
  Dice dice(seed);
  for (const auto check : {mdl7Vertex, pcxPixels, paletteColours, pakEntries, frameGroups})
    check(dice);
  return packedModels(dice);
}

}  // namespace mdl::test
