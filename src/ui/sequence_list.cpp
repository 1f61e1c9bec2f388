#include "ui/panels.h"
#include "ui/widgets.h"

#include <algorithm>
#include <utility>

namespace mdl::ui {
namespace {

bool matches(const Clip& clip, size_t number, std::string_view search) {
  const std::string name = lowerCase(clip.name);
  const std::vector<std::string_view> words = split(search, " ");
  return std::all_of(words.begin(), words.end(), [&](std::string_view word) {
    return contains(name, word) || word == decimal(static_cast<double>(number));
  });
}

}  // namespace

const Clip* firstMatch(const Inspector& inspector) {
  const std::vector<Clip>& clips = inspector.viewer.clips().clips;
  for (size_t i = 0; i < clips.size(); ++i) {
    if (!clips[i].isMissing && matches(clips[i], i, inspector.clipSearch)) return &clips[i];
  }
  return nullptr;
}

void drawSequenceList(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const std::vector<Clip>& clips = viewer.clips().clips;
  std::string chosen;  // Playing a clip rebuilds the list, so that waits until the loop is over.
  const float indent = textWidth(clips.size() > 100 ? "0000" : "000");
  bool isEmpty = true;
  for (size_t i = 0; i < clips.size(); ++i) {
    const Clip& clip = clips[i];
    if (!inspector.clipSearch.empty() && !matches(clip, i, inspector.clipSearch)) continue;
    const bool isCurrent = clip.name == viewer.clip().name;
    if (clip.isHidden && !isCurrent && inspector.clipSearch.empty()) continue;
    isEmpty = false;
    const std::string note = clip.isMissing    ? "missing"
                             : clip.isAdditive ? "additive"
                                               : counted(clip.count, "frame");
    if (listRow("clip:" + clip.name, clip.name, note, isCurrent,
                clip.isMissing ? theme::kQuietText : theme::kText, indent) &&
        !clip.isMissing)
      chosen = clip.name;
    if (ImGui::IsItemVisible())
      drawInItem(decimal(static_cast<double>(i)), theme::kQuietText, 0,
                 ImGui::GetStyle().FramePadding.x);
    if (clip.isMissing)
      tooltip("Its keys are damaged, or in a file that is not here. Facts says which.");
    // The keys and the link choose clips too, which may be far down the list.
    if (isCurrent && std::exchange(inspector.revealedClip, clip.name) != clip.name &&
        !ImGui::IsItemVisible()) {
      ImGui::SetScrollFromPosY(ImGui::GetItemRectMin().y - ImGui::GetWindowPos().y);
    }
  }
  if (isEmpty) paragraph("No sequence has that name.", theme::kQuietText);
  if (!chosen.empty()) viewer.playClip(chosen);
}

}  // namespace mdl::ui
