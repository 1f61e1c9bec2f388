# Keeps the list of games: `all_games`, `embeds`, and `games_in_NAME` for each of those.
# EMBED names the smallest of the element's builds that has the game. Without it, only the whole one has.
macro(game code)
  cmake_parse_arguments(game "" EMBED "" ${ARGN})
  list(APPEND all_games ${code})
  if(game_EMBED)
    list(APPEND embeds ${game_EMBED})
    list(REMOVE_DUPLICATES embeds)
    list(APPEND games_in_${game_EMBED} ${code})
  endif()
endmacro()

# Gives a target its table from src/builds, and just the games that follow. Nothing else names a game's
# objects, a decoder or an optional step, so the linker drops whatever the table leaves out.
function(link_table target table)
  list(TRANSFORM ARGN REPLACE "(.+)" "EACH(\\1)" OUTPUT_VARIABLE entries)
  list(JOIN entries " " entries)
  set(folder ${CMAKE_BINARY_DIR}/games/${target})
  file(CONFIGURE OUTPUT ${folder}/game_list.h CONTENT "#define MDL_GAMES(EACH) @entries@\n" @ONLY)
  target_sources(${target} PRIVATE src/builds/${table}.cpp)
  target_include_directories(${target} SYSTEM PRIVATE ${folder})
endfunction()
