#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "companions/additions.h"

namespace mdl {

// Something that the host can read: a file that the user gave, an entry of a ZIP, or the inflated
// copy of one. The host numbers them.
using SourceId = uint32_t;

inline constexpr uint64_t kToTheEnd = uint64_t{1} << 53;  // the largest that a script can hold

// Part of a source, as a file in a PAK is.
struct Slice {
  SourceId source = 0;
  uint64_t start = 0;
  uint64_t end = kToTheEnd;
};

struct Request {
  enum class Action : uint8_t {
    Read,
    ReadImage,  // and decode it too, if it is a kind that this build leaves to the host
    Inflate,    // a compressed entry, into a source that can be read in slices
    ListZip,
  };

  Action action = Action::Read;
  Slice slice;
  std::string path;        // for messages
  uint32_t mostFiles = 0;  // a listing may stop once it has more
  float progress = 0;
};

// A file that the host tells of.
struct HostFile {
  SourceId source = 0;
  std::string path;
  std::string archive{};
  bool isLoose = false;  // the user named this very file, and so meant something by it
  bool isCompressed = false;
  uint64_t mostUnpackedBytes = kToTheEnd;  // for an archive from a stranger
  // In a share, whose files come in the order of its list: what the file is to the model.
  std::string role{};
  int skin = 0;
};

struct Answer {
  Result<UserFile> file = UserFile{};  // or why the request failed, whatever its action
  std::vector<HostFile> files{};       // what a ZIP holds, or the one inflated copy
};

// Work that needs files read, which only the host can do, and only by and by:
//
//   while (const Request* request = job.next()) job.answer(whatItAsksFor);
//
// A job is a list of steps. Those that a step adds run before any that were waiting, so the code
// reads as if it ran from top to bottom.
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  // Null once the job is done.
  const Request* next();
  void answer(Answer& answer);

 protected:
  void ask(Request request, std::function<void(Answer&)> use);
  void then(std::function<void()> step);

 private:
  struct Step {
    std::optional<Request> request;
    std::function<void(Answer&)> use;
  };

  void add(Step step);

  std::vector<Step> steps_;  // the next is last
  size_t waiting_ = 0;       // how many there were when the last one began
};

}  // namespace mdl
