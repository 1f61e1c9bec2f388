#include "games/source/flexes.h"

namespace mdl::source {
namespace {

enum class Operation : int32_t {
  Constant = 1,
  Controller,
  Target,
  Add,
  Subtract,
  Multiply,
  Divide,
  Negate,
  Greater = 13,
  Lesser,
  NegativeHalf,
  PositiveHalf,
  Ramp,
  Product,
  Dominate,
  LowerLid,
  UpperLid,
};

// 0 at or outside its first and last numbers, 1 between the other two, and linear between.
float rampAt(const glm::vec4& ramp, float value) {
  if (!(value > ramp[0] && value < ramp[3])) return 0;
  if (value < ramp[1]) return (value - ramp[0]) / (ramp[1] - ramp[0]);
  return value > ramp[2] ? (ramp[3] - value) / (ramp[3] - ramp[2]) : 1;
}

// A rule is a little program for a stack. Whatever it lacks or names wrongly counts as 0.
class RuleRunner {
 public:
  RuleRunner(const Studio& studio, std::span<const float> controllers,
             const std::vector<float>& targets)
      : studio_(studio), controllers_(controllers), targets_(targets) {}

  float run(Reader steps) {
    stack_.clear();
    while (steps.has(1)) {
      const auto operation = static_cast<Operation>(steps.i32());
      const float constant = Reader(steps).f32();
      if (const std::optional<float> result = resultOf(operation, steps.i32(), constant))
        stack_.push_back(std::fabs(*result) <= kFurthest ? *result : 0);
    }
    return stack_.empty() ? 0 : stack_[0];
  }

 private:
  float pop() {
    if (stack_.empty()) return 0;
    const float top = stack_.back();
    stack_.pop_back();
    return top;
  }

  int32_t popNumber() { return static_cast<int32_t>(pop()); }

  float popProduct(int32_t count) {
    float product = 1;
    for (; count > 0 && !stack_.empty(); --count) product *= pop();
    return product;
  }

  float valueOf(int32_t controller) const {
    return isIn(controllers_, controller) ? controllers_[controller] : 0;
  }

  float shareOf(int32_t controller) const {
    return isIn(controllers_, controller)
               ? studio_.flexControllers[controller].shareOf(valueOf(controller))
               : 0;
  }

  float ofTwo(Operation operation) {
    const float y = pop();
    const float x = pop();
    switch (operation) {
      case Operation::Add:
        return x + y;
      case Operation::Subtract:
        return x - y;
      case Operation::Multiply:
        return x * y;
      case Operation::Divide:
        return y > 0.0001F ? x / y : 0;
      case Operation::Greater:
        return std::max(x, y);
      default:
        return std::min(x, y);
    }
  }

  float ramped(int32_t controller) {
    const float along = valueOf(popNumber());
    glm::vec4 ramp;
    for (int k = 3; k >= 0; --k) ramp[k] = pop();
    return rampAt(ramp, along) * valueOf(controller);
  }

  float lid(bool isUpper, int32_t controller) {
    const float closed = shareOf(popNumber());
    pop();
    const int32_t gazeNumber = popNumber();
    const float gaze = gazeNumber < 0 ? 0 : 2 * shareOf(gazeNumber) - 1;
    const float share = shareOf(controller);
    return closed * (isUpper ? (1 + std::min(0.0F, gaze)) * share
                             : (1 - std::max(0.0F, gaze)) * (1 - share));
  }

  // What an operation pushes, if anything.
  std::optional<float> resultOf(Operation operation, int32_t number, float constant) {
    switch (operation) {
      case Operation::Constant:
        return constant;
      case Operation::Controller:
        return valueOf(number);
      case Operation::Target:
        return isIn(targets_, number) ? targets_[number] : 0;
      case Operation::Add:
      case Operation::Subtract:
      case Operation::Multiply:
      case Operation::Divide:
      case Operation::Greater:
      case Operation::Lesser:
        return ofTwo(operation);
      case Operation::Negate:
        return -pop();
      case Operation::NegativeHalf:
        return std::clamp(-valueOf(number), 0.0F, 1.0F);
      case Operation::PositiveHalf:
        return std::clamp(valueOf(number), 0.0F, 1.0F);
      case Operation::Ramp:
        return ramped(number);
      case Operation::Product:
        return popProduct(number);
      case Operation::Dominate: {
        const float others = popProduct(number);
        return pop() * (1 - others);
      }
      case Operation::LowerLid:
      case Operation::UpperLid:
        return lid(operation == Operation::UpperLid, number);
    }
    return std::nullopt;
  }

  const Studio& studio_;
  std::span<const float> controllers_;
  const std::vector<float>& targets_;
  std::vector<float> stack_;
};

}  // namespace

std::vector<float> morphWeights(const Studio& studio, std::span<const float> controllers) {
  std::vector<float> targets(studio.flexTargets.size());
  RuleRunner runner(studio, controllers, targets);
  for (const FlexRule& rule : studio.flexRules) targets[rule.target] = runner.run(rule.steps);
  for (const Lid& lid : studio.lids) {
    double angle = 0;
    for (int k = 0; k < 3; ++k) angle += double{targets[lid.steeringTargets[k]]} * lid.angles[k];
    targets[lid.target] = lid.radius * static_cast<float>(std::sin(angle));
  }
  std::vector<float> weights;
  weights.reserve(studio.morphs.size());
  for (const auto& [target, ramp] : studio.morphs) weights.push_back(rampAt(ramp, targets[target]));
  return weights;
}

std::vector<Morph> emptyMorphs(const Studio& studio) {
  std::vector<Morph> morphs;
  std::vector<int> uses(studio.flexTargets.size());
  for (const FlexMorph& morph : studio.morphs) {
    const std::string& name = studio.flexTargets[morph.target];
    const int use = ++uses[morph.target];
    morphs.push_back({use == 1 ? name : join({name, "_", use})});
  }
  return morphs;
}

void addMoves(const StudioMesh& mesh, std::span<const uint32_t> vertices,
              std::vector<Morph>& morphs) {
  for (const Flex& flex : mesh.flexes) {
    for (Reader moves = flex.moves; moves.has(1);) {
      Reader move = moves.records(1, flex.moveSize);
      const uint16_t vertex = move.u16();
      move.skip(1);
      const float side = static_cast<float>(move.u8()) / 255;
      const glm::vec3 position = readVector48(move);
      const glm::vec3 normal = readVector48(move);
      if (vertex >= vertices.size() || vertices[vertex] == kUnused) continue;
      const auto add = [&](uint32_t morph, float share) {
        if (share > 0)
          morphs[morph].moves.push_back({vertices[vertex], position * share, normal * share});
      };
      add(flex.morph, flex.secondMorph ? 1 - side : 1);
      if (flex.secondMorph) add(*flex.secondMorph, side);
    }
  }
}

}  // namespace mdl::source
