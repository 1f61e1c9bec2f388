#pragma once

#include "materials/named_materials.h"
#include "rigs/animation.h"

namespace mdl {

// What a skeleton keeps whose animations may each have a file of their own.
struct Rig : NamedMaterials {
  struct Source {
    std::string file;         // empty for the model's own
    std::vector<Clip> clips;  // in the model's poses
    Fit fit;
    JointAgreement joints;
    bool omitsValues;
  };

  // The file that is named as the mesh is, which is the one that engines load with it. Or null.
  const Source* ownAnimation() const;
  // Whether all its frames come from that. They are then numbered as in the model that it replaces.
  bool hasOnlyOwnAnimation() const { return sources.size() == 1 && ownAnimation(); }

  std::vector<Source> sources;  // one for each animation, unless there is only the bind pose
  // While there is no mesh: what the file that was opened has.
  std::shared_ptr<const Animation> motion;

  // For the checks.
  uint32_t mostWeights = 0;      // of any vertex
  uint32_t mostMeshWeights = 0;  // of any mesh
  uint32_t version = 0;
  bool scalesJoints = false;
  bool lacksNormals = false;
  bool lacksArrays = false;
  bool hasRareArrayFormat = false;
  bool hasOtherLength = false;
};

inline Rig& rigOf(const Model& model) {
  return static_cast<Rig&>(*model.own);
}

Fit fitOn(const Model& mesh, const Animation& animation);

// `file` is its name, or empty for the model's own. An error is the rest of a sentence about it.
Failure addAnimation(Model& model, const Animation& animation, std::string_view file);

// A clip for each that its animations have.
ClipList clipsOfRig(const Model& model);

}  // namespace mdl
