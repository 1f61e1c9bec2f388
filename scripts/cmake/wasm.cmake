# The wasm modules: `app` and `app-whole` for the full page, `cli`, with no GL, for Node, and for the element
# `embed`, which opens anything, and a smaller `embed-FOLDER` for each folder of games.
if(NOT IMGUI_DIR)
  message(FATAL_ERROR "IMGUI_DIR is not set. `npm run build` fetches Dear ImGui and sets it.")
endif()

# Browsers have had these since Safari 16.4, which the element needs for its style sheet anyway.
set(instructions -mbulk-memory -mnontrapping-fptoint -msign-ext -msimd128)
add_compile_options(-Oz -flto -fno-exceptions -fno-rtti -fno-threadsafe-statics
                    -fno-c++-static-destructors ${instructions})
add_compile_definitions(NDEBUG EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
# The `cli` module is linked for the web as well: given its wasm, that glue runs in Node too.
add_link_options(
  -Oz -flto -fno-rtti --bind -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0 -sMALLOC=emmalloc
  -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile
  -sTEXTDECODER=2 -sSUPPORT_LONGJMP=0 ${instructions}
  -sBINARYEN_EXTRA_PASSES=--flatten,--rereloop,-Oz,-Oz,--flatten,--rereloop,-Oz,-Oz)
# `inline_little` is for what a browser downloads: it inlines, as it is linked, only what makes it smaller.
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
  add_link_options(-sSTACK_SIZE=1MB) # Later versions default to 64 KB.
  # Inlining is best left to the linker, which sees every call.
  add_compile_options("SHELL:-mllvm -inline-threshold=-25")
  set(inline_little -Wl,-mllvm,-inline-threshold=-15)
  # These passes gain a little speed by copying code.
  foreach(option -enable-pre=false -enable-load-pre=false -jump-threading-threshold=0)
    add_compile_options("SHELL:-mllvm ${option}")
    list(APPEND inline_little -Wl,-mllvm,${option})
  endforeach()
  set(for_speed -O2 -mllvm -inline-threshold=225)
else()
  # Under -Oz, old versions forbid inlining, which makes the code both larger and slower. Once it is
  # allowed, the optimiser may call calloc, too late for the linker to look for it.
  add_compile_options(-finline-functions)
  add_link_options(-Wl,--undefined=calloc)
  set(inline_little -Wl,-mllvm,-inline-threshold=-10)
  set(for_speed -O2)
endif()

add_library(core STATIC ${core_sources})
target_link_libraries(core PUBLIC common)
# These run for every pixel, and are several times as fast once glm is inlined.
sources_in(raster_sources src/raster)
set_source_files_properties(${raster_sources} PROPERTIES COMPILE_OPTIONS "${for_speed}")

# Each shader becomes two string constants, less its comments and spare spaces: one without what is
# under "#ifdef KITS", and one in `with_kits` with it.
file(GLOB shader_files ${CMAKE_SOURCE_DIR}/shaders/*)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${shader_files})
set(shader_constants "")
function(add_shader space name text)
  string(REGEX REPLACE "#(ifdef KITS|else|endif)\n" "" text "${text}")
  string(REGEX REPLACE "\n[ \n]+" "\n" text "${text}")
  string(REGEX REPLACE " *([-+*/=,<>?:{(|&!]) *" "\\1" text "${text}")
  string(REGEX REPLACE "([;,{}])\n" "\\1" text "${text}")
  set(shader_constants
      "${shader_constants}namespace ${space} { inline constexpr char ${name}[] = R\"glsl(${text})glsl\"; }\n"
      PARENT_SCOPE)
endfunction()
foreach(shader ${shader_files})
  cmake_path(GET shader FILENAME name)
  string(MAKE_C_IDENTIFIER ${name} name)
  file(READ ${shader} text)
  string(REGEX REPLACE " *//[^\n]*" "" text "${text}")
  string(REGEX REPLACE "#ifdef KITS[^#]*" "" plain "${text}")
  string(REGEX REPLACE "#else[^#]*" "" with_kits "${text}")
  add_shader(mdl::shaders ${name} "${plain}")
  add_shader(mdl::shaders::with_kits ${name} "${with_kits}")
endforeach()
file(CONFIGURE OUTPUT generated/shaders.h
     CONTENT "#pragma once\n@shader_constants@" @ONLY)

sources_in(render_sources src/render)
add_library(render STATIC ${render_sources})
target_include_directories(render SYSTEM PRIVATE ${CMAKE_BINARY_DIR}/generated)
target_link_libraries(render PUBLIC core)
target_link_options(render INTERFACE
  -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2 -sEXPORTED_RUNTIME_METHODS=GL
  -sGL_SUPPORT_AUTOMATIC_ENABLE_EXTENSIONS=0 -sGL_TRACK_ERRORS=0 -sGL_POOL_TEMP_BUFFERS=0
  -sGL_EMULATE_GLES_VERSION_STRING_FORMAT=0 -sJS_MATH)

# Takes up to three patterns, each with its replacement.
function(copy_edited file)
  file(READ ${IMGUI_DIR}/${file} text)
  foreach(pattern 1 3 5)
    math(EXPR replacement "${pattern} + 1")
    if(ARGC GREATER replacement)
      string(REGEX REPLACE "${ARGV${pattern}}" "${ARGV${replacement}}" text "${text}")
    endif()
  endforeach()
  file(WRITE ${CMAKE_BINARY_DIR}/edited.txt "${text}")
  configure_file(${CMAKE_BINARY_DIR}/edited.txt generated/${file} COPYONLY)
endfunction()

# Dear ImGui has no options to leave out its fallback font, keyboard navigation, title bars,
# columns, resizing, popups, cursors, logging or settings. We use none, so copies of its files lose the calls to them.
string(JOIN "|" unused AddFontDefault NavUpdate NavEndFrame NavProcessItem NavInitWindow
       NavProcessItemForTabbingRequest RenderWindowTitleBarContents RenderDimmedBackgrounds
       RenderMouseCursor LogRenderedText LogFinish UpdateSettings SaveIniSettingsToDisk
       EndColumns AddSettingsHandler TableSettingsAddSettingsHandler "TableGcCompact[A-Za-z]+")
foreach(file imgui.cpp imgui_draw.cpp)
  copy_edited(${file} "\n +(${unused})\\([^;\n]*\\);" "\n{}"
              "= UpdateWindowManualResize" "= false && UpdateWindowManualResize"
              "window->Pos = FindBestWindowPosForPopup\\(window\\)" "(void)0")
endforeach()
# Our fonts have TrueType outlines, so the reader of PostScript ones can go.
copy_edited(imstb_truetype.h "\\((!?)info->cff.size\\)" "(\\1false)" "if \\(info->glyf\\)" "if (true)")
# The backend would learn the version with sscanf, which src/ui/imgui_config.h takes away.
# It would also save and restore GL's state in each frame, and asking for that waits for the GPU.
copy_edited(backends/imgui_impl_opengl3.cpp "glsl_version = 130" "glsl_version = 300"
            "GLenum last_active_texture.*// Setup desired GL state" "glActiveTexture(GL_TEXTURE0);"
            "// Restore modified GL state\n    // This.*last_scissor_box.3..." "glDisable(GL_SCISSOR_TEST);")

set(imgui_sources imgui imgui_draw backends/imgui_impl_opengl3)
list(TRANSFORM imgui_sources REPLACE "(.+)" "${CMAKE_BINARY_DIR}/generated/\\1.cpp")
add_library(imgui STATIC
  ${imgui_sources} ${IMGUI_DIR}/imgui_tables.cpp ${IMGUI_DIR}/imgui_widgets.cpp)
target_include_directories(imgui SYSTEM PUBLIC ${IMGUI_DIR} ${IMGUI_DIR}/backends)
target_compile_definitions(imgui PUBLIC IMGUI_USER_CONFIG="${CMAKE_SOURCE_DIR}/src/ui/imgui_config.h")

function(bindings_library name)
  list(TRANSFORM ARGN REPLACE "(.+)" "src/bindings/\\1_bindings.cpp")
  add_library(${name} OBJECT ${ARGN})
  target_link_libraries(${name} PUBLIC core)
endfunction()
bindings_library(bindings viewer)
target_sources(bindings PRIVATE src/bindings/js_values.cpp src/bindings/no_printf.cpp)
bindings_library(library_bindings library)
bindings_library(output_bindings raster export link)
bindings_library(embed_bindings embed)

function(module name)
  add_executable(${name} src/bindings/document_bindings.cpp)
  link_games(${name} ${ARGN})
  target_link_libraries(${name} PRIVATE bindings)
endfunction()

# Old versions drop unused exports after they have optimised, which leaves more to find.
find_program(wasm_opt wasm-opt HINTS ${EMSCRIPTEN_ROOT_PATH}/../bin NO_CMAKE_FIND_ROOT_PATH)
set(last_passes --enable-bulk-memory --enable-nontrapping-float-to-int --enable-sign-ext --enable-simd
    --flatten --simplify-locals-notee-nostructure --local-cse -Oz -Oz)
function(optimise_again name)
  if(wasm_opt AND EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
    add_custom_command(TARGET ${name} POST_BUILD COMMAND ${wasm_opt} ${last_passes} ${name}.wasm -o ${name}.wasm)
  endif()
endfunction()

sources_in(ui_sources src/ui)
add_library(ui OBJECT src/bindings/app_bindings.cpp ${ui_sources})
target_link_libraries(ui PUBLIC render imgui)
function(app name)
  module(${name} false ${ARGN})
  target_link_options(${name} PRIVATE ${inline_little})
  target_link_libraries(${name} PRIVATE ui library_bindings output_bindings render imgui)
endfunction()
app(app ${first_games})
optimise_again(app)
app(app-whole ${all_games})

function(embed name)
  module(${name} false ${ARGN})
  target_link_options(${name} PRIVATE ${inline_little})
  target_link_libraries(${name} PRIVATE embed_bindings render)
  optimise_again(${name})
endfunction()
embed(embed ${all_games})
target_link_libraries(embed PRIVATE library_bindings)
set(builds "")
foreach(folder ${game_folders})
  embed(embed-${folder} ${games_in_${folder}})
  any_has(images images ${games_in_${folder}})
  any_has(kits kits ${games_in_${folder}})
  foreach(code ${games_in_${folder}})
    list(APPEND builds "\"${code}\": { \"build\": \"embed-${folder}\", \"readsImages\": ${images}, \"hasKits\": ${kits} }")
  endforeach()
endforeach()
# Tells scripts/lib/games.js which build has each game.
list(JOIN builds ", " builds)
file(CONFIGURE OUTPUT builds.json CONTENT "{ @builds@ }\n" @ONLY)

module(cli true ${all_games})
target_sources(cli PRIVATE src/bindings/cli_bindings.cpp src/bindings/animator_bindings.cpp)
target_link_libraries(cli PRIVATE library_bindings output_bindings)

add_executable(images src/bindings/image_bindings.cpp src/bindings/js_values.cpp src/bindings/no_printf.cpp)
link_games(images true ${all_games})
target_link_libraries(images PRIVATE core)

include(scripts/cmake/trials.cmake)
link_games(damage true ${all_games})
