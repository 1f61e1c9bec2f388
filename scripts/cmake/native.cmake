# The native programs, which always run under AddressSanitizer and UndefinedBehaviorSanitizer:
# the unit tests and the damage sweep, or with -DFUZZ=ON and clang, the fuzzer.
set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_compile_options(-g1 ${sanitizers})
add_compile_definitions(_GLIBCXX_ASSERTIONS)
add_link_options(${sanitizers})
if(FUZZ)
  add_compile_options(-O2)
  set(fuzzer_hooks -fsanitize=fuzzer-no-link)
endif()

add_library(core STATIC ${core_sources})
link_games(core true ${all_games})
target_link_libraries(core PUBLIC common)
target_compile_options(core PRIVATE -O1 -fno-exceptions ${fuzzer_hooks})

# stb_image copies 0 bytes to null for an empty chunk of a PNG, which touches no memory.
set_source_files_properties(src/images/stb_decoder.cpp PROPERTIES COMPILE_FLAGS -fno-sanitize=nonnull-attribute)

include(scripts/cmake/trials.cmake)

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

# scripts/lib/coverage.js reads the counts.
sources_in(format_sources src/games src/images src/files)
set_source_files_properties(${format_sources} PROPERTIES COMPILE_OPTIONS --coverage)
target_link_options(core INTERFACE --coverage)
