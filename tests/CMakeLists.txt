# The tree mirrors the source. Each NAME_test.cpp holds the Boost.Test suite NAME, and is one ctest test.
find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)
find_package(nlohmann_json REQUIRED)

file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
file(GLOB_RECURSE suites CONFIGURE_DEPENDS *_test.cpp)
add_executable(evopipe_tests ${support} ${suites})
target_include_directories(evopipe_tests PRIVATE .)
target_link_libraries(evopipe_tests PRIVATE evopipe_report rflp_core Boost::unit_test_framework nlohmann_json::nlohmann_json)
# Tests are many and short, so compiling them quickly is worth more than running them quickly.
target_compile_options(evopipe_tests PRIVATE -O0)
set_source_files_properties(support/folders.cpp PROPERTIES COMPILE_DEFINITIONS EVOPIPE_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
add_dependencies(evopipe_tests evopipe)

foreach(file IN LISTS suites)
  string(REGEX REPLACE "^.*/(.*)_test\\.cpp$" "\\1" suite "${file}")
  add_test(NAME ${suite} COMMAND evopipe_tests --run_test=${suite} --report_level=short)
  set_tests_properties(${suite} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 900)
endforeach()

# Each file of test_plugins/ is a plugin, built into a folder that is on no search path.
file(GLOB test_plugins CONFIGURE_DEPENDS test_plugins/*.c test_plugins/*.cpp)
foreach(file IN LISTS test_plugins)
  cmake_path(GET file STEM name)
  evopipe_add_plugin(${name} "${file}")
  set_target_properties(${name} PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/test_plugins" C_STANDARD 11)
  target_compile_options(${name} PRIVATE -O0)
  add_dependencies(evopipe_tests ${name})
endforeach()

# Tests that need more than that, such as scripts, bring their own CMakeLists.txt.
file(GLOB further CONFIGURE_DEPENDS */CMakeLists.txt)
foreach(file IN LISTS further)
  cmake_path(GET file PARENT_PATH folder)
  add_subdirectory("${folder}")
endforeach()
