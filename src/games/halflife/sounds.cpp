#include "games/halflife/sounds.h"

#include <algorithm>

#include "files/file_names.h"

namespace mdl::halflife {
namespace {

constexpr size_t kMostSounds = 256;

struct SoundEvent {
  int32_t number;
  int channel;
  const char* name = nullptr;  // if the event's option does not give it
  float rate = 1;
};

enum Channel : uint8_t { kAny, kBody, kVoice, kWeapon };

constexpr SoundEvent kSoundEvents[] = {{5004, kAny},
                                       {1004, kBody},
                                       {1008, kVoice},
                                       {1011, kBody},
                                       {1012, kVoice},
                                       {1013, kWeapon},
                                       {2001, kBody, "common/bodydrop3.wav"},
                                       {2002, kBody, "common/bodydrop4.wav", 0.9F},
                                       {2010, kBody, "zombie/claw_miss2.wav"}};

// In the mod's "sound" folder, or in Half-Life's beside that; else the only file, or the nearest,
// whose path ends most like the name.
std::optional<FileId> findSound(const Builder& builder, const std::string& name) {
  for (const std::string_view folder : path::foldersAbove(builder.path)) {
    for (const char* below : {"sound/", "valve/sound/"}) {
      if (const auto file = builder.index.find(join({folder, below, name}))) return file;
    }
  }
  std::optional<FileId> found;
  for (const FileId id : builder.index.withStem(path::stem(name))) {
    const std::string place = "/" + builder.index.normalisedPath(id);
    if (place.ends_with("/" + name)) return id;
    // One in another folder of sounds is another sound, such as a different monster's "pain1".
    if (!found && path::name(place) == path::name(name) && !contains(place, "/sound/")) found = id;
  }
  for (const FileId id : builder.own.files->named) {
    if (!found && isSameOnAWiki(builder.file(id).name(), path::name(name))) found = id;
  }
  return found;
}

Sound locate(Builder& builder, const std::string& name) {
  if (const std::optional<FileId> found = findSound(builder, name)) {
    builder.passOver(*found);
    return {name, builder.file(*found).path(), builder.file(*found)->slice};
  }
  if (!builder.own.files->mayGuess) return {name};
  const std::string& own = builder.own.path();
  const size_t models = lowerCase("/" + own).rfind("/models/");
  const std::string_view game =
      models == std::string::npos ? path::folder(own) : std::string_view(own).substr(0, models);
  return {name, join({game, "sound/", name}), builder.own->slice, true};
}

}  // namespace

void findSounds(Builder& builder) {
  std::vector<Sound>& sounds = builder.sounds;
  for (Sequence& sequence : builder.model.sequences) {
    for (Event& event : sequence.events) {
      const auto* kind =
          std::find_if(std::begin(kSoundEvents), std::end(kSoundEvents),
                       [&](const SoundEvent& each) { return each.number == event.number; });
      if (kind == std::end(kSoundEvents)) continue;
      // A "*" only asks for the file to be streamed, and a "!" starts the name of a sentence.
      const std::string name = path::normalise(kind->name ? kind->name : trim(event.option, "* "));
      if (name.empty() || name[0] == '!') continue;
      const size_t number = std::find_if(sounds.begin(), sounds.end(),
                                         [&](const Sound& each) { return each.name == name; }) -
                            sounds.begin();
      if (number == kMostSounds) {
        builder.overrule("many-sounds");
        builder.warn({"many-sounds",
                      join({"Only the first ", kMostSounds, " of its sounds can be played."})});
        continue;
      }
      if (number == sounds.size()) sounds.push_back(locate(builder, name));
      event.sound = {static_cast<uint32_t>(number), kind->channel, kind->rate};
    }
  }
}

Result<Effect> takeSound(Builder& builder, const FileRef& file) {
  bool isWanted = false;
  for (Sound& sound : builder.sounds) {
    if (!isSameOnAWiki(file.name(), path::name(sound.name))) continue;
    sound = {sound.name, file.path(), file->slice, false, true};
    isWanted = true;
  }
  if (!isWanted) return refusalOf(file, {"is no sound that ", nameOf(builder.model), " plays."});
  return Effect{lowerCase(file.name())};
}

}  // namespace mdl::halflife
