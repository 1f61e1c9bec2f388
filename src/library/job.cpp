#include "library/job.h"

namespace mdl {
namespace {

struct Question final : Job {
  std::vector<Request> next() override { return std::exchange(requests, {}); }
  void answer(size_t /*request*/, Answer answer) override { given = std::move(answer); }

  std::vector<Request> requests;
  Answer given;
};

}  // namespace

std::vector<Request> Steps::next() {
  while (!steps_.empty()) {
    if (const std::shared_ptr<Job> job = steps_.back().job) {
      if (std::vector<Request> requests = job->next(); !requests.empty()) return requests;
    }
    const Step step = std::move(steps_.back());
    steps_.pop_back();
    waiting_ = steps_.size();
    step.finish();
  }
  return {};
}

void Steps::answer(size_t request, Answer answer) {
  steps_.back().job->answer(request, std::move(answer));
}

void Steps::ask(Request request, std::function<void(Answer&)> use) {
  const auto question = std::make_shared<Question>();
  question->requests.push_back(std::move(request));
  run(question, [question, use = std::move(use)] { use(question->given); });
}

void Steps::run(std::shared_ptr<Job> job, std::function<void()> step) {
  steps_.insert(steps_.begin() + static_cast<ptrdiff_t>(waiting_),
                {std::move(job), std::move(step)});
}

}  // namespace mdl
