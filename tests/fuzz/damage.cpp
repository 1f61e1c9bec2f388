// Damages every seed in the same ways each time, and prints a line for what came of each.
// It is built natively under the sanitisers and as wasm, and damage.test.js compares the two.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <random>

#include "fuzz/exercise.h"
#include "fuzz/round_trips.h"
#include "fuzz/trials.h"

namespace mdl::test {
namespace {

// As integers, the edges of each width. As floats, also NaN, both infinities, the largest and
// least.
constexpr uint32_t kAwkward[] = {0,          1,          0xFF,       0x8000,
                                 0xFFFF,     0x7FFFFFFF, 0x80000000, 0xFFFFFFFF,
                                 0x7F800000, 0xFF800000, 0x7F7FFFFF, 0x4E000000};
constexpr const char* kAwkwardTexts[] = {"",      "-1",    "0",   "4294967296", "1e38",
                                         "1e999", "1e-40", "nan", "inf"};
constexpr int kRandomChanges = 200;
constexpr uint32_t kRoundTrips = 200;

class Damager {
 public:
  Damager(const Trial& trial, const std::string& name, const File& whole)
      : trial_(trial), name_(name), whole_(whole) {}

  void run() const {
    require(report("whole", 0, whole_), join({"the seed ", name_, " loads"}));
    for (size_t at = 0; at < whole_.size(); ++at)
      report("cut", at, File(whole_.data(), whole_.data() + at));
    const auto isText = [](uint8_t byte) { return byte >= '\n' && byte <= '~'; };
    std::all_of(whole_.begin(), whole_.end(), isText) ? changeWrittenNumbers()
                                                      : changeStoredNumbers();
    changeAtRandom();
  }

 private:
  bool report(std::string_view damage, size_t place, const File& file) const {
    const auto [loaded, account] = trial_.run(file);

    std::puts(join({trial_.name, " ", name_, " ", damage, " ", place,
                    loaded ? " loaded " : " refused ", digest(account)})
                  .c_str());
    return loaded;
  }

  // Deep in a long seed nearly all fields have four bytes, and zeros after zeros only pad a name.
  bool isPadding(size_t at) const {
    constexpr size_t kRun = 24;
    const auto isZero = [](uint8_t byte) { return byte == 0; };
    return at > std::max(trial_.denseBytes, kRun) &&
           (at % 4 != 0 || std::all_of(&whole_[at - kRun], &whole_[at + 3] + 1, isZero));
  }

  void changeStoredNumbers() const {
    for (size_t at = 0; at + 4 <= std::min(whole_.size(), trial_.sweptBytes); at += 2) {
      if (isPadding(at)) continue;
      for (const uint32_t value : kAwkward)
        report(hexadecimal(value), at, patched(whole_, at, value));
    }
  }

  void changeWrittenNumbers() const {
    const std::string_view text = asChars(whole_);
    for (size_t at = 0; at < text.size(); ++at) {
      if (!isDigit(text[at])) continue;
      for (const char* number : kAwkwardTexts) {
        report(join({"'", number, "'"}), at,
               textFile(join({text.substr(0, at), number, text.substr(at + 1)})));
      }
    }
  }

  void changeAtRandom() const {
    std::mt19937 random(whole_.size());  // The standard fixes its sequence.
    for (int round = 0; round < kRandomChanges; ++round) {
      File changed = whole_;
      for (int i = 0; i <= round % 4; ++i) {
        const size_t at = random() % changed.size();
        changed[at] = static_cast<uint8_t>(random());
      }
      report("random", round, changed);
    }
  }

  const Trial& trial_;
  const std::string& name_;
  const File& whole_;
};

}  // namespace
}  // namespace mdl::test

// Given PART and PARTS, it takes only its share of the seeds, so that several cores can do the
// work.
int main(int argumentCount, char** arguments) {
  using namespace mdl::test;
  const int part = argumentCount == 3 ? std::atoi(arguments[1]) : 0;
  const int parts = argumentCount == 3 ? std::atoi(arguments[2]) : 1;
  int turn = 0;
  const auto isOurs = [&] { return turn++ % parts == part; };
  for (const Trial& trial : allTrials()) {
    if (part == 0) std::puts(mdl::join({"trial ", trial.name}).c_str());
    for (const auto& [name, bytes] : trial.seeds()) {
      if (isOurs()) Damager(trial, name, bytes).run();
    }
  }
  for (uint32_t seed = 0; seed < kRoundTrips; ++seed) {
    if (isOurs())
      std::puts(mdl::join({"round trip ", seed, " ", digest(checkRoundTrips(seed))}).c_str());
  }
}
