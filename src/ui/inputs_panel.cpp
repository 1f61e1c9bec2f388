#include <algorithm>

#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {
namespace {

// Names such as "right_lid_tightener" are too long to stand beside a slider.
float labelWidthOf(const std::vector<Input>& inputs, bool areFlexes) {
  float width = kLabelWidth;
  for (const Input& input : inputs) {
    if (input.isFlex == areFlexes) width = std::max(width, textWidth(input.name) + theme::kGap);
  }
  return std::min(width, ImGui::GetContentRegionAvail().x * 0.48F);
}

void drawInput(Viewer& viewer, const Input& input, float value, float labelWidth) {
  // A range of a few units goes by hundredths, and a wider one, such as an angle's, by whole ones.
  const bool isFine = input.most - input.least <= 10;
  const float scale = isFine ? 100 : 1;
  const auto steps = [&](float amount) { return static_cast<int>(std::round(amount * scale)); };
  int step = steps(value);
  if (slider(input.name, step, steps(input.least), steps(input.most), isFine ? "%" : "",
             labelWidth))
    viewer.setInput({input.name, input.clamped(static_cast<float>(step) / scale)});
}

}  // namespace

void drawInputs(Viewer& viewer, bool areFlexes) {
  const std::shared_ptr<const Document> document = viewer.document();
  const Model& model = document->model;
  const auto isShown = [&](const Input& input) {
    return input.isFlex == areFlexes && input.least < input.most;
  };
  if (std::none_of(model.inputs.begin(), model.inputs.end(), isShown)) return;
  const auto isOfTheKind = [&](const InputSetting& setting) {
    const std::optional<size_t> number = model.inputNamed(setting.name);
    return number && model.inputs[*number].isFlex == areFlexes;
  };
  const std::vector<InputSetting>& settings = viewer.state().inputs;
  const bool isAnySet = std::any_of(settings.begin(), settings.end(), isOfTheKind);
  if (areFlexes && !fold("Flexes", isAnySet)) return;
  const float labelWidth = labelWidthOf(model.inputs, areFlexes);
  const std::shared_ptr<const InputValues> named = viewer.inputs().named;
  for (size_t i = 0; i < model.inputs.size(); ++i) {
    const Input& input = model.inputs[i];
    if (isShown(input))
      drawInput(viewer, input, named ? named->values[i] : input.clamped(0), labelWidth);
  }

  if (isAnySet && button(areFlexes ? "reset-flexes" : "reset-inputs",
                         areFlexes ? "Reset the flexes" : "Reset the pose parameters"))
    viewer.edit([&](ViewState& state) { std::erase_if(state.inputs, isOfTheKind); });
}

}  // namespace mdl::ui
