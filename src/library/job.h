#pragma once

#include <functional>

#include "files/files.h"

namespace mdl {

struct Request {
  enum class Action : uint8_t {
    Read,
    Guess,    // ask the web server that `slice` came from for `path`, and read it if it is there
    Inflate,  // a compressed entry, into a source that can be read in slices
    ListZip,
    Unpack,  // a sequential archive, into files that can be read in slices
    Unlzma,  // plain LZMA, into a source that can be read in slices
    Bunzip,  // make a source that unpacks a ".bz2" file when it is read, but read nothing yet
    Store,   // make a source of `bytes`
  };

  Action action = Action::Read;
  Slice slice{};
  std::string path{};
  bool mayBeImage = false;  // so the host decodes it, if it is a kind that this build leaves to it
  uint32_t mostFiles = 0;   // a listing may stop once it has more
  float progress = 0;
  uint32_t mostBytes = 0;  // unpacking stops once it has made more
  SharedBytes bytes{};
};

// A file that the host tells of.
struct HostFile {
  std::shared_ptr<const Source> source{};
  std::string path{};
  std::string archive{};
  bool isLoose = false;  // the user named this very file, and so meant something by it
  bool isCompressed = false;
  uint64_t mostUnpackedBytes = kToTheEnd;  // for an archive from a stranger
  // In a share, whose files come in the order of its list: what the file is to the model.
  std::string role{};
  int skin = 0;
};

struct Answer {
  Failure failure{};
  SharedBytes bytes{};
  std::optional<Image> decoded{};
  // What an archive holds; or just the file that a guess found, or the one that was made.
  std::vector<HostFile> files{};
  // What unpacking made, or was about to, even if it failed. It may give both files and a failure.
  uint64_t unpackedBytes = 0;
};

// Work that needs files read, which only the host can do, and only by and by. The host asks for
// the next requests, answers all of them in any order, and goes on until there are none.
class Job {
 public:
  Job() = default;
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;
  virtual ~Job() = default;

  virtual std::vector<Request> next() = 0;
  virtual void answer(size_t request, Answer answer) = 0;
};

// A job that is a list of steps. Those that a step adds run before any that were waiting, so the
// code reads as if it ran from top to bottom.
class Steps : public Job {
 public:
  std::vector<Request> next() override;
  void answer(size_t request, Answer answer) override;

 protected:
  void ask(Request request, std::function<void(Answer&)> use);
  void then(std::function<void()> step) { run(nullptr, std::move(step)); }
  // Runs another job to its end, and then `step`.
  void run(std::shared_ptr<Job> job, std::function<void()> step);

 private:
  struct Step {
    std::shared_ptr<Job> job;
    std::function<void()> finish;
  };

  std::vector<Step> steps_;  // the next is last
  size_t waiting_ = 0;       // how many there were when the last one began
};

}  // namespace mdl
