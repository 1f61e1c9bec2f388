#pragma once

#include <string>

#include "materials/shader_script.h"

// The settings of Quake III's own scripts that say how a stage is drawn. Each takes a line of one,
// whose first word is the setting.
namespace mdl {

using Line = std::vector<std::string_view>;

// Collects a definition's passes as its lines are read.
class PassReader {
 public:
  void startStage();
  void readStageSetting(const Line& line);
  // Gives the passes that the stage comes to: one, or two for a blend that needs both.
  std::vector<Pass> finishStage();
  void readMaterialSetting(const Line& line);

  // Notes something that is not drawn, once.
  void omit(std::string what);

  // Fills in the script's deforms, its sort order and what was omitted.
  void finish(Script& script) const;

 private:
  void readBlend(std::string_view source, std::string_view target);
  void readColour(const Line& line, std::string_view kind);
  void readAlpha(const Line& line, std::string_view kind);
  void readCoordinates(const Line& line, std::string_view kind);
  void readChange(const Line& line, std::string_view kind);
  void readDeform(const Line& line, std::string_view kind);
  Wave readWave(const Line& line, size_t first);

  Pass pass_;
  bool blends_ = false;
  bool hasColour_ = false;
  bool isHalved_ = true;  // by default, as its blend decides
  bool alwaysWritesDepth_ = false;

  std::optional<float> statedSort_;
  std::optional<float> usualSort_;
  std::vector<Deform> deforms_;
  std::vector<std::string> omitted_;
};

}  // namespace mdl
