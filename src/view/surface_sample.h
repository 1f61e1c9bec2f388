#pragma once

#include "view/first_sight.h"

namespace mdl {

// Beyond this many triangles × poses, only some of the poses are looked at.
inline constexpr uint64_t kMostFaces = 100'000;

// The triangles that have an area, in some poses of a model and of what it holds.
class SurfaceSample {
 public:
  SurfaceSample(const Figure& figure, const Clip& poses, uint64_t mostFaces = kMostFaces);

  // As the file has them, with no deform.
  std::span<const glm::vec3> points() const { return {points_.data(), storedPoints_}; }
  // Twice the area of the faces that are turned to a camera, hidden or not.
  float areaSeenFrom(const Orbit& orbit) const;
  // The corners of the faces that belong in the picture. Modellers hide a muzzle flash or a spare
  // weapon by moving it far off, so a little of the surface that lies beyond a wide gap is left
  // out.
  std::vector<glm::vec3> pointsOnShow() const;

 private:
  struct Face {
    [[gnu::always_inline]] Face(std::array<uint32_t, 3> given, const glm::vec3& crossed);

    std::array<uint32_t, 3> corners;  // in `points_`
    glm::vec3 normal;                 // as long as twice the area
    double weight;                    // that length, whose square may be too large for a float
  };

  // Where a deform may take the surface.
  struct Room {
    glm::vec3 at;
    float reach;
  };

  [[gnu::noinline]] void add(const Model& model, std::span<const Model* const> held,
                             const Clip& poses, PoseInputs inputs, uint64_t mostFaces);
  void add(const Posed& posed);
  // A browser optimises a function only between calls, so this stays one that is called often.
  [[gnu::noinline]] void addFaces(const Mesh& mesh, uint32_t base);
  void addDeforms(const PassList& list, const Mesh& mesh, uint32_t base);
  void addMarker(const glm::vec3& at, float size);
  void addRoom(const Room& room);
  std::vector<int> ringsAround(const glm::vec3& middle) const;

  std::vector<glm::vec3> points_;
  size_t storedPoints_ = 0;  // the rest are those of `rooms_`
  std::vector<Room> rooms_;
  std::vector<Face> faces_;
  std::vector<Face> slivers_;  // too thin to be seen in a picture that holds them
};

}  // namespace mdl
