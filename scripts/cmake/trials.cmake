# The parsers' trials, and the sweep that runs them alike natively and as wasm.
add_library(trials STATIC EXCLUDE_FROM_ALL
  tests/support/bsp_file.cpp tests/support/files.cpp tests/support/host.cpp tests/support/iqm_file.cpp tests/support/md3_file.cpp
  tests/support/md5_file.cpp tests/support/source_archives.cpp tests/support/source_file.cpp
  tests/support/studio_file.cpp
  tests/fuzz/exercise.cpp tests/fuzz/material_seeds.cpp tests/fuzz/seeds.cpp tests/fuzz/source_trials.cpp
  tests/fuzz/trials.cpp)
target_include_directories(trials PUBLIC tests)
target_link_libraries(trials PUBLIC core)

add_executable(damage EXCLUDE_FROM_ALL tests/fuzz/damage.cpp tests/fuzz/round_trips.cpp)
target_link_libraries(damage PRIVATE trials)
