#pragma once

#include <array>
#include <glm/mat4x4.hpp>

#include "animation/posed.h"
#include "document/document.h"
#include "view/view_state.h"

namespace mdl {

// Everything about a picture that changes with time.
struct Moment {
  double position = 0;
  double skinSeconds = 0;  // the legs go by this too
  float degrees = 0;       // of spin
};

inline constexpr int kNoHolder = -1;

// Brings what is drawn on a surface just in front of it, in clip space.
inline constexpr float kOnSurfaceBias = 0.001F;

// One model in a picture, with its own place and its own clock.
struct Part {
  std::shared_ptr<const Document> document;
  PoseBlend poses{};
  int skin = 0;
  double skinSeconds = 0;
  glm::mat4 transform{1};  // into the scene's space; only what is unlit may be scaled
  bool isShown = true;     // a player's weapon has no poses for the deaths, and is hidden there

  PoseInputs inputs{};
  int holder = kNoHolder;  // the earlier part on whose bones or hand it hangs

  const Model& model() const { return document->model; }
};

// A list of fixed capacity, since a scene is made in every frame and playing allocates nothing.
class Parts {
 public:
  Part& add(Part part) { return items_[size_++] = std::move(part); }
  size_t size() const { return size_; }
  Part& operator[](size_t index) { return items_[index]; }
  const Part& operator[](size_t index) const { return items_[index]; }
  const Part* begin() const { return items_.data(); }
  const Part* end() const { return begin() + size_; }

 private:
  std::array<Part, limits::kParts> items_;
  size_t size_ = 0;
};

// One picture, fully decided. A renderer draws it and makes no choices of its own.
struct Scene {
  const ViewState* view = nullptr;
  Parts parts;           // the first is the model that was opened
  glm::mat4 toClip{1};   // from the scene's space, with any spin, and mirrored if the view is
  glm::vec3 toLight{0};  // in the scene's space
  bool isFirstPerson = false;

  glm::mat4 toClipFrom(const Part& part) const { return toClip * part.transform; }
  Posed posed(const Part& part) const {
    if (part.holder == kNoHolder) return {part.model(), part.poses, part.inputs};
    const Posed holder = posed(parts[part.holder]);
    return {part.model(), part.poses, part.inputs, &holder};
  }
  Rgba background() const { return view->background.value_or(parts[0].model().look.ground); }
  glm::vec3 toLightIn(const Part& part) const { return toLight * glm::mat3(part.transform); }
};

}  // namespace mdl
