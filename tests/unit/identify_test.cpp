#include "files/identify.h"

#include <gtest/gtest.h>

#include "fixtures.h"

namespace mdl::test {

// The table of signatures is data. These test the rules by which it is searched.
namespace {

// What a file is said to be: the first sentence of its error.
std::string verdictOn(const File& file) {
  const std::string message = loadError(file).message;
  return message.substr(0, message.find(". "));
}

}  // namespace

TEST(Identify, ABinarySignatureCountsOnlyAtTheStart) {
  EXPECT_EQ(verdictOn(textFile("MDLX and so on")), "test.mdl is a Warcraft III model");
  EXPECT_STREQ(loadError(textFile("MDLX and so on")).code, errors::kUnsupportedFormat);
  EXPECT_STREQ(loadError(textFile(" MDLX and so on")).code, errors::kUnknownFormat);
}

TEST(Identify, AVersionOrAChunkTellsApartFormatsThatStartAlike) {
  const auto with = [](const char* magic, int version, const char* rest = "") -> File {
    return Writer().text(magic).i32({version}).text(rest).zeros(64);
  };
  EXPECT_TRUE(contains(verdictOn(with("IDST", 36)), "Source"));
  EXPECT_TRUE(contains(verdictOn(with("", 29)), "Quake level"));
  EXPECT_TRUE(contains(verdictOn(with("", 30)), "Half-Life level"));
  EXPECT_TRUE(contains(verdictOn(with("", 0)), "wiped with zeros"));
  EXPECT_TRUE(contains(verdictOn(with("RIFF", 4, "MDL8")), "Flight Simulator"));
  EXPECT_TRUE(contains(verdictOn(with("RIFF", 4, "WEBP")), "a kind of image"));
  EXPECT_STREQ(loadError(with("RIFF", 4, "WAVE")).code, errors::kUnknownFormat);
}

TEST(Identify, TheSkeletalModelsOfQuake3sRelativesAreNamedEvenInAFolder) {
  for (const auto& [name, magic, what] :
       {std::tuple("m/a.mdr", "RDM5", "(MDR)"), {"m/a.glm", "2LGM", "(Ghoul 2)"}}) {
    Host host({{name, Writer().text(magic).zeros(64)}});
    EXPECT_TRUE(contains(host.open(host.gathered.models).error().message, what));
  }
}

TEST(Identify, TextIsKnownInAnyCaseAndEncodingNearItsStart) {
  const std::string page = "test.mdl is a web page (HTML)";
  EXPECT_EQ(verdictOn(textFile("\xEF\xBB\xBF\r\n <!DOCTYPE HTML>")), page);
  EXPECT_EQ(verdictOn(utf16File("<Html>")), page);
  EXPECT_NE(verdictOn(textFile(std::string(kIdentifyBytes, ' ') + "<html>")), page);
}

TEST(Identify, TheMoreTellingOfTwoMarksDecides) {
  EXPECT_TRUE(contains(verdictOn(textFile("Model {\n Name \"x\"")), "Simulink"));
  EXPECT_TRUE(contains(verdictOn(textFile("Model {\n}\nVersion { FormatVersion 800")), "Warcraft"));
}

TEST(Identify, SaysWhatToDoWhereThereIsAdvice) {
  EXPECT_TRUE(loadError(textFile("version https://git-lfs.x")).message.ends_with("lfs pull\"."));
  EXPECT_TRUE(loadError(tgaFile(2, 2)).message.ends_with("together with its model."));
  EXPECT_TRUE(contains(loadError(textFile("just some words")).message, "This viewer opens Quake"));
  EXPECT_STREQ(loadError({}).code, errors::kEmpty);
}

}  // namespace mdl::test
