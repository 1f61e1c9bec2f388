// libFuzzer's entry points. $MDL_TRIAL names the trial, and its seeds are written into $MDL_SEEDS.
#include <cstdlib>
#include <fstream>

#include "fuzz/exercise.h"
#include "fuzz/trials.h"

namespace {

const mdl::test::Trial* chosen = nullptr;

}  // namespace

extern "C" int LLVMFuzzerInitialize(int* /*count*/, char*** /*arguments*/) {
  const char* name = std::getenv("MDL_TRIAL");
  for (const mdl::test::Trial& trial : mdl::test::allTrials()) {
    if (name != nullptr && std::string_view(name) == trial.name) chosen = &trial;
  }
  mdl::test::require(chosen != nullptr, "MDL_TRIAL names a trial");
  if (const char* folder = std::getenv("MDL_SEEDS")) {
    for (const auto& [seed, bytes] : chosen->seeds())
      std::ofstream(std::string(folder) + "/" + seed, std::ios::binary) << mdl::asChars(bytes);
  }
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  chosen->run({data, size});
  return 0;
}
