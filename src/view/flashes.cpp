#include "view/flashes.h"

#include "view/camera.h"

namespace mdl {
namespace {

// The game draws a flash for one frame, which would be easy to miss.
constexpr float kFlashSeconds = 0.05F;
constexpr float kGlowSeconds = 0.1F;
constexpr float kGravity = 800;

class Dice {
 public:
  explicit Dice(uint32_t seed) : state_(seed * 2654435761U + 1) {}

  // From 0 up to 1.
  float next() {
    state_ = (state_ ^ state_ >> 15) * 2246822519U + 374761393U;
    return static_cast<float>(state_ >> 8) / (1 << 24);
  }

 private:
  uint32_t state_;
};

class Cards {
 public:
  explicit Cards(Scene& scene)
      : scene_(scene),
        effects_(scene.parts[0].document->effects),
        camera_(axesFrom(glm::inverse(scene.toClip), false)) {}

  void addFlash(const Flash& flash, const glm::vec3& at, Dice dice) {
    const uint32_t skin =
        flash.firstImage + static_cast<uint32_t>(dice.next() * static_cast<float>(flash.images));
    const Image& image = effects_->model.coverOf(static_cast<int>(skin)).frames[0].image;
    const float roll = glm::radians(dice.next() * flash.mostRoll);
    const glm::vec3 across = camera_.right * std::cos(roll) + camera_.up * std::sin(roll);
    const glm::vec2 size = glm::vec2(image.width, image.height) * flash.scale;
    add(skin, at, across * size.x, glm::cross(camera_.back, across) * size.y);
  }

  // Each is a streak of the last twentieth of a second of its flight, which thins as it dies.
  void addSparks(const Flash& flash, const glm::vec3& from, float age, Dice dice) {
    for (int i = 0; i < flash.sparks; ++i) {
      const glm::vec3 start = glm::vec3{dice.next(), dice.next(), dice.next()} * 200.0F - 100.0F;
      const float life = 0.1F + 0.4F * dice.next();
      const glm::vec3 fall(0, 0, -kGravity * age);
      const glm::vec3 length = (start + fall) * kFlashSeconds;
      if (age >= life) continue;
      add(flash.sparkImage, from + (start + fall / 2.0F) * age + length / 2.0F, length,
          unit(glm::cross(camera_.back, length)) * (0.6F * (1 - age / life)));
    }
  }

 private:
  void add(uint32_t skin, const glm::vec3& at, const glm::vec3& across, const glm::vec3& up) {
    if (scene_.parts.size() == limits::kParts) return;
    scene_.parts.add({effects_,
                      {},
                      static_cast<int>(skin),
                      0,
                      glm::mat4(glm::mat4x3(camera_.back, across, up, at))});
  }

  Scene& scene_;
  const std::shared_ptr<const Document>& effects_;
  CameraAxes camera_;
};

}  // namespace

void addFlashParts(Scene& scene, double position, bool isHeld, bool loops) {
  const Part& main = scene.parts[0];
  const Model& model = main.model();
  if (!main.document->effects) return;
  const Sequence& sequence = model.sequences[model.sequenceOf(main.poses.from)];
  const Clip& clip = sequence.clip;
  std::optional<Posed> posed;
  Cards cards(scene);
  for (uint32_t i = 0; i < sequence.events.size(); ++i) {
    const Event& event = sequence.events[i];
    if (!event.flash || event.flash->socket >= std::ssize(model.sockets)) continue;
    const Flash& flash = *event.flash;
    double frames = position - clip.first - event.frame;
    // A loop never rests on its last frame, which is the same moment as its first.
    if (frames < 0 && loops && event.frame + 1 == clip.count) frames += clip.count - 1;
    if (frames < 0) continue;
    const auto age = static_cast<float>(frames * model.poses[clip.first].seconds);
    const bool isBright =
        age < (flash.sparks > 0 ? kGlowSeconds : kFlashSeconds) || (isHeld && frames < 1);
    if (!isBright && flash.sparks == 0) continue;

    if (!posed) posed.emplace(scene.posed(main));
    const glm::vec3 at = flash.socket == kNoSocket
                             ? glm::vec3(0)
                             : glm::vec3(posed->socket(model.sockets[flash.socket])[3]);
    if (isBright) cards.addFlash(flash, at, Dice(clip.first + i));
    cards.addSparks(flash, at, age, Dice(clip.first + i));
  }
}

}  // namespace mdl
