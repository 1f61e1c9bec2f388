# Emscripten's options for each profile. Whatever differs between its versions is in this file.
# It sets `inline_little`, for linking what a browser downloads, and `for_speed`, for compiling hot loops.

# Browsers have had these since Safari 16.4, which the element needs for its style sheet anyway.
set(instructions -mbulk-memory -mnontrapping-fptoint -msign-ext -msimd128)
add_compile_options(-fno-exceptions -fno-rtti -fno-threadsafe-statics -fno-c++-static-destructors ${instructions})
add_compile_definitions(NDEBUG EMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
# The `cli` module is linked for the web as well: given its wasm, that glue runs in Node too.
add_link_options(
  -fno-rtti --bind -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web -sFILESYSTEM=0 -sMALLOC=emmalloc
  -sALLOW_MEMORY_GROWTH -sDYNAMIC_EXECUTION=0 -sINCOMING_MODULE_JS_API=instantiateWasm,locateFile,onAbort
  -sTEXTDECODER=2 -sSUPPORT_LONGJMP=0 -sWASM_BIGINT ${instructions})
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
  add_link_options(-sSTACK_SIZE=1MB) # Later versions default to 64 KB.
endif()

if(PROFILE STREQUAL quick)
  add_compile_options(-O1)
  add_link_options(-O1)
  set(for_speed -O2)
  return()
endif()

add_compile_options(-Oz -flto)
add_link_options(-Oz -flto)

# LLVM's inner options are renamed now and then, and clang stops at one that it does not know.
# Gives those of the options that this compiler takes.
function(known_llvm_options result)
  set(known "")
  file(TOUCH ${CMAKE_BINARY_DIR}/probe.cpp)
  foreach(option ${ARGN})
    execute_process(COMMAND ${CMAKE_CXX_COMPILER} -mllvm ${option} -c probe.cpp -o probe.o
                    WORKING_DIRECTORY ${CMAKE_BINARY_DIR} RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
    if(NOT failed)
      list(APPEND known ${option})
    endif()
  endforeach()
  set(${result} ${known} PARENT_SCOPE)
endfunction()

set(for_speed -O2)
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.27)
  # Inlining is best left to the linker, which sees every call. The passes that are switched off gain a
  # little speed by copying code.
  known_llvm_options(compiling -inline-threshold=-25 -enable-pre=false -enable-scalar-pre=false
                     -enable-load-pre=false -jump-threading-threshold=0)
  list(TRANSFORM compiling REPLACE -25 -15 OUTPUT_VARIABLE linking)
  if(-inline-threshold=-25 IN_LIST compiling)
    list(APPEND for_speed -mllvm -inline-threshold=225)
  endif()
  list(TRANSFORM compiling PREPEND "SHELL:-mllvm ")
  add_compile_options(${compiling})
else()
  # Under -Oz, old versions forbid inlining, which makes the code both larger and slower. Once it is
  # allowed, the optimiser may call calloc, too late for the linker to look for it.
  add_compile_options(-finline-functions)
  add_link_options(-Wl,--undefined=calloc)
  known_llvm_options(linking -inline-threshold=-10)
endif()
list(TRANSFORM linking PREPEND -Wl,-mllvm, OUTPUT_VARIABLE inline_little)
