#include "inspect/guides.h"

#include <algorithm>
#include <cmath>

namespace mdl {
namespace {

constexpr Rgba kAxisColours[] = {Rgba::opaque(0xf2594b), Rgba::opaque(0x7ed957),
                                 Rgba::opaque(0x4da3ff)};
constexpr Rgba kNormalColour = Rgba::opaque(0x63e0e8);
constexpr Rgba kBoundsColour = Rgba::opaque(0xfff1c2);
constexpr Rgba kPlayerBoxColour = Rgba::opaque(0x8fe3a8);
constexpr Rgba kEyeColour = Rgba::opaque(0xff7ad9);
constexpr Rgba kBoneColour = Rgba::opaque(0xffe14d);
constexpr Rgba kSelectionColour = Rgba::opaque(0x3dfcff);
constexpr int kGridReach = 8;  // lines on each side of the middle
constexpr int kMajorEvery = 8;

using Vertices = std::vector<GuideVertex>;

void add(Vertices& to, Rgba colour, std::initializer_list<glm::vec3> points) {
  for (const glm::vec3& point : points) to.push_back({point, colour});
}

glm::vec3 axis(int number, float length) {
  glm::vec3 direction(0);
  direction[number] = length;
  return direction;
}

void addBox(Vertices& lines, const Bounds& box, Rgba colour,
            const glm::mat4& place = glm::mat4(1)) {
  const auto placed = [&](const glm::vec3& point) {
    return glm::vec3(place * glm::vec4(point, 1));
  };
  for (int corner = 0; corner < 8; ++corner) {
    const glm::vec3 from =
        glm::mix(box.min, box.max, glm::vec3(corner & 1, (corner >> 1) & 1, corner >> 2));
    for (int k = 0; k < 3; ++k) {
      if (!(corner & (1 << k)))
        add(lines, colour, {placed(from), placed(from + axis(k, box.size()[k]))});
    }
  }
}

void addCross(Vertices& lines, const glm::vec3& at, float size, Rgba colour) {
  for (int k = 0; k < 3; ++k) add(lines, colour, {at - axis(k, size), at + axis(k, size)});
}

void addGrid(Vertices& lines, const Framing& framing) {
  const float step = gridStep(framing);
  const glm::vec2 middle = glm::round(glm::vec2(framing.centre) / step);
  for (int i = -kGridReach; i <= kGridReach; ++i) {
    for (int k = 0; k < 2; ++k) {
      const bool isMajor = std::fmod(middle[k] + static_cast<float>(i), kMajorEvery) == 0;
      const glm::vec3 centre =
          glm::vec3(middle * step, framing.floor) + axis(k, static_cast<float>(i) * step);
      const glm::vec3 reach = axis(1 - k, kGridReach * step);
      add(lines, {255, 255, 255, static_cast<uint8_t>(isMajor ? 130 : 56)},
          {centre - reach, centre + reach});
    }
  }
}

class Builder {
 public:
  explicit Builder(const Scene& scene)
      : scene_(scene),
        model_(scene.parts[0].model()),
        poses_(scene.parts[0].poses),
        posed_(scene.posed(scene.parts[0])) {}

  glm::vec3 at(uint32_t vertex) const {
    return scene_.parts[0].transform * glm::vec4(posed_.position(vertex), 1);
  }

  template <typename Visit>
  void forEachVertex(Visit visit) const {
    for (const VertexRun& run : model_.motion->runsOnShow(posed_)) {
      for (uint32_t i = run.first; i < run.first + run.count; ++i) visit(i);
    }
  }

  Bounds bounds() const {
    Bounds box;
    forEachVertex([&](uint32_t i) { box.add(at(i)); });
    return box.min.x <= box.max.x ? box : Bounds{glm::vec3(0), glm::vec3(0)};
  }

  void addNormals(Vertices& lines, float length) const {
    forEachVertex([&](uint32_t i) {
      add(lines, kNormalColour, {at(i), at(i) + posed_.normal(i) * length});
    });
  }

