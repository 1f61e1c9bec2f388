# Configured under Emscripten for the wasm modules, and natively for the unit tests.
# scripts/ does both; see docs/building.md.
cmake_minimum_required(VERSION 3.20)
project(mdl-viewer CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT GLM_DIR OR NOT STB_DIR)
  message(FATAL_ERROR "GLM_DIR or STB_DIR is not set. `npm start` fetches both libraries and sets them.")
endif()

add_library(common INTERFACE)
target_include_directories(common INTERFACE ${CMAKE_SOURCE_DIR}/src)
# Both renderers light a pixel by the same few files.
target_include_directories(common INTERFACE ${CMAKE_SOURCE_DIR}/shaders)
target_include_directories(common SYSTEM INTERFACE ${GLM_DIR} ${STB_DIR})
target_compile_options(common INTERFACE -Wall -Wextra)

include(scripts/cmake/sources.cmake)
include(scripts/cmake/games.cmake)

# The list of games. Each has a folder in src/games.
game(quake EMBED quake)
game(quake2 EMBED quake2)
game(hexen2 EMBED quake)
game(gamestudio EMBED others)
game(halflife EMBED halflife)
game(quake3 EMBED others)
game(md5 EMBED others)
game(iqm EMBED others)
game(sprites EMBED others)
game(brushes EMBED others)
game(source EMBED source)

# Everything that needs neither GL nor a browser.
sources_in(core_sources src/base src/model src/images src/files src/animation src/meshes
           src/formats src/editing src/companions src/materials src/rigs src/games
           src/document src/check src/library src/view src/inspect src/raster src/export)

if(EMSCRIPTEN)
  include(scripts/cmake/wasm.cmake)
else()
  include(scripts/cmake/native.cmake)
endif()
