#include "formats/choices.h"

#include <utility>

#include "files/file_names.h"

namespace mdl {

bool Choice::isImage() const {
  return kind == Kind::Texture ||
         (kind == Kind::Add && isPictureName(file.path()) && subject != kPaletteSubject);
}

void removeHeld(Choices& choices) {
  std::erase_if(choices, [](const Choice& each) {
    return each.kind == Choice::Kind::Hold || each.isForHeld;
  });
}

Choices startingChoices(const FileRef& model, const Choices& more) {
  Choices choices;
  bool holds = false;
  for (const auto& [id, role, skin, apart] : model->share.value_or(std::vector<SharedFile>())) {
    const Choice::Kind kind = kindOfRole(role);
    if (kind == Choice::Kind::Hold && std::exchange(holds, true)) continue;
    choices.push_back({.kind = kind,
                       .file = {apart ? apart : model.files, id},
                       .skin = std::max(skin, 0),
                       .isForHeld = holds && role == "attach-added",
                       .isShared = true});
  }
  for (const Choice& choice : more) {
    if (choice.kind == Choice::Kind::Hold) removeHeld(choices);
    choices.push_back(choice);
  }
  return choices;
}

}  // namespace mdl
