#include <algorithm>

#include "files/file_names.h"
#include "formats/game.h"
#include "games/iqm/joints.h"
#include "games/iqm/meshes.h"
#include "games/quake/replacements.h"
#include "games/quake3/one_piece.h"
#include "images/quake_palette.h"
#include "rigs/rig_build.h"
#include "rigs/rig_loading.h"

namespace mdl::iqm {
namespace {

constexpr std::string_view kExtensions = "iqm vvm";

bool hasFrames(const Header& header) {
  return header.frames.count > 0 && header.channelSets.count > 0;
}

bool isAnimation(Bytes start) {
  const Result<Header> header = readHeader(Reader(start));
  return header && header->meshes.count == 0 && hasFrames(*header);
}

bool isScaled(const Joint& joint) {
  return glm::distance(joint.scale, glm::vec3(1)) > 0.01F;
}

Result<Model> read(const Reader& file, const Header& header) {
  Result<std::vector<Bone>> bones = readJoints(file, header);
  if (!bones) return bones.error();
  Result<Animation> animation = hasFrames(header) ? readAnimation(file, header) : Animation();
  if (!animation) return animation.error();
  Rig rig;
  rig.scalesJoints = std::any_of(animation->joints.begin(), animation->joints.end(), isScaled) ||
                     std::any_of(bones->begin(), bones->end(),
                                 [](const Bone& bone) { return isScaled(bone.rest); });
  const bool fits = bones->size() == animation->parents.size();
  for (size_t i = 0; fits && i < bones->size(); ++i) {
    animation->names.push_back((*bones)[i].name);
    // Engines go by the joints' own.
    if ((*bones)[i].parent < static_cast<int>(i))
      animation->parents[i] = std::max((*bones)[i].parent, kNoBone);
  }
  if (header.meshes.count == 0 && hasFrames(header))
    return rigOfAnimation(std::move(*animation), rig);

  Result<Model> model = startRig(std::move(*bones), rig);
  if (!model) return model;
  if (Failure failure =
          header.meshes.count > 0 ? readMeshes(file, header, *model) : finishRig(*model, 0, 0))
    return *failure;
  if (hasFrames(header) && !fits) {
    model->warnings.push_back(
        {"bad-sequences", join({"The animations cannot be played: they move ",
                                counted(animation->parents.size(), "joint"), ", and there are ",
                                *model->details.bones, "."})});
  } else if (Failure failure =
                 hasFrames(header) ? addAnimation(*model, *animation, "") : Failure()) {
    return *failure;
  }
  return model;
}

Result<Model> load(Bytes bytes) {
  const Reader file(bytes);
  const Result<Header> header = readHeader(file);
  if (!header) return header.error();
  Result<Model> model = read(file, *header);
  if (!model) return model;
  rigOf(*model).version = header->version;
  rigOf(*model).hasOtherLength = header->length != bytes.size();
  model->details.format = "iqm";
  model->details.title = "Inter-Quake Model";
  model->details.flags = header->flags;
  model->details.trailingBytes = bytes.size() - std::min<uint64_t>(header->length, bytes.size());
  model->hostGame = "quake";
  return model;
}

constexpr Format kFormats[] = {{"INTE", kExtensions, load, setHome, isIqm, isAnimation}};

// Sorting the files has already told the meshes from the animations.
std::vector<FileId> filesBeside(const Builder& builder, bool areMeshes) {
  std::vector<FileId> files = builder.index.inFolder(path::folder(builder.path));
  std::erase_if(files, [&](FileId id) {
    return !hasExtension(builder.index.path(id), kExtensions) ||
           builder.index.isModel(id) != areMeshes;
  });
  return files;
}

void findParts(Builder& builder) {
  if (rigOf(builder.model).motion) {
    // A share's files are not sorted by their content, and one of them is the mesh.
    const std::vector<FileId> meshes = filesBeside(builder, true);
    findMesh(builder, meshes.empty() ? filesBeside(builder, false) : meshes);
  } else if (!builder.options.asStored) {
    findAnimations(builder, filesBeside(builder, false));
    quake3::findOnePieceTable(builder);
  }
}

void noteLacks(Builder& builder) {
  warnOfRig(builder);
  quake3::wantOnePieceFiles(builder);
}

void build(Builder& builder) {
  buildRig(builder, {quake::kReplacementRules, findParts, takeRigPart, quake3::takeOnePieceTable,
                     noteLacks});
}

}  // namespace

extern const Game kGame{.code = "iqm",
                        .title = "IQM",
                        .formats = kFormats,
                        .palette = quakePalette,
                        .look = quake::lookOfReplacement,
                        .clips = clipsOfRig,
                        .build = build,
                        .takesMotionFiles = true};

extern const GameFiles kFiles{};

}  // namespace mdl::iqm
