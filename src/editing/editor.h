#pragma once

#include <cstring>

#include "editing/flags.h"

namespace mdl {

// A model's own file, or one that holds a part of it.
struct ModelFile {
  FileRef source;
  std::string name;
  SharedBytes bytes{};
};

// The model's own comes first.
using ModelFiles = std::vector<ModelFile>;

bool haveSameBytes(const ModelFiles& a, const ModelFiles& b);

// Patches the bytes of one model's files. Every byte that an edit is not about stays as it was.
// An error is the rest of a sentence that starts with the model's name.
class Editor {
 public:
  Editor() = default;
  Editor(const Editor&) = delete;
  Editor& operator=(const Editor&) = delete;
  virtual ~Editor() = default;

  // How many skins, or textures, there are now.
  virtual int skinCount() const = 0;
  // Adds to the edit's notes. Its picture has been read, and its name has become a slot.
  virtual Failure apply(Edit& edit) = 0;
  // The files in the order in which they were given. `notes` gets what holds for them as a whole.
  virtual Result<ModelFiles> write(Notes& notes) const = 0;
};

// What a game provides if its models can be changed and saved.
struct Saving {
  std::string_view formats;  // by their names in FileDetails, between spaces
  NamedFlags flags;
  NamedFlags textureFlags{};
  Result<std::unique_ptr<Editor>> (*open)(const Model& model, ModelFiles files);
  // For a format whose files name each other: makes them fit the name that the first now has.
  Failure (*followName)(const Model& model, ModelFiles& files, Notes& notes) = nullptr;
};

// Why a model cannot be changed and saved, if it cannot. Otherwise its game has a Saving.
Failure whyUnsavable(const Model& model);

// Applies edits to a model that can be saved, and whose files these are. Their pictures have been
// read. Gives the files as they would be saved. An error names the model.
Result<ModelFiles> applyEdits(const Model& model, const ModelFiles& stored, Edits& edits,
                              Notes& notes);

inline Diagnostic badEdit(std::initializer_list<Phrase> reason) {
  return {errors::kBadEdit, join(reason)};
}

// "296 × 194".
std::string describeSize(glm::uvec2 size);

// Overwrites a little-endian number. The caller has read it, so it lies within the bytes.
template <typename T>
void overwrite(std::vector<uint8_t>& bytes, uint64_t offset, T value) {
  assert(offset + sizeof value <= bytes.size());
  std::memcpy(bytes.data() + offset, &value, sizeof value);
}

inline void append(std::vector<uint8_t>& bytes, Bytes more) {
  bytes.insert(bytes.end(), more.begin(), more.end());
}

}  // namespace mdl
