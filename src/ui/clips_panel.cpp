#include "ui/panels.h"
#include "ui/widgets.h"

namespace mdl::ui {

void drawClipsPanel(Inspector& inspector) {
  constexpr ptrdiff_t kMostChips = 500;
  Viewer& viewer = inspector.viewer;
  const ClipList& list = viewer.clips();
  const uint32_t poses = viewer.document()->model.poseCount();
  if (poses == 1) {
    const Model& model = viewer.document()->model;
    paragraph(model.look.facing != Facing::None ? "This sprite has one frame."
              : !model.bones().empty()
                  ? "This model has one pose. Drop its animation files to move it."
                  : "This model has one pose.",
              theme::kQuietText);
    return;
  }

  // Playing a clip rebuilds the list, so that waits until the loop is over.
  std::string chosen;
  for (const Clip& clip : list.clips) {
    if (&clip - list.clips.data() == kMostChips) break;
    const bool isCurrent = clip.name == viewer.clip().name;
    if (chip("clip:" + clip.name, clip.name, decimal(clip.count), isCurrent,
             &clip == list.clips.data()))
      chosen = clip.name;
  }
  if (list.clips[0].count < poses &&
      chip("clip:*", "All poses", decimal(poses), viewer.clip().name == kAllPoses, false)) {
    chosen = kAllPoses;
  }
  paragraph(list.source == &kFromNothing
                ? "The frame names give no clips. Drop a .framegroups or .qc file to name them."
                : join({"From ", list.source->words, "."}),
            theme::kQuietText);
  if (!chosen.empty()) viewer.playClip(chosen);
}

}  // namespace mdl::ui
