# The native programs, which always run under AddressSanitizer and UndefinedBehaviorSanitizer:
# the unit tests and the damage sweep, or with -DFUZZ=ON and clang, the fuzzer.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_compile_options(-g1 ${sanitizers})
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(${sanitizers})
if(FUZZ)
  add_compile_options(-O2)
  set(instruments -fsanitize=fuzzer-no-link)
else()
  set(instruments --coverage)
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU)
    list(APPEND instruments "-fprofile-filter-files=src/(games|images|files)/")
  endif()
endif()

add_library(core STATIC ${core_sources})
link_table(core node ${all_games})
unit_for_each_folder(core)
target_link_libraries(core PUBLIC common)
# scripts/test/coverage.js reads the counts.
target_compile_options(core PRIVATE -O1 -fno-exceptions ${instruments})
target_link_options(core INTERFACE ${instruments})

# stb_image copies 0 bytes to null for an empty chunk of a PNG, which touches no memory.
set_source_files_properties(src/images/stb_decoder.cpp PROPERTIES COMPILE_FLAGS -fno-sanitize=nonnull-attribute)

include(scripts/cmake/trials.cmake)
target_compile_options(trials PRIVATE -O1)

if(FUZZ)
  add_executable(fuzzer tests/fuzz/fuzzer.cpp)
  target_link_libraries(fuzzer PRIVATE trials)
  target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
  return()
endif()

find_package(GTest REQUIRED)
sources_in(test_sources tests/unit)
add_executable(unit-tests ${test_sources})
target_link_libraries(unit-tests PRIVATE trials GTest::gtest_main)
# Tests are edited one at a time, and their fixtures share many names, so each is a unit of its own.
set_target_properties(unit-tests PROPERTIES UNITY_BUILD OFF)
target_precompile_headers(unit-tests PRIVATE
  <gtest/gtest.h> <glm/glm.hpp> <algorithm> <functional> <map> <memory> <optional> <span> <vector>)
