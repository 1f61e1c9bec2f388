#pragma once

#include <functional>
#include <memory>

#include "animation/clip_list.h"
#include "view/camera.h"
#include "view/first_sight.h"
#include "view/scene.h"

namespace mdl {

enum class Playback : uint8_t {
  Playing,
  Paused,
  Held,   // on the pose that `frame` names
  Ended,  // a clip that plays once is on its last pose, until another is chosen
};

// One model's share of a picture.
struct Pane {
  int left = 0;  // in pixels
  int width = 0;
  Scene scene;
  Framing framing;
  bool isCompared = false;  // it shows the model that stands beside the viewer's own
};

// A document, how it is shown, and what time it is. It knows nothing of canvases or GL.
// Until it has a document, only show(), the parameter methods and isAnimating() may be called.
class Viewer {
 public:
  // Starts a new model from its beginning. Choices that only made sense for the last one (clip,
  // skin, colours, camera) are dropped. Preferences such as lighting stay, and so does the hand
  // from one weapon to the next.
  void show(std::shared_ptr<const Document> document);
  // Swaps in a newer reading of the same model, and keeps the whole view.
  void replace(std::shared_ptr<const Document> document);
  // Swaps in a model that replaces this one in the game, at the same camera and frame.
  void swap(std::shared_ptr<const Document> document);
  // As the view has it, and as it was opened.
  const std::shared_ptr<const Document>& document() const { return document_; }
  const std::shared_ptr<const Document>& original() const { return original_; }

  const ViewState& state() const { return state_; }

  // Changes the state: viewer.edit([](ViewState& state) { state.blend = false; }).
  template <typename Change>
  void edit(Change change) {
    change(state_);
    refresh();
  }
  void setParameter(std::string_view name, std::string_view value);
  void resetParameter(std::string_view name);

  // What the state comes to for this document.
  const ClipList& clips() const { return clips_; }
  const Clip& clip() const { return clip_; }
  double position() const { return position_; }
  int skin() const;
  bool blends() const { return state_.blend.value_or(document_->model.look.blendsPoses); }
  // A sequence or a player's clip that the file plays once does so when it is asked for. The one
  // that a model opens on repeats, as game code would see to.
  bool loops() const {
    const bool mayEnd = clip_.isSpan() || (document_ && !document_->model.halves.empty());
    return state_.loop.value_or(!mayEnd || clip_.loops || state_.clip.empty());
  }
  const PoseInputs& inputs() const { return inputs_; }
  // The second clip, if there is one. It is the legs', unless the inputs are swapped.
  const Clip* legs() const { return inputs_.legsCount > 0 ? &legs_ : nullptr; }
  Projection projection() const;
  glm::vec2 light() const;
  bool isSpinning() const;
  bool hasMovingMaterials() const;
  Orbit orbit() const;
  Camera camera(float aspect) const;
  std::vector<Diagnostic> warnings() const;

  // Lets warnings() say when the device makes a renderer scale a skin down.
  void setLargestTextureSide(uint32_t side) { largestTextureSide_ = side; }

  // Lets warnings() say that guides were asked for in vain.
  void goWithoutGuides() { hasGuides_ = false; }
  // Whether warnings() says that the model draws nothing.
  bool isInvisible() const;

  Playback playback() const;
  bool isPlaying() const { return playback() == Playback::Playing; }
  void play();
  void pause();
  void playClip(std::string_view name);
  // Sets one of the model's named inputs, and leaves the others as they are.
  void setInput(const InputSetting& setting);
  // These two name their parameter only where the model would have it otherwise.
  void toggleLoop();
  void project(Projection wanted);
  // Holds the model at a position in the current clip.
  void seek(double position);
  // Holds the model on a whole pose, `poses` away, wrapping within the clip.
  void step(int poses);

