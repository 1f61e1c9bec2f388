# Keeps the list of games: `all_games`, `embeds`, and `games_in_NAME` for each of those.
#   EMBED name  the element's smallest build that has the game
#   IMAGES     its models name image files, so its build has the decoders
#   SKELETONS  its models have skeletons, and not packed poses
#   KITS       they are put together from many files; see src/model/kit.h
#   TAGS       they have tags
#   SPRITES    they are sprites
macro(game code)
  cmake_parse_arguments(game "IMAGES;SKELETONS;KITS;TAGS;SPRITES" EMBED "" ${ARGN})
  if(NOT "${game_EMBED}" IN_LIST embeds)
    list(APPEND embeds ${game_EMBED})
  endif()
  foreach(feature IMAGES SKELETONS KITS TAGS SPRITES)
    if(game_${feature})
      string(TOLOWER games_with_${feature} games)
      list(APPEND ${games} ${code})
    endif()
  endforeach()
  if(NOT game_SKELETONS)
    list(APPEND games_with_poses ${code})
  endif()
  list(APPEND all_games ${code})
  list(APPEND games_in_${game_EMBED} ${code})
endmacro()

# Whether any of the games that follow is in `games_with_FEATURE`.
function(any_has result feature)
  set(${result} false PARENT_SCOPE)
  foreach(code ${ARGN})
    if(code IN_LIST games_with_${feature})
      set(${result} true PARENT_SCOPE)
    endif()
  endforeach()
endfunction()

# Gives a target just these games. Nothing else names a game's objects, so no other is linked.
# `web_decoders` is false where a browser brings its own PNG, JPEG and BMP.
function(link_games target web_decoders)
  list(TRANSFORM ARGN REPLACE "(.+)" "EACH(\\1)" OUTPUT_VARIABLE entries)
  list(JOIN entries " " entries)
  string(COMPARE EQUAL "${ARGN}" "${all_games}" has_every_game)
  foreach(feature images skeletons poses kits tags sprites)
    any_has(${feature} ${feature} ${ARGN})
  endforeach()
  set(folder ${CMAKE_BINARY_DIR}/builds/${target})
  file(CONFIGURE OUTPUT ${folder}/build.h @ONLY CONTENT [[
#pragma once
#define MDL_GAMES(EACH) @entries@
inline constexpr bool kIsWhole = @has_every_game@;
inline constexpr bool kReadsImages = @images@;
inline constexpr bool kHasSkeletons = @skeletons@;
inline constexpr bool kHasPackedPoses = @poses@;
inline constexpr bool kHasKits = @kits@;
inline constexpr bool kHasTags = @tags@;
inline constexpr bool kHasSprites = @sprites@;
inline constexpr bool kHasWebDecoders = @web_decoders@;
]])
  target_sources(${target} PRIVATE ${per_build_sources})
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
