#pragma once

#include "formats/builder.h"
#include "materials/named_materials.h"

// Builds a model that has NamedMaterials. Its parts say which .skin files are its own, those say
// which scripts, and those which images, so each kind of file is read once the kind before it is
// in.
namespace mdl {

// What the engines that load such models expect around them.
struct EngineRules {
  std::string_view scriptFolders;  // below a game's folder, between spaces; the last counts most
  std::optional<FileId> (*findOriginal)(const Builder& builder);
  // None if `other` is not a model that this one replaces.
  std::optional<Original> (*asOriginal)(const Model& model, const Model& other);
  std::optional<FileId> (*findPalette)(Builder& builder);
};

// What differs from one such format to the next. An error names the file and leaves the model as it
// was.
struct FormatRules {
  const EngineRules& engine;
  // Takes those of the files around the model that have more of its meshes or its motion.
  void (*findParts)(Builder& builder);
  // Takes one such file, which is known to load as a model.
  Failure (*takePart)(Builder& builder, const FileRef& file);
  // Takes a file of a kind that only this format has. None if it is not one. It may be null.
  std::optional<Failure> (*takeOther)(Builder& builder, const FileRef& file);
  // Says which of those files the finished model lacks, as warnings and as wants.
  void (*noteLacks)(Builder& builder);
};

// The model's own data must be the builder's alone by now, since this changes it.
void buildWithMaterials(Builder& builder, const FormatRules& rules);

// For GameFiles::isCompanionName.
bool isMaterialFileName(std::string_view path);

// The error for a model that was given as a part of another.
Diagnostic noPartOf(const Model& model, const FileRef& file);

}  // namespace mdl
