#pragma once

#include "studio_fixtures.h"

namespace mdl::test {

inline Edit replacing(const std::string& name, const File& picture, RepaintOptions options = {}) {
  return withPicture({.name = name, .options = options}, picture);
}

inline Edit flagging(const std::string& flags) {
  return {.kind = Edit::Kind::Flags, .flags = flags};
}

inline Edit flagging(const std::string& texture, const std::string& flags) {
  return {.kind = Edit::Kind::TextureFlags, .name = texture, .flags = flags};
}

inline File bytesIn(const Draft& draft, size_t file = 0) {
  return {draft.files.at(file).bytes.begin(), draft.files.at(file).bytes.end()};
}

// Fails the test if the edits are refused.
inline Draft draftOf(const NamedFiles& files, Edits edits, const std::string& name = "") {
  const Result<Draft> draft = edited(files, std::move(edits), name);
  if (!draft) throw std::runtime_error(draft.error().message);
  return *draft;
}

inline Draft draftOf(const File& model, Edits edits) {
  return draftOf({{"a.mdl", model}}, std::move(edits));
}

inline std::string refusalFor(const File& model, Edits edits) {
  const Result<Draft> draft = edited({{"a.mdl", model}}, std::move(edits));
  return draft ? "" : draft.error().message;
}

inline std::string notesOf(const Draft& draft) {
  std::string codes;
  for (const Diagnostic& note : draft.allNotes())
    codes += join({codes.empty() ? "" : " ", note.code});
  return codes;
}

inline File indicesOf(const Model& model, size_t material = 0, size_t frame = 0) {
  const SharedBytes& pixels = model.materials.at(material).frames.at(frame).image.pixels;
  return {pixels.begin(), pixels.end()};
}

inline uint32_t argbOf(Rgba colour) {
  return uint32_t{colour.a} << 24 | colour.r << 16 | colour.g << 8 | colour.b;
}

// The places at which two files of one length differ.
inline std::vector<size_t> differences(const File& a, const File& b) {
  EXPECT_EQ(a.size(), b.size());
  std::vector<size_t> places;
  for (size_t i = 0; i < std::min(a.size(), b.size()); ++i) {
    if (a[i] != b[i]) places.push_back(i);
  }
  return places;
}

}  // namespace mdl::test