  // The sides that the game never draws, in a colour that no skin has.
  void addBackFaces(Vertices& faces) const {
    forEachTriangleId(posed_, [&](const TriangleId& id) {
      const auto [a, b, c] = cornersOf(model_, id);
      const float light = std::fabs(glm::dot(posed_.normal(a.vertex), scene_.toLight));
      const auto shade = static_cast<uint8_t>(170 + 80 * light);
      add(faces, {shade, 40, static_cast<uint8_t>(shade / 2), 255},
          {at(a.vertex), at(c.vertex), at(b.vertex)});
    });
  }

  // Strips are cool colours and fans are warm, each run in a shade of its own.
  void addRuns(Vertices& faces) const {
    uint32_t number = 0;
    for (const DrawRun& run : model_.construction.runs) {
      const auto shade = static_cast<uint8_t>(60 + (number++ * 83) % 190);
      const Rgba colour = run.isFan ? Rgba{250, shade, 40, 225} : Rgba{40, shade, 250, 225};
      const auto vertex = [&](uint32_t k) {
        return at(model_.construction.runVertices[run.first + k]);
      };
      for (uint32_t i = 0; i + 2 < run.count; ++i) {
        const auto [a, b, c] = run.triangle(i);
        add(faces, colour, {vertex(a), vertex(c), vertex(b)});
      }
    }
  }

  void addBones(Vertices& lines, float jointSize, int marked) const {
    for (int i = 0; i < std::ssize(model_.bones()); ++i) {
      const glm::vec3 origin = posed_.bone(i)[3];
      const Rgba colour = i == marked ? kSelectionColour : kBoneColour;
      addCross(lines, origin, jointSize * (i == marked ? 5.0F : 1.0F), colour);
      if (const int parent = model_.bones()[i].parent; parent != kNoBone)
        add(lines, colour, {origin, posed_.bone(parent)[3]});
    }
    const Construction& parts = model_.construction;
    const size_t count = parts.boneParents.size();
    const auto joint = [&](size_t bone) {
      return glm::mix(parts.joints[poses_.from * count + bone],
                      parts.joints[poses_.to * count + bone], poses_.amount);
    };
    for (size_t bone = 0; bone < count; ++bone) {
      addCross(lines, joint(bone), jointSize, kBoneColour);
      if (parts.boneParents[bone] < count)
        add(lines, kBoneColour, {joint(bone), joint(parts.boneParents[bone])});
    }
  }

  void addHitboxes(Vertices& lines, int marked) const {
    int number = 0;
    for (const auto& [bone, group, box] : model_.hitboxes) {
      Rgba colour = hitGroupColour(group);
      colour.a = marked < 0 || number++ == marked ? 255 : 60;
      addBox(lines, box, colour, posed_.bone(bone));
    }
  }

  void addAttachments(Vertices& lines, float size, int marked) const {
    for (int i = 0; i < std::ssize(model_.sockets); ++i) {
      const Socket& socket = model_.sockets[i];
      const glm::mat4 place = posed_.socket(socket);
      if (socket.places.empty()) {
        const Rgba colour = i == marked ? kSelectionColour : kEyeColour;
        addCross(lines, place[3], size, colour);
        add(lines, colour, {place[3], posed_.bone(socket.bone)[3]});
        continue;
      }
      const float length = size * (i == marked ? 9.0F : 4.0F);
      for (int k = 0; k < 3; ++k)
        add(lines, kAxisColours[k], {place[3], place[3] + place[k] * length});
    }
  }

  void addSelection(Guides& guides, const TriangleId& id) const {
    if (!posed_.shows(model_.meshes[id.mesh])) return;
    const std::array<Corner, 3> corners = cornersOf(model_, id);
    for (int k = 0; k < 3; ++k) {
      add(guides.faces, {kSelectionColour.r, kSelectionColour.g, kSelectionColour.b, 130},
          {at(corners[k].vertex)});
      add(guides.linesOnTop, kSelectionColour,
          {at(corners[k].vertex), at(corners[(k + 1) % 3].vertex)});
    }
  }

