#include "games/source/sequences.h"

#include <set>

#include "animation/clip_names.h"

namespace mdl::source {
namespace {

// For checking all of a model's keys. The largest real models take a twentieth of it.
constexpr Steps kStepsForAModel = 200'000'000;
// Each included file is checked by itself too, so a small one may not take all of that.
constexpr Steps kStepsForAByte = 64;

// Sliders of one name are one slider, whose range covers all of theirs.
class InputList {
 public:
  uint32_t add(const Input& input) {
    const auto [known, isNew] = numbers_.emplace(lowerCase(input.name), inputs.size());
    if (isNew) inputs.push_back(input);
    Input& merged = inputs[known->second];
    merged.least = std::min(merged.least, input.least);
    merged.most = std::max(merged.most, input.most);
    return known->second;
  }

  std::vector<Input> inputs;

 private:
  std::map<std::string, uint32_t> numbers_;
};

void linkInputs(Model& model, SourceMixer& mixer) {
  InputList list;
  for (SequenceFile& file : mixer.files) {
    for (const Input& parameter : file.studio->parameters)
      file.inputs.push_back(list.add(parameter));
  }
  const Studio& own = *mixer.files[0].studio;
  if (!own.morphs.empty()) {
    for (const Input& controller : own.flexControllers)
      mixer.flexInputs.push_back(list.add(controller));
  }
  model.inputs = std::move(list.inputs);
}

// An included file's bones and attachments go by their names.
void linkBones(Model& model, std::vector<SequenceFile>& files) {
  model.sockets.clear();
  std::set<std::string> names;
  for (SequenceFile& file : files) {
    const bool isOwn = &file == files.data();
    for (const Bone& bone : file.studio->bones)
      file.bones.push_back(isOwn ? static_cast<int>(file.bones.size()) : model.boneNamed(bone.key));
    for (Socket socket : file.studio->attachments) {
      const int bone = file.bones[socket.bone];
      if (bone == kNoBone || (!names.insert(lowerCase(socket.name)).second && !isOwn)) continue;
      socket.bone = bone;
      if (std::ssize(model.sockets) < limits::kRecords) model.sockets.push_back(std::move(socket));
    }
  }
}

// The first sequence of a name counts, unless it was only declared.
void listSequences(SourceMixer& mixer) {
  std::map<std::string, uint32_t> numbers;
  for (uint32_t number = 0; number < mixer.files.size(); ++number) {
    SequenceFile& file = mixer.files[number];
    for (const StudioSequence& sequence : file.studio->sequences) {
      const auto [known, isNew] = numbers.emplace(lowerCase(sequence.name), mixer.listed.size());
      const bool isAdded = isNew || number == 0;
      file.sequences.push_back(isAdded ? mixer.listed.size() : known->second);
      if (isAdded) {
        mixer.listed.push_back({number, &sequence});
      } else if (mixer.listed[known->second].stored->flags & kDeclared) {
        mixer.listed[known->second] = {number, &sequence};
      }
    }
  }
}

void checkSequences(SourceMixer& mixer) {
  Steps steps = kStepsForAFrame;
  for (const SequenceFile& file : mixer.files)
    steps += kStepsForAByte * static_cast<Steps>(file.studio->bytes.size() + file.ani.size());
  steps = std::min(steps, kStepsForAModel);
  std::map<const Animation*, KeyState> states;
  for (uint32_t number = 0; number < mixer.listed.size(); ++number) {
    ListedSequence& listed = mixer.listed[number];
    const SequenceFile& file = mixer.files[listed.file];
    if (listed.stored->grid.empty() && !(listed.stored->flags & kDeclared))
      listed.state = KeyState::Damaged;
    for (const uint32_t cell : listed.stored->grid) {
      const Animation& animation = file.studio->animations[cell];
      const auto [known, isNew] = states.emplace(&animation, KeyState::Sound);
      if (isNew) known->second = checkKeys(*file.studio, file.ani, animation, steps);
      listed.state = std::max(listed.state, known->second);
    }
    if (listed.plays() && (listed.stored->flags & kAutoplay)) mixer.autoplay.push_back(number);
  }
}

// The animation that gives a sequence its length: the first of its grid that moves.
Animation leadOf(const StudioSequence& sequence, const Studio& studio) {
  for (const uint32_t cell : sequence.grid) {
    const Animation& animation = studio.animations[cell];
    if (animation.frames > 1 && animation.frames <= limits::kPoses) return animation;
  }
  return {.fps = sequence.grid.empty() ? 0 : studio.animations[sequence.grid[0]].fps};
}

// A run that is steered by "move_x" stands still while that is 0.
std::optional<InputSetting> settingOf(const StudioSequence& sequence, const Studio& studio) {
  for (const Axis& axis : sequence.axes) {
    if (axis.parameter == kNone || axis.keys.size() < 2) continue;
    const Input& parameter = studio.parameters[axis.parameter];
    if (equalsIgnoringCase(parameter.name, "move_x"))
      return InputSetting{parameter.name, parameter.clamped(1)};
  }
  return std::nullopt;
}

Sequence describe(const ListedSequence& listed, const Studio& studio) {
  const StudioSequence& stored = *listed.stored;
  const Animation lead = leadOf(stored, studio);
  const bool hasRate = lead.fps >= 0.01F && lead.fps <= 1e4F;
  Sequence sequence{.clip = {.name = stored.name,
                             .count = lead.frames,
                             .fps = hasRate ? lead.fps : 0,
                             .loops = (stored.flags & kLoops) != 0,
                             .timing = hasRate ? Timing::Span : Timing::Still,
                             .isMissing = !listed.plays(),
                             .isHidden = (stored.flags & kHidden) != 0,
                             .isAdditive = (stored.flags & kDelta) != 0},
                    .movement = stored.grid.size() == 1 ? lead.movement : glm::vec3(0),
                    .activityName = stored.activity,
                    .setting = settingOf(stored, studio)};
  for (const auto& [time, event] : stored.events)
    sequence.events.emplace_back(event).frame =
        std::lround(time * static_cast<float>(lead.frames - 1));
  return sequence;
}

void addSequence(Model& model, Sequence sequence) {
  Clip& clip = sequence.clip;
  clip.first = model.poseCount();
  model.poses.resize(clip.first + clip.count,
                     {.name = {}, .seconds = clip.fps > 0 ? 1 / clip.fps : kDefaultPoseSeconds});
  for (uint32_t pose = clip.first; clip.contains(pose); ++pose) model.frames.push_back({pose});
  model.sequences.push_back(std::move(sequence));
}

std::optional<Diagnostic> addSequences(Model& model, const SourceMixer& mixer) {
  model.sequences.clear();
  model.poses.clear();
  model.frames.clear();
  if (mixer.listed.empty()) addSequence(model, {{.name = "rest", .timing = Timing::Still}});
  int64_t events = 0;
  for (const ListedSequence& listed : mixer.listed) {
    Sequence sequence = describe(listed, *mixer.files[listed.file].studio);
    events += std::ssize(sequence.events);
    const Failure failure = checkCounts(
        {{"frames", int64_t{model.poseCount()} + sequence.clip.count, 0, limits::kPoses},
         {"sequences", std::ssize(model.sequences) + 1, 0, limits::kClips},
         {"events", events, 0, limits::kRecords}});
    if (failure) {
      return Diagnostic{
          "too-many-sequences",
          join({"Only the first ", model.sequences.size(), " of ", mixer.listed.size(),
                " sequences are listed. With the next, the model ", failure->message})};
    }
    addSequence(model, std::move(sequence));
  }
  return std::nullopt;
}

int rankAsOpening(const Sequence& sequence) {
  const Clip& clip = sequence.clip;
  const std::string& activity = sequence.activityName;
  if (clip.isMissing) return 0;
  if (clip.isAdditive) return 1;
  if (clip.isHidden) return 2;
  if (isOneOf(activity, "ACT_IDLE ACT_VM_IDLE") || activity.starts_with("ACT_MP_STAND") ||
      activity.starts_with("ACT_HL2MP_IDLE"))
    return 5;
  return contains(lowerCase(clip.name), "idle") ? 4 : 3;
}

}  // namespace

std::vector<Diagnostic> linkSequences(Model& model, std::vector<SequenceFile> files) {
  const auto mixer = std::make_shared<SourceMixer>();
  mixer->files = std::move(files);
  linkInputs(model, *mixer);
  linkBones(model, mixer->files);
  listSequences(*mixer);
  checkSequences(*mixer);
  model.mixer = mixer;

  std::vector<Diagnostic> warnings;
  if (std::optional<Diagnostic> cut = addSequences(model, *mixer))
    warnings.push_back(std::move(*cut));
  model.clips = clipsOf(model);
  const auto isDamaged = [](const ListedSequence& listed) {
    return listed.state == KeyState::Damaged;
  };
  if (const auto count = std::count_if(mixer->listed.begin(), mixer->listed.end(), isDamaged);
      count > 0) {
    const std::string& first =
        std::find_if(mixer->listed.begin(), mixer->listed.end(), isDamaged)->stored->name;
    warnings.push_back(
        {"bad-sequences", join({"The animation of the sequence ", first,
                                count > 1 ? join({" (and ", count - 1, " more)"}) : "",
                                " is damaged, so it cannot be played."})});
  }
  return warnings;
}

ClipList clipsOf(const Model& model) {
  ClipList list{{}, &kFromFile, 0};
  int best = 0;
  for (const Sequence& sequence : model.sequences) {
    const int rank = rankAsOpening(sequence);
    if (rank > best) list.opening = list.clips.size();
    best = std::max(best, rank);
    list.clips.push_back(sequence.clip);
  }
  makeNamesUnique(list.clips);
  return list;
}

}  // namespace mdl::source
