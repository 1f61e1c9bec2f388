#pragma once

#include "formats/builder.h"
#include "materials/material_plan.h"

// Where a model's other files are likely to be, for a web server, which lists no folders.
namespace mdl {

// Each kind of file says what the next is for, so they are asked for in these rounds.
enum GuessRound : uint8_t { kPartsRound, kSkinsRound, kImagesRound, kExtrasRound };

// A file that has one of these names, and lies beside the model.
Want wantBeside(const Builder& builder, std::initializer_list<std::string> names, GuessRound round,
                bool isOptional);

// The image that a model names so.
Want guessImage(const Builder& builder, std::string_view stored);

// The .skin files, the clip file and the images that a model lacks. `images` has those of its plan.
std::vector<Want> guessMaterialFiles(const Builder& builder, const MaterialPlan& plan,
                                     const FileIndex& images, bool hasClipFile);

// The skin and the image that end "ogre_01_02".
std::optional<std::pair<int, int>> skinNumbersOf(std::string_view stem);

}  // namespace mdl