 private:
  const Scene& scene_;
  const Model& model_;
  PoseBlend poses_;
  Posed posed_;
};

}  // namespace

Rgba hitGroupColour(int32_t group) {
  constexpr uint32_t kColours[] = {0xffffff, 0xff6b5e, 0x7ed957, 0xffe14d,
                                   0x6bb6ff, 0xff7ad9, 0x63e0e8, 0xf0a24a};
  return Rgba::opaque(kColours[static_cast<uint32_t>(group) % std::size(kColours)]);
}

bool hasGuide(const Model& model, Guide guide) {
  if (guide == Guide::Hitboxes) return !model.hitboxes.empty();
  if (guide == Guide::Attachments) return !model.sockets.empty();
  if (guide == Guide::Bones && !model.bones().empty()) return model.details.bones > 0;
  // A model with bones leaves its eye at the origin to say that it has none.
  if (guide == Guide::Eye && !model.bones().empty() && model.details.eye == glm::vec3(0))
    return false;
  if (guide == Guide::Eye) return model.details.eye && isUsablePoint(*model.details.eye);
  if (guide == Guide::Strips) return !model.construction.runs.empty();
  return guide != Guide::Bones || !model.construction.boneParents.empty();
}

uint32_t guidesOf(const Scene& scene) {
  const bool isCarrier = scene.parts[0].model().isCarrier;
  return scene.view->guides | (isCarrier ? bitOf(Guide::Bones) | bitOf(Guide::Attachments) : 0);
}

float gridStep(const Framing& framing) {
  float step = 8;
  while (framing.radius > step * 9) step *= 2;
  while (framing.radius < step * 1.5F) step /= 2;
  return step;
}

Guides buildGuides(const Scene& scene, const Framing& framing,
                   const std::optional<TriangleId>& selected, const Marked& marked) {
  const Model& model = scene.parts[0].model();
  const auto shows = [&](Guide guide) {
    return (guidesOf(scene) & bitOf(guide)) && hasGuide(model, guide);
  };
  const auto markIn = [&](Guide guide) { return marked.guide == guide ? marked.number : -1; };
  const Builder builder(scene);
  Guides guides;
  if (shows(Guide::BackFaces)) builder.addBackFaces(guides.faces);
  if (shows(Guide::Strips)) builder.addRuns(guides.faces);
  if (shows(Guide::Grid)) addGrid(guides.lines, framing);
  if (shows(Guide::Normals)) builder.addNormals(guides.lines, framing.radius * 0.06F);
  if (shows(Guide::Bounds)) addBox(guides.lines, builder.bounds(), kBoundsColour);
  if (shows(Guide::PlayerBox)) addBox(guides.lines, model.look.playerBox, kPlayerBoxColour);
  for (int k = 0; k < 3 && shows(Guide::Axes); ++k) {
    add(guides.linesOnTop, kAxisColours[k], {glm::vec3(0), axis(k, framing.radius * 0.7F)});
  }
  if (shows(Guide::Eye))
    addCross(guides.linesOnTop, *model.details.eye, framing.radius * 0.08F, kEyeColour);
  if (shows(Guide::Bones))
    builder.addBones(guides.linesOnTop, framing.radius * 0.015F, markIn(Guide::Bones));
  if (shows(Guide::Hitboxes)) builder.addHitboxes(guides.linesOnTop, markIn(Guide::Hitboxes));
  const float tagSize = std::max(framing.radius * 0.04F, model.isCarrier ? kCarriedTagSize : 0);
  if (shows(Guide::Attachments))
    builder.addAttachments(guides.linesOnTop, tagSize, markIn(Guide::Attachments));
  if (selected) builder.addSelection(guides, *selected);
  return guides;
}

}  // namespace mdl
