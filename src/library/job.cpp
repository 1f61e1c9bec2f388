#include "library/job.h"

namespace mdl {

const Request* Job::next() {
  while (!steps_.empty() && !steps_.back().request) {
    Answer none;
    answer(none);
  }
  return steps_.empty() ? nullptr : &*steps_.back().request;
}

void Job::answer(Answer& answer) {
  if (steps_.empty()) return;
  const Step step = std::move(steps_.back());
  steps_.pop_back();
  waiting_ = steps_.size();
  step.use(answer);
}

void Job::ask(Request request, std::function<void(Answer&)> use) {
  add({std::move(request), std::move(use)});
}

void Job::then(std::function<void()> step) {
  add({std::nullopt, [step = std::move(step)](Answer&) { step(); }});
}

void Job::add(Step step) {
  steps_.insert(steps_.begin() + static_cast<ptrdiff_t>(waiting_), std::move(step));
}

}  // namespace mdl
