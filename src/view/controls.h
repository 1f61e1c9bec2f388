#pragma once

#include <array>
#include <glm/vec2.hpp>
#include <string_view>

#include "view/viewer.h"

namespace mdl {

// Turns pointer, wheel and key input into changes to a viewer. Positions are in CSS pixels.
// One pointer orbits, or pans if it was pressed to; two pinch to zoom and move to pan.
class Controls {
 public:
  explicit Controls(Viewer& viewer) : viewer_(viewer) {}

  void setStageSize(const glm::vec2& size) { stageSize_ = glm::max(size, glm::vec2(1)); }

  void press(int pointer, const glm::vec2& at, bool pans);
  // These two return whether the pointer is one that was pressed here.
  bool move(int pointer, const glm::vec2& to);
  bool release(int pointer);

  void wheel(float pixels);
  // Takes the name that the DOM gives a key, and returns whether it means anything here.
  bool key(std::string_view name, bool shift);
  void resetCamera();

 private:
  struct Pointer {
    bool isDown = false;
    int id = 0;
    glm::vec2 at{0};
    bool pans = false;
  };

  Pointer* find(int id);
  bool changeView(std::string_view key);
  void leaveFirstPerson();
  void orbit(const glm::vec2& pixels, float zoom);
  void pan(const glm::vec2& pixels);
  void playNeighbouringClip(int direction);

  Viewer& viewer_;
  glm::vec2 stageSize_{1};
  std::array<Pointer, 2> pointers_;
};

}  // namespace mdl
