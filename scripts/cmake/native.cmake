# The unit tests, which always run under AddressSanitizer and UndefinedBehaviorSanitizer.
find_package(GTest REQUIRED)

set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
add_compile_options(-g1 ${sanitizers})
add_compile_definitions(_GLIBCXX_ASSERTIONS MDL_WEB_IMAGE_DECODERS)
add_link_options(${sanitizers})

add_library(core STATIC ${core_sources} ${image_decoder})
target_link_libraries(core PUBLIC common)
target_compile_options(core PRIVATE -O1 -fno-exceptions)

sources_in(test_sources tests/unit)
add_executable(unit-tests ${test_sources})
target_link_libraries(unit-tests PRIVATE core GTest::gtest_main)
