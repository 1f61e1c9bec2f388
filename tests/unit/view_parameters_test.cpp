#include "view/view_parameters.h"

#include <gtest/gtest.h>

#include "base/text.h"

namespace mdl::test {
namespace {

ViewState parsed(std::string_view fragment) {
  ViewState state;
  for (const Parameter& parameter : parseFragment(fragment)) {
    EXPECT_FALSE(setParameter(state, parameter.name, parameter.value)) << parameter.name;
  }
  return state;
}

}  // namespace

TEST(ViewParameters, AFragmentIsSplitAndDecoded) {
  const ViewState state = parsed(
      "#clip=r%C3%A9+%26%3d%&camera=30%2C-10.5,2&paused&blend=off&shirt=13&projection=ORTHO");
  EXPECT_EQ(state.clip, "ré &=%");
  EXPECT_EQ(state.camera, (Orbit{30, -10.5, 2}));
  EXPECT_TRUE(state.paused && state.projection == Projection::Ortho && state.blend == false);
  EXPECT_EQ(state.shirt, 13);
}

TEST(ViewParameters, WhatIsListedIsWhatWasSet) {
  const std::string_view everything =
      "clip=run&clips=a:0-1,b:2-5@2.5&frame=1.25&fps=20&speed=0.5&paused=on&blend=off&skin=1000&"
      "shirt=0&pants=13&overlay=on"
      "&camera=-30,10.5,2&pan=0,1,-2&projection=ortho&lighting=flat&filter=nearest&background="
      "00ff0080&spin=off&wireframe=on";
  std::string listed;
  for (const auto& [name, value] : listParameters(parsed(everything)))
    listed += join({"&", name, "=", value});
  EXPECT_EQ(listed.substr(1), everything);
  EXPECT_TRUE(listParameters(parsed("repair=on&skin=0")).empty());
}

TEST(ViewParameters, TheInspectorsChoicesSurviveALink) {
  const ViewState state = parsed(
      "ranges=a:1-4&loop=off&projection=first-person&level=40&light=90,-10&guides=grid,normals");
  ViewState copy;
  for (const auto& [name, value] : listParameters(state))
    EXPECT_FALSE(setParameter(copy, name, value));
  EXPECT_EQ(copy.ranges, (std::vector<Clip>{{"a", 1, 4}}));
  EXPECT_TRUE(copy.loop == false && copy.projection == Projection::FirstPerson);
  EXPECT_EQ(copy.lightLevel, 40);
  EXPECT_EQ(copy.light, glm::vec2(90, -10));
  EXPECT_EQ(copy.guides, bitOf(Guide::Grid) | bitOf(Guide::Normals));
}

TEST(ViewParameters, ColoursHaveSeveralSpellings) {
  for (const char* text : {"%23f0f", "ff00ff", "Magenta", "rgb(255, 0, 255)", "%23ff00ffff"}) {
    EXPECT_EQ(parsed(join({"background=", text})).background, Rgba::opaque(0xff00ff)) << text;
  }
  EXPECT_EQ(parsed("background=transparent").background, Rgba{});
}

TEST(ViewParameters, ABadValueWarnsAndGivesTheDefault) {
  ViewState state = parsed("shirt=3&fps=5");
  EXPECT_EQ(setParameter(state, "shirt", "14").value().message,
            "shirt takes a whole number from 0 to 13, not \"14\".");
  EXPECT_FALSE(state.shirt);
  for (const Parameter& bad : parseFragment(
           "fps=0&fps=nan&fps=1e999&frame=-1&skin=1.5&camera=0,91&camera=1,2,0&camera=1,2,3,4"
           "&clips=a:5-2&clips=a&clips=a:1@0&background=12345&blend=maybe&nonsense=1")) {
    EXPECT_TRUE(setParameter(state, bad.name, bad.value)) << bad.name << "=" << bad.value;
  }
  EXPECT_FALSE(state.fps);
}

}  // namespace mdl::test
