# Keeps the list of games: `all_games`, `game_folders`, and `games_in_FOLDER` for each of those.
#   IN folder  the game lives in another's folder, and so in that one's build
#   IMAGES     its models name image files, so its build has the decoders
#   SKELETONS  its models have skeletons, and not packed poses
macro(game code)
  cmake_parse_arguments(game "IMAGES;SKELETONS" IN "" ${ARGN})
  if(NOT game_IN)
    set(game_IN ${code})
    list(APPEND game_folders ${code})
  endif()
  if(game_IMAGES)
    list(APPEND games_with_images ${code})
  endif()
  if(game_SKELETONS)
    list(APPEND games_with_skeletons ${code})
  else()
    list(APPEND games_with_poses ${code})
  endif()
  list(APPEND all_games ${code})
  list(APPEND games_in_${game_IN} ${code})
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
  string(COMPARE EQUAL "${ARGN}" "${all_games}" is_whole)
  foreach(feature images skeletons poses)
    any_has(${feature} ${feature} ${ARGN})
  endforeach()
  set(folder ${CMAKE_BINARY_DIR}/builds/${target})
  file(CONFIGURE OUTPUT ${folder}/build.h @ONLY CONTENT [[
#define MDL_GAMES(EACH) @entries@
inline constexpr bool kIsWhole = @is_whole@;
inline constexpr bool kReadsImages = @images@;
inline constexpr bool kHasSkeletons = @skeletons@;
inline constexpr bool kHasPackedPoses = @poses@;
inline constexpr bool kHasWebDecoders = @web_decoders@;
]])
  target_sources(${target} PRIVATE ${per_build_sources})
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
