#include "model/pass.h"

#include <algorithm>
#include <cmath>
#include <glm/gtc/constants.hpp>

namespace mdl {

float Wave::at(double seconds, float morePhase) const {
  const double cycles = double{phase} + morePhase + seconds * frequency;
  const double x = cycles - std::floor(cycles);
  double value = x;
  if (shape == Shape::Sine) value = std::sin(glm::two_pi<double>() * x);
  if (shape == Shape::Triangle) value = x < 0.25 ? 4 * x : x < 0.75 ? 2 - 4 * x : 4 * x - 4;
  if (shape == Shape::Square) value = x < 0.5 ? 1 : -1;
  if (shape == Shape::InverseSawtooth) value = 1 - x;
  return static_cast<float>(base + amplitude * value);
}

double commonPeriod(const std::vector<double>& frequencies) {
  constexpr int kMostCentiseconds = 1000;
  constexpr double kUnseen = 0.004;  // of a cycle
  if (frequencies.empty()) return 0;
  // Each has to go round once at least, if there is time.
  const double slowest = *std::min_element(frequencies.begin(), frequencies.end());
  const auto least = static_cast<int>(std::clamp<double>(90 / slowest, 10, kMostCentiseconds));
  double best = 0;
  double leastJump = 1;
  for (int centiseconds = least; centiseconds <= kMostCentiseconds && leastJump > kUnseen;
       ++centiseconds) {
    const double seconds = centiseconds / 100.0;
    double jump = 0;
    for (const double each : frequencies)
      jump = std::max(jump, std::fabs(each * seconds - std::round(each * seconds)));
    if (jump < leastJump - kUnseen / 4) {
      best = seconds;
      leastJump = jump;
    }
  }
  return best;
}

void PassList::measureLoop() {
  std::vector<double> frequencies;
  const auto add = [&](double frequency) {
    if (frequency != 0) frequencies.push_back(std::fabs(frequency));
  };
  const auto addWave = [&](const Wave& wave) { add(wave.amplitude != 0 ? wave.frequency : 0); };
  for (const Deform& deform : deforms) addWave(deform.wave);
  for (const Pass& pass : passes) {
    if (pass.frames.size() > 1)
      add(1 / (double{pass.frames[0].seconds} * static_cast<double>(pass.frames.size())));
    addWave(pass.brightness.value_or(Wave()));
    addWave(pass.opacity.value_or(Wave()));
    for (const UvChange& change : pass.changes) {
      add(change.rate.x);
      add(change.rate.y);
      addWave(change.wave);
    }
  }
  loopSeconds = commonPeriod(frequencies);
}

}  // namespace mdl
