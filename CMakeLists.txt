# Configured twice: under Emscripten for the wasm modules, and natively for the unit tests.
# scripts/ does both; see docs/architecture.md.
cmake_minimum_required(VERSION 3.20)
project(mdl-viewer CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(NOT STB_DIR)
  message(FATAL_ERROR "STB_DIR is not set. `npm run build` fetches stb_image and sets it.")
endif()
find_path(glm_root glm/glm.hpp PATHS /usr/include /usr/local/include /opt/homebrew/include
          NO_CMAKE_FIND_ROOT_PATH REQUIRED)

# Links just these two libraries' folders into the build. The system's whole include folder would
# shadow Emscripten's C library.
set(library_headers ${CMAKE_BINARY_DIR}/libraries)
file(MAKE_DIRECTORY ${library_headers})
file(CREATE_LINK ${glm_root}/glm ${library_headers}/glm SYMBOLIC)
file(CREATE_LINK ${STB_DIR} ${library_headers}/stb SYMBOLIC)

add_library(common INTERFACE)
target_include_directories(common INTERFACE ${CMAKE_SOURCE_DIR}/src)
target_include_directories(common SYSTEM INTERFACE ${library_headers})
target_compile_options(common INTERFACE -Wall -Wextra)

function(sources_in result)
  list(TRANSFORM ARGN REPLACE "(.+)" "${CMAKE_SOURCE_DIR}/\\1/*.cpp")
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  set(${result} ${found} PARENT_SCOPE)
endfunction()

include(scripts/cmake/games.cmake)

# The list of games. Each has a folder in src/games, and each folder an embed build of its own.
game(quake)
game(quake2 IMAGES)
game(hexen2 IN quake)
game(gamestudio IMAGES)
game(halflife SKELETONS)
game(quake3 IMAGES KITS TAGS LATER)
game(md5 IMAGES KITS SKELETONS LATER)
game(iqm IMAGES KITS SKELETONS LATER)
game(sprites IMAGES KITS SPRITES LATER)

# Everything that needs neither GL nor a browser. Three files differ from one program to the next: its
# games, its image decoders and its features.
set(per_build_sources ${CMAKE_SOURCE_DIR}/src/games/games.cpp ${CMAKE_SOURCE_DIR}/src/images/decoders.cpp
                      ${CMAKE_SOURCE_DIR}/src/base/build_features.cpp)
sources_in(core_sources src/base src/model src/images src/files src/animation src/companions
           src/games src/document src/library src/view src/inspect src/check src/raster src/export)
list(REMOVE_ITEM core_sources ${per_build_sources})

if(EMSCRIPTEN)
  include(scripts/cmake/wasm.cmake)
else()
  include(scripts/cmake/native.cmake)
endif()
