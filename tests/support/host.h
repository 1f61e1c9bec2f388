#pragma once

#include "images/image_file.h"
#include "library/gathering.h"
#include "library/opening.h"
#include "support/files.h"

namespace mdl::test {

// Does for a library what the page does, with files in memory. It reads no ZIPs.
class Host {
 public:
  // A file counts as loose if it is in no folder.
  explicit Host(NamedFiles files);
  Host(const Host&) = delete;
  Host& operator=(const Host&) = delete;

  const Library& library() const { return *library_; }
  Result<Opened> open(std::vector<FileId> models, bool asStored = false);
  // The paths of some files, each followed by a space.
  std::string pathsOf(const std::vector<FileId>& files) const;

  Gathered gathered;
  int reads = 0;

 private:
  void run(Job& job);

  NamedFiles files_;
  std::shared_ptr<Library> library_;
};

inline Result<Image> decode(Bytes bytes) {
  const Result<ImageHeader> header = checkImage(bytes);
  return header ? decodeImage(bytes, *header) : header.error();
}

}  // namespace mdl::test
