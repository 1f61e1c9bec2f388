#pragma once

#include "rigs/rig.h"

// What the loaders of MD5 and IQM both do to make a model.
namespace mdl {

// A model with these bones, in its bind pose, and no meshes yet. Each bone needs its name, its
// parent, which has to be an earlier one, and its rest.
Result<Model> startRig(std::vector<Bone> bones, const Rig& rig);

// For a file that has motion and no mesh: its joints, playing it.
Result<Model> rigOfAnimation(Animation animation, const Rig& rig);

// The bone for a vertex that has no weights, which stays where it is.
uint8_t stillBone(Skeleton& skeleton);

// Takes a mesh whose corners have their coordinates, with a vertex for each. A normal of no length
// is worked out from the faces. Does nothing if there are no triangles.
void addRigMesh(Model& model, Mesh mesh, std::vector<SkinnedVertex> vertices, NamedSurface surface);

// Call it after the last mesh. `triangles` counts those that had to be left out too.
Failure finishRig(Model& model, uint32_t triangles, uint32_t vertices);

}  // namespace mdl
