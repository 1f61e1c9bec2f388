#pragma once

#include <string_view>
#include <vector>

#include "model/clip.h"
#include "model/model.h"

// No format stores a list of animations, but frame names such as "run1" … "run8" imply one.
namespace mdl {

// One clip for each run of related names. Clips count in names, and may have no name yet.
std::vector<Clip> splitByNames(const std::vector<std::string_view>& names);

// One clip for each frame group and each run of related names. Every pose is in exactly one.
std::vector<Clip> clipsFromNames(const Model& model);

// Whether `name` is one that exporters give to everything, such as "frame".
bool isGenericName(std::string_view name);

// How well a clip's name suits it to be the one that a model opens on. Later is better.
enum class Calm : uint8_t { Dying, Unknown, MayBeIdle };
Calm calmOf(std::string_view name);

// Names the nameless, and numbers the repeats: "run", "run_2". Case is ignored.
void makeNamesUnique(std::vector<Clip>& clips);

}  // namespace mdl
