# The wasm modules: `app` for the full page, `cli`, with no GL, for Node, and `images`, which only decodes.
# The element has `embed`, which opens anything, and in a release a smaller `embed-NAME` for each set of games.
if(NOT IMGUI_DIR)
  message(FATAL_ERROR "IMGUI_DIR is not set. `npm start` fetches Dear ImGui and sets it.")
endif()

include(scripts/cmake/wasm-flags.cmake)

add_library(core STATIC ${core_sources})
unit_for_each_folder(core)
target_link_libraries(core PUBLIC common)
# These run for every pixel or every triangle, and are several times as fast once glm is inlined.
sources_in(raster_sources src/raster)
set_source_files_properties(${raster_sources} src/meshes/repair.cpp src/view/surface_sample.cpp
                            PROPERTIES COMPILE_OPTIONS "${for_speed}")

# Each shader becomes a string constant, with the files that it includes, and less its comments and spare spaces.
file(GLOB shader_files ${CMAKE_SOURCE_DIR}/shaders/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shader_files})
list(FILTER shader_files EXCLUDE REGEX "\\.glsl$")
foreach(shader ${shader_files})
  cmake_path(GET shader FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  file(READ ${shader} text)
  while(text MATCHES "#include \"([^\"]+)\"")
    file(READ ${CMAKE_SOURCE_DIR}/shaders/${CMAKE_MATCH_1} included)
    string(REPLACE "${CMAKE_MATCH_0}" "${included}" text "${text}")
  endwhile()
  string(REGEX REPLACE " *//[^\n]*" "" text "${text}")
  string(REGEX REPLACE "\n[ \n]+" "\n" text "${text}")
  string(REGEX REPLACE " *([-+*/=,<>?:{(|&!]) *" "\\1" text "${text}")
  string(REGEX REPLACE "([;,{}])\n" "\\1" text "${text}")
  string(APPEND shader_constants "inline constexpr char ${name}[] = R\"glsl(${text})glsl\";\n")
endforeach()
file(CONFIGURE OUTPUT generated/shaders.h
     CONTENT "#pragma once\nnamespace mdl::shaders {\n@shader_constants@}\n" @ONLY)

sources_in(render_sources src/render)
add_library(render STATIC ${render_sources})
unit_for_each_folder(render)
target_include_directories(render SYSTEM PRIVATE ${CMAKE_BINARY_DIR}/generated)
target_link_libraries(render PUBLIC core)
target_link_options(render INTERFACE
  -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sEXPORTED_RUNTIME_METHODS=GL
  -sGL_SUPPORT_AUTOMATIC_ENABLE_EXTENSIONS=0 -sGL_TRACK_ERRORS=0 -sGL_POOL_TEMP_BUFFERS=0
  -sGL_EMULATE_GLES_VERSION_STRING_FORMAT=0 -sJS_MATH)

# The build stops here if any line of the patch no longer fits.
set(backend ${IMGUI_DIR}/backends/imgui_impl_opengl3.cpp)
set(backend_patch ${CMAKE_SOURCE_DIR}/scripts/patches/imgui-keep-no-gl-state.patch)
add_custom_command(OUTPUT imgui_backend.cpp DEPENDS ${backend} ${backend_patch}
  COMMAND patch --force --fuzz=0 --output=imgui_backend.cpp ${backend} ${backend_patch})
set(imgui_sources imgui imgui_draw imgui_tables imgui_widgets)
list(TRANSFORM imgui_sources REPLACE "(.+)" "${IMGUI_DIR}/\\1.cpp")
add_library(imgui STATIC ${imgui_sources} ${CMAKE_BINARY_DIR}/imgui_backend.cpp)
target_include_directories(imgui SYSTEM PUBLIC ${IMGUI_DIR} ${IMGUI_DIR}/backends)
target_compile_definitions(imgui PUBLIC IMGUI_USER_CONFIG="${CMAKE_SOURCE_DIR}/src/ui/imgui_config.h")
target_compile_options(imgui PRIVATE -w) # Its warnings are not ours to mend.

function(bindings_library name)
  list(TRANSFORM ARGN REPLACE "(.+)" "src/bindings/\\1_bindings.cpp")
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PUBLIC core)
endfunction()
bindings_library(bindings viewer document)
target_sources(bindings PRIVATE src/bindings/js_values.cpp src/bindings/js_files.cpp)
bindings_library(library_bindings library)
bindings_library(output_bindings raster export link)
bindings_library(embed_bindings embed)

function(module name table)
  add_executable(${name})
  link_table(${name} ${table} ${ARGN})
  target_link_libraries(${name} PRIVATE bindings)
endfunction()

sources_in(ui_sources src/ui)
add_library(ui OBJECT src/bindings/app_bindings.cpp src/bindings/workspace_bindings.cpp
                      src/bindings/thumbnail_bindings.cpp ${ui_sources})
unit_for_each_folder(ui)
target_link_libraries(ui PUBLIC render imgui)
module(app browser ${all_games})
target_link_options(app PRIVATE ${inline_little})
target_link_libraries(app PRIVATE ui output_bindings render imgui)

function(embed name table)
  module(${name} ${table} ${ARGN})
  target_link_options(${name} PRIVATE ${inline_little})
  target_link_libraries(${name} PRIVATE embed_bindings render)
endfunction()
embed(embed browser ${all_games})
target_link_libraries(embed PRIVATE library_bindings)
set(builds "")
foreach(name ${embeds})
  set(build embed)
  if(PROFILE STREQUAL release)
    set(build embed-${name})
    embed(${build} embed_${name} ${games_in_${name}})
  endif()
  foreach(code ${games_in_${name}})
    list(APPEND builds "\"${code}\": \"${build}\"")
  endforeach()
endforeach()
# Tells scripts/bundle/games.js which build has each game.
list(JOIN builds ", " builds)
file(CONFIGURE OUTPUT builds.json CONTENT "{ @builds@ }\n" @ONLY)

module(cli node ${all_games})
target_sources(cli PRIVATE src/bindings/cli_bindings.cpp src/bindings/animator_bindings.cpp
                           src/bindings/edit_bindings.cpp)
target_link_libraries(cli PRIVATE library_bindings output_bindings)

add_executable(images src/bindings/image_bindings.cpp src/bindings/js_values.cpp)
link_table(images node ${all_games})
target_link_libraries(images PRIVATE core)

include(scripts/cmake/trials.cmake)
link_table(damage node ${all_games})
