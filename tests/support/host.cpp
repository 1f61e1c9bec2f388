#include "support/host.h"

#include <algorithm>

namespace mdl::test {

Host::Host(NamedFiles files)
    : files_(std::move(files)),
      library_(
          std::make_shared<Library>([this](SourceId id) { return files_[id].second.size(); })) {
  std::vector<HostFile> given;
  for (const auto& [path, bytes] : files_) {
    given.push_back({.source = static_cast<SourceId>(given.size()),
                     .path = path,
                     .isLoose = !contains(path, "/")});
  }
  Gathering gathering(library_, std::move(given));
  run(gathering);
  gathered = gathering.result();
}

Result<Opened> Host::open(std::vector<FileId> models, bool asStored) {
  Opening opening(library_, std::move(models), gathered.spares, asStored);
  run(opening);
  return opening.result();
}

std::string Host::pathsOf(const std::vector<FileId>& files) const {
  std::string paths;
  for (const FileId id : files) paths += library_->file(id).path + " ";
  return paths;
}

void Host::run(Job& job) {
  while (const Request* request = job.next()) {
    ++reads;
    const std::string path = request->path;
    const Bytes whole = files_[request->slice.source].second;
    const auto end = static_cast<size_t>(std::min<uint64_t>(request->slice.end, whole.size()));
    const auto start = static_cast<size_t>(std::min<uint64_t>(request->slice.start, end));
    Answer answer{UserFile{path, whole.subspan(start, end - start)}};
    if (request->action == Request::Action::ListZip)
      answer.file = named(path, damaged({"it is a ZIP"}));
    job.answer(answer);
  }
}

}  // namespace mdl::test