  // Whether time passing would change the picture. If not, there is no need to draw again.
  bool isAnimating() const;
  void advance(double seconds);
  // While `sound` is on, advance() calls this for each sound that playing passes.
  void listen(std::function<void(const SoundCue&)> listener) { listener_ = std::move(listener); }
  // Skips the camera's glide to the frame of a newly chosen clip. A model that starts paused is
  // also put in a telling pose.
  void settle();
  void settleCamera() { reframed_ = 1; }
  // Moves on to a pose that shows what the model is, unless the view names a pose or a camera.
  void strikePose();
  // Crops the picture to a weapon that opens in first person, unless the view says how to see it.
  void closeInOnWeapon();

  Moment moment() const;
  Scene scene(float aspect) const { return scene(aspect, moment()); }
  Scene scene(float aspect, const Moment& moment) const;
  // For a single picture, which need not leave room for the rest of the clip.
  Scene stillScene(float aspect) const;

  // A picture has two panes if the document has a model to compare, and otherwise one. The camera
  // and the scenes above are those of the viewer's own pane.
  size_t paneCount() const { return 1 + beside_.size(); }
  // From the left. With no `moment`, it is a still of the present one.
  Pane pane(size_t index, const glm::ivec2& picture, const Moment* moment) const;
  // The viewer of the compared model, or null. It has no time of its own.
  const Viewer* beside() const { return beside_.empty() ? nullptr : beside_.data(); }

  // A state that gives this very picture. That of a paused viewer says where and when it stopped.
  ViewState snapshot() const;

 private:
  void refresh();
  void vary();
  void chooseClips();
  void chooseInputs();
  void chooseHalves();
  bool usesClock() const;
  Clip restingClip() const;
  Clip chooseClip() const;
  const Clip* findClip(std::string_view name) const;
  const Clip* namedClip() const;
  void follow(std::string_view parameter);
  void rewindIfEnded();
  void nameClip();
  void cueSounds(double from, double to, double seconds) const;
  bool legsMove() const { return legs() && legs_.moves(); }
  bool isInHandsByDefault() const;
  const std::optional<Diagnostic>& visibility() const;
  void reframe();
  Framing framing() const;
  Camera cameraAlone(float aspect) const;
  void refreshBeside();
  std::array<Camera, 2> camerasSideBySide(float aspect) const;
  Moment momentBeside(const Moment& moment) const;
  void addWarningsBeside(std::vector<Diagnostic>& all) const;
  Scene sceneFrom(const Camera& shot, const Moment& moment) const;

  std::shared_ptr<const Document> original_;
  std::shared_ptr<const Document> document_;
  std::optional<Variation> variation_;  // that `document_` is of `original_`
  // Finding this out reads texels, and the page asks for warnings in every frame.
  mutable std::optional<Diagnostic> visibility_;
  mutable std::optional<int> visibilityFor_;  // the skin, and whether it is an overlay
  ViewState state_;
  std::vector<std::pair<std::string, Diagnostic>> parameterWarnings_;

  uint32_t largestTextureSide_ = UINT32_MAX;
  bool hasGuides_ = true;
  std::function<void(const SoundCue&)> listener_;

  ClipList clips_;
  Clip allPoses_;
  Clip clip_;
  Clip legs_;
  PoseInputs inputs_;
  // Morphing a face is slow, so this is kept for as long as the settings that it came from.
  std::shared_ptr<const InputValues> named_;
  std::vector<InputSetting> namedFor_;
  double position_ = 0;
  bool hasEnded_ = false;
  double clock_ = 0;  // drives materials, legs and spin, which do not restart with a clip

  Vantage vantage_;
  Framing framing_;
  Framing previousFraming_;
  float reframed_ = 1;  // progress from the previous framing, up to 1
  PoseInputs framedInputs_;
  std::array<uint32_t, 6> framedFor_{};  // what framing_ was measured from

  std::vector<Viewer> beside_;  // one at most, and a copy of this viewer gets a copy of it
};

}  // namespace mdl
