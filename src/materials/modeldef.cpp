#include "materials/modeldef.h"

#include <utility>

#include "base/encoding.h"
#include "base/limits.h"
#include "base/path.h"
#include "base/shorten.h"
#include "base/text.h"
#include "base/words.h"

namespace mdl {
namespace {

using Text = std::string_view;
using IsWanted = std::function<bool(Text)>;

class ModeldefReader {
 public:
  ModeldefReader(Text text, const IsWanted& isWanted) : words_(text, "{}"), isWanted_(isWanted) {}

  Modeldef read() {
    while (const std::optional<Text> word = words_.next()) {
      if (word == "{") readBlock();
      if (equalsIgnoringCase(*word, "model")) actor_ = argument();
      if (equalsIgnoringCase(*word, "#include")) result_.includes.push_back(argument());
    }
    return std::move(result_);
  }

 private:
  // One of the models that make up an actor.
  struct Slot {
    bool isWanted = false;
    bool hasChanged = false;
    ModeldefSkin skin;
  };

  // The engine's own limit on the surfaces that may be given a skin.
  static constexpr int kMostSurfaces = 32;
  static constexpr size_t kLongestName = 260;

  void readBlock() {
    slots_.clear();
    folder_.clear();
    for (auto word = words_.next(); word && word != "}"; word = words_.next())
      readSetting(lowerCase(*word));
    for (auto& [number, slot] : slots_) keepSkin(slot);
  }

  void readSetting(Text setting) {
    if (setting == "path") {
      folder_ = argument();
    } else if (setting == "model") {
      Slot& slot = slotToChange();
      slot.isWanted = isWanted_(path::normalise(fileArgument()));
    } else if (setting == "skin") {
      Slot& slot = slotToChange();
      slot.skin.image = fileArgument();
    } else if (setting == "surfaceskin") {
      Slot& slot = slotToChange();
      const int surface = numberArgument();
      std::string image = fileArgument();
      if (surface >= 0 && surface < kMostSurfaces) slot.skin.bySurface[surface] = std::move(image);
    } else if (isOneOf(setting, "frame frameindex")) {
      // A frame wears what has been named so far. Its sprite may well be called SKIN or PATH.
      argument();
      argument();
      if (const auto slot = slots_.find(numberArgument()); slot != slots_.end())
        keepSkin(slot->second);
      argument();
    }
  }

  std::string argument() { return printable(shortened(words_.nextInBlock(), kLongestName)); }

  int numberArgument() { return parseWholeNumber(argument()).value_or(-1); }

  std::string fileArgument() {
    const std::string name = argument();
    const Text folder = trim(folder_, "/\\");
    return name.empty() || folder.empty() ? name : join({folder, "/", name});
  }

  Slot& slotToChange() {
    Slot& slot = slots_[numberArgument()];
    slot.hasChanged = true;
    return slot;
  }

  void keepSkin(Slot& slot) {
    if (!std::exchange(slot.hasChanged, false) || !slot.isWanted) return;
    result_.isCut |= std::ssize(result_.skins) == limits::kSkins;
    if (!result_.isCut) result_.skins.emplace_back(slot.skin).actor = actor_;
  }

  Words words_;
  const IsWanted& isWanted_;
  Modeldef result_;
  std::string actor_;
  std::string folder_;
  std::map<int, Slot> slots_;
};

}  // namespace

std::string ModeldefSkin::imageFor(uint32_t surface) const {
  const auto own = bySurface.find(surface);
  return image.empty() && own != bySurface.end() ? own->second : image;
}

Modeldef parseModeldef(Text text, const IsWanted& isWanted) {
  return ModeldefReader(text, isWanted).read();
}

bool startsLikeModeldef(Text text) {
  Words words(text, "{}");
  const std::string first = lowerCase(words.nextInBlock());
  return first == "model" && !words.nextInBlock().empty() && words.next() == "{";
}

}  // namespace mdl
