#include <gtest/gtest.h>

#include "fixtures.h"

namespace mdl::test {

TEST(Identify, OtherFormatsAreNamed) {
  const auto binary = [](const char* magic, int version) -> File {
    return Writer().text(magic).i32({version}).zeros(64);
  };
  const std::pair<File, const char*> cases[] = {
      {binary("IDST", 46), "Source"},
      {binary("", 29), "Quake level"},
      {binary("", 30), "Half-Life level"},
      {binary("IBSP", 38), "BSP"},
      {binary("MDLX", 0), "Warcraft III"},
      {binary("HMP7", 0), "terrain"},
      {binary("", 0), "Neverwinter"},
      {Writer().text("RIFF").i32({4}).text("MDL8"), "Flight Simulator"},
      {tgaFile(2, 2), "an image"},
      {textFile("version https://git-lfs.github.com/spec/v1\noid sha256:"), "Git LFS"},
      {textFile("\xEF\xBB\xBF\r\n <!DOCTYPE HTML>"), "web page"},
      {textFile("Version {\n FormatVersion 800,\n}\nModel {"), "Warcraft III"},
      {textFile("Model {\n Name \"x\""), "Simulink"},
      {Writer().u16({0xFEFF, 'n', 'e', 'w', 'm', 'o', 'd', 'e', 'l'}), "Neverwinter"},
      {textFile("mdl 1.6;"), "NVIDIA"},
      {textFile("{UTF-8}\n"), "Vensim"},
  };
  for (const auto& [file, name] : cases) {
    const Diagnostic error = loadError(file);
    EXPECT_STREQ(error.code, errors::kUnsupportedFormat) << name;
    EXPECT_TRUE(contains(error.message.substr(0, error.message.find(". ")), name)) << error.message;
  }
  EXPECT_STREQ(loadError(textFile("just some words")).code, errors::kUnknownFormat);
  EXPECT_STREQ(loadError({}).code, errors::kEmpty);
}

}  // namespace mdl::test
