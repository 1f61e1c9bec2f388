#include <algorithm>

#include "document/facts.h"
#include "formats/games.h"
#include "ui/panels.h"
#include "ui/widgets.h"
#include "view/parameter_values.h"

namespace mdl::ui {
namespace {

constexpr int kPercent = 100;

int rounded(float value) {
  return static_cast<int>(std::round(value));
}

std::string describeSequence(const Model& model, const Sequence& sequence) {
  const Clip& clip = sequence.clip;
  std::string text = counted(clip.count, "frame");
  if (clip.count > 1)
    text +=
        join({" at ", decimal(clip.fps, 2), " a second, ", clip.loops ? "looping" : "played once"});
  const auto describe = checksOf(model).describeActivity;
  const std::string activity = describe ? describe(sequence.activity) : sequence.activityName;
  if (!activity.empty()) text += ". " + activity;
  if (clip.isAdditive) text += ". It adds to another, and is shown on top of the opening pose";
  if (clip.moves() && sequence.movement != glm::vec3(0)) {
    const float speed =
        glm::length(sequence.movement) * clip.fps / static_cast<float>(clip.count - 1);
    text += join({". It travels ", decimal(speed), " units a second"});
  }
  return text + ".";
}

void drawAim(Viewer& viewer, const Sequence& sequence) {
  constexpr const char* kLabels[2][2] = {{"Aim", ""}, {"Aim across", "Aim down"}};
  const bool hasTwo = sequence.blends.y > 1;
  for (int axis = 0; axis < 2 && sequence.blends[axis] > 1; ++axis) {
    glm::vec2 aim = viewer.state().aim;
    int percent = rounded(aim[axis] * kPercent);
    if (slider(kLabels[hasTwo ? 1 : 0][axis], percent, 0, kPercent, "%")) {
      aim[axis] = static_cast<float>(percent) / kPercent;
      viewer.setParameter("aim", formatPair(aim));
    }
    const auto [start, end, isAngle] = sequence.aims[axis];
    if (start != end)
      tooltip(join({"The file calls this ", decimal(start + (end - start) * aim[axis], 1),
                    isAngle ? "°" : ""}));
  }
}

void drawEvents(Viewer& viewer, const Model& model, const Sequence& sequence) {
  if (!sequence.events.empty()) caption("Events");
  for (size_t i = 0; i < sequence.events.size(); ++i) {
    const Event& event = sequence.events[i];
    const uint32_t pose = sequence.clip.first + event.frame;
    const std::string words = describeEvent(model, event);
    if (listRow(join({"event:", i}), event.option.empty() ? words : event.option,
                join({"frame ", event.frame}), viewer.state().frame == pose))
      viewer.seek(pose);
    tooltip(words);
  }
}

void drawEffects(Viewer& viewer) {
  const std::shared_ptr<const Document> document = viewer.document();
  const ViewState& state = viewer.state();
  if (document->effects && toggle("Muzzle flashes", state.effects))
    viewer.setParameter("effects", state.effects ? "off" : "on");
  if (document->sounds.empty()) return;
  if (toggle("Sounds", state.sound)) viewer.setParameter("sound", state.sound ? "off" : "on");
  if (state.sound && document->effects)
    paragraph("The sound of a shot is in the game's code, and not in the model.",
              theme::kQuietText);
}

void drawControllers(Viewer& viewer, const Model& model) {
  const bool isAdjusted = viewer.inputs().adjustments != Adjustments();
  if (model.controllers.empty() || !fold("Controllers", isAdjusted)) return;
  for (int input = 0; input < kMouthInput; ++input) {
    const Controller* controller = model.controllerOf(input);
    if (!controller) continue;
    const auto [start, end, isAngle] = controller->range;
    glm::vec4 amounts = viewer.state().controllers;
    int amount = rounded(amounts[input]);
    // 0 is the pose as it was animated, and need not be in the range.
    const auto [least, most] = std::minmax({rounded(start), rounded(end), 0, amount});
    if (slider(join({"Controller ", input}), amount, least, most, isAngle ? "°" : "")) {
      amounts[input] = static_cast<float>(amount);
      viewer.setParameter("controllers", formatAmounts(amounts));
    }
    tooltip("It moves " + model.bones()[controller->bone].name);
  }
  int mouth = rounded(viewer.state().mouth * kPercent);
  if (model.controllerOf(kMouthInput) && slider("Mouth", mouth, 0, kPercent, "%"))
    viewer.setParameter("mouth", formatNumber(static_cast<double>(mouth) / kPercent));
  if (isAdjusted && button("reset-controllers", "Reset the controllers")) {
    viewer.resetParameter("controllers");
    viewer.resetParameter("mouth");
  }
}

// Only what aims has a use for legs of its own.
void drawLegs(Viewer& viewer, const Model& model) {
  constexpr int kMostOffered = 24;
  const std::vector<Sequence>& sequences = model.sequences;
  const bool aims = std::any_of(sequences.begin(), sequences.end(),
                                [](const Sequence& each) { return each.blends.x > 1; });
  if (!model.hasLegBones() || !(aims || viewer.legs())) return;
  heading("Legs");
  if (chip("legs:", "As the sequence", "", !viewer.legs(), true)) viewer.resetParameter("legs");
  tooltip("In the game, a player's legs play one sequence while the rest of him plays another.");
  int offered = 0;
  for (size_t i = 0; i < sequences.size(); ++i) {
    const Clip& clip = model.clips.clips[i];
    const bool isCurrent = viewer.legs() && viewer.legs()->name == clip.name;
    if (!isCurrent &&
        (clip.isMissing || !checksOf(model).isGait(sequences[i]) || ++offered > kMostOffered))
      continue;
    if (chip("legs:" + clip.name, clip.name, "", isCurrent, false))
      viewer.setParameter("legs", clip.name);
  }
}

}  // namespace

void drawPosePanel(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const Model& model = inspector.model();
  const uint32_t number = model.sequenceOf(static_cast<uint32_t>(viewer.position()));
  const Sequence& sequence = model.sequences[number];
  heading("Sequence", model.clips.clips[number].name);
  paragraph(describeSequence(model, sequence), theme::kQuietText);
  drawAim(viewer, sequence);
  drawInputs(viewer, false);
  drawEffects(viewer);
  drawEvents(viewer, model, sequence);
  drawLegs(viewer, model);
  drawControllers(viewer, model);
  drawInputs(viewer, true);
}

}  // namespace mdl::ui
