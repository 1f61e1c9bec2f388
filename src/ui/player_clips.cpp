#include "ui/panels.h"
#include "ui/widgets.h"

#include <utility>

namespace mdl::ui {
namespace {

// What the view's two clips are doing. Either is empty where a death has the whole player.
struct Playing {
  std::string torso;
  std::string legs;
};

Playing halvesOf(const Viewer& viewer) {
  if (!viewer.legs()) return {};
  const std::string& own = viewer.clip().name;
  const std::string& second = viewer.legs()->name;
  return viewer.inputs().isSwapped ? Playing{second, own} : Playing{own, second};
}

// The timeline follows the torso, unless that is only standing.
void play(Viewer& viewer, const Clip& clip, Drive drive, const Playing& now) {
  const Halves& player = viewer.document()->model.halves;
  const bool isStanding = now.torso.empty() || now.torso == player.restingTorso.name;
  if (drive == Drive::Legs && !isStanding) return viewer.setParameter("legs", clip.name);
  const bool keepsLegs =
      drive == Drive::Torso && !now.legs.empty() && now.legs != player.restingLegs.name;
  keepsLegs ? viewer.setParameter("legs", now.legs) : viewer.resetParameter("legs");
  viewer.playClip(clip.name);
}

}  // namespace

void drawPlayerClips(Viewer& viewer) {
  constexpr std::pair<Drive, const char*> kGroups[] = {
      {Drive::Legs, "Legs"}, {Drive::Torso, "Torso"}, {Drive::Both, "Whole body"}};
  // Playing a clip rebuilds the viewer's list.
  const std::vector<Clip> clips = viewer.clips().clips;
  const Playing now = halvesOf(viewer);
  for (const auto& [drive, title] : kGroups) {
    bool isFirst = true;
    for (const Clip& clip : clips) {
      if (viewer.document()->model.halves.drives[clip.first] != drive) continue;
      if (isFirst) heading(title);
      const bool isCurrent =
          clip.name == viewer.clip().name || clip.name == now.torso || clip.name == now.legs;
      const std::string label = lowerCase(clip.name.substr(clip.name.find('_') + 1));
      if (chip("clip:" + clip.name, label, "", isCurrent, std::exchange(isFirst, false)))
        play(viewer, clip, drive, now);
      tooltip(join(
          {clip.name, ": ", counted(clip.count, "frame"), " at ", decimal(clip.fps), " a second"}));
    }
  }
}

}  // namespace mdl::ui
