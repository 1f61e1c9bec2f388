#include "base/path.h"
#include "files/file_names.h"
#include "ui/panels.h"
#include "ui/widgets.h"

#include <utility>

namespace mdl::ui {
namespace {

// Compilers keep the source file's path, as in "../heads/gasmask.smd".
std::string_view shortName(std::string_view name) {
  return hasExtension(name, "smd dmx") ? path::stem(name) : path::name(name);
}

}  // namespace

void drawBodyPanel(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const std::vector<BodyGroup>& parts = inspector.model().bodyGroups;
  const uint32_t body = viewer.inputs().body;
  bool isFirst = true;
  for (size_t p = 0; p < parts.size(); ++p) {
    const BodyGroup& part = parts[p];
    if (part.submodels.size() < 2) continue;
    if (std::exchange(isFirst, false)) heading("Body", "body " + decimal(body));
    caption(part.name);
    const uint32_t current = part.choiceIn(body);
    for (uint32_t i = 0; i < part.submodels.size(); ++i) {
      const Submodel& submodel = part.submodels[i];
      const std::string_view name = submodel.triangles == 0 ? "None" : shortName(submodel.name);
      if (chip(join({"body:", p, ":", i}), name.empty() ? decimal(i) : name, "", i == current,
               i == 0))
        viewer.setParameter("body", decimal(body + (static_cast<double>(i) - current) * part.base));
    }
  }
}

void drawLodChoice(Inspector& inspector) {
  Viewer& viewer = inspector.viewer;
  const int count = inspector.model().lodCount;
  if (count < 2) return;
  if (!fold("Level of detail", viewer.state().lod > 0,
            counted(inspector.model().trianglesIn(viewer.inputs().body), "triangle")))
    return;
  const int current = std::min(viewer.state().lod, count - 1);
  for (int i = 0; i < count; ++i) {
    if (chip(join({"lod:", i}), decimal(i), "", i == current, i == 0))
      viewer.setParameter("lod", decimal(i));
  }
}

}  // namespace mdl::ui
