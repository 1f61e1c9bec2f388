#pragma once

#include <memory>

#include "images/image_file.h"
#include "library/workspace.h"
#include "support/files.h"

// Does for the C++ what the scripts do, with files in memory.
namespace mdl::test {

struct MemoryFile final : Source {
  explicit MemoryFile(Bytes content) : bytes(content) {}
  uint64_t size() const override { return bytes.size(); }

  mutable SharedBytes bytes;      // A test may save the file anew.
  std::vector<HostFile> entries;  // if it stands for an archive that only the scripts can list
  uint64_t unpackedBytes = 0;
};

// A file counts as loose if it is in no folder.
HostFile hostFile(std::string_view path, Bytes bytes);
std::vector<HostFile> hostFiles(const NamedFiles& files);

File bytesOf(const Slice& slice);

// Answers a job until it is done. Guesses are looked up in `server`. Gives the paths that were
// asked for.
std::vector<std::string> run(Job& job, const NamedFiles& server = {});

// A model with all that went into it, so that it can be given more files.
struct OpenDocument : Document {
  // Offers a file, and becomes the model that comes of that. Gives the skin to show.
  Result<int> take(std::string_view name, Bytes bytes, Choice::Kind kind = Choice::Kind::Add);
  // The paths of the files that it is made of, each followed by a space.
  std::string paths() const;

  Recipe recipe;
  Built built;
  std::vector<Diagnostic> refusals;
  std::vector<std::string> requests;  // the paths that opening it asked for
};

using Opened = Result<std::shared_ptr<OpenDocument>>;

Opened openWith(Recipe recipe, Offering::Plan plan = {}, const NamedFiles& server = {});

// A file by itself.
Opened openDocument(std::string_view path, Bytes bytes);

// The first of a web server's files. With `companions`, those are named and nothing is guessed.
Opened openByUrl(const NamedFiles& server, const NamedFiles& companions = {}, Choices choices = {});

// A folder, or some files that are given together.
class Host {
 public:
  explicit Host(std::vector<HostFile> given);
  explicit Host(const NamedFiles& given) : Host(hostFiles(given)) {}
  Host(std::initializer_list<NamedFiles::value_type> given) : Host(NamedFiles(given)) {}

  // The first of them that opens.
  Opened open(const std::vector<FileId>& models, bool asStored = false);

  // The paths of some files, each followed by a space.
  std::string pathsOf(const std::vector<FileId>& ids) const;

  std::shared_ptr<Files> files = std::make_shared<Files>();
  Gathered gathered;
  size_t reads = 0;
};

// An edit whose picture is these bytes.
Edit withPicture(Edit edit, Bytes bytes, std::string_view name = "paint.tga");

// Applies edits to the first model among some files. `name` is a new one for its own file.
Result<Draft> edited(const NamedFiles& files, Edits edits, const std::string& name = "");

// The ZIP of a share of a model.
HostFile shareOf(const Built& built);

inline Result<Image> decode(Bytes bytes) {
  const Result<ImageHeader> header = checkImage(bytes);
  return header ? decodeImage(bytes, *header) : header.error();
}

}  // namespace mdl::test
