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

# Everything that needs neither GL nor a browser. Each program compiles the image decoder itself,
# because a browser brings its own PNG, JPEG and BMP.
set(image_decoder ${CMAKE_SOURCE_DIR}/src/formats/images/stb_decoder.cpp)
sources_in(core_sources src/base src/model src/formats src/animation src/files src/document src/view
           src/inspect src/raster src/check src/export)
list(REMOVE_ITEM core_sources ${image_decoder})

if(EMSCRIPTEN)
  include(scripts/cmake/wasm.cmake)
else()
  include(scripts/cmake/native.cmake)
endif()
