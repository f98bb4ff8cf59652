# The path of a plugin's author: faulty and foreign plugins, the installation, the tutorials and the references.

# add_test_plugin(TARGET NAME FOLDER SOURCE) builds test_plugins/FOLDER/libNAME.so.
function(add_test_plugin target name folder source)
  evopipe_add_plugin(${target} ${source})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME ${name} C_STANDARD 11 C_EXTENSIONS OFF
                                             LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/test_plugins/${folder}")
  target_compile_options(${target} PRIVATE -O0)
  add_dependencies(evopipe_tests ${target})
endfunction()

set(operator_faults none default summary version entry spare_bits twins delta stale static process ranges order
                    unsaved forgets crash overflow exit hang needy)
set(problem_faults nothing encoding batch bound encode flips loose swaps feasible repair)
foreach(kind IN ITEMS operator problem)
  foreach(fault IN LISTS ${kind}_faults)
    add_test_plugin(faulty_${fault} faulty_${fault} faulty faulty/${kind}.c)
    target_compile_definitions(faulty_${fault} PRIVATE FAULT="${fault}")
  endforeach()
endforeach()
add_test_plugin(faulty_distances faulty_distances faulty faulty/round_trip.cpp)

add_test_plugin(old_abi_mutation old_abi_mutation old_abi old_abi_mutation.cpp)
target_compile_definitions(old_abi_mutation PRIVATE _GLIBCXX_USE_CXX11_ABI=0)

foreach(name IN ITEMS sphere random_reals plain_loop)
  add_test_plugin(version_1_${name} ${name} version_1 ../test_plugins/${name}.c)
  target_include_directories(version_1_${name} BEFORE PRIVATE version_1)
endforeach()

function(add_script_test name script)
  add_test(NAME ${name} COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/${script}" ${ARGN})
  set_tests_properties(${name} PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 1800)
endfunction()

add_script_test(c_interface_only_grows interface_growth.py ${CMAKE_CXX_COMPILER} "${PROJECT_SOURCE_DIR}/sdk/include")
add_script_test(pipeline_schema schema.py $<TARGET_FILE:evopipe> "${PROJECT_SOURCE_DIR}/configs")
add_script_test(plugin_reference_is_fresh reference.py $<TARGET_FILE:evopipe> "${PROJECT_SOURCE_DIR}")
foreach(name IN ITEMS variant operator)
  add_script_test(${name}_tutorial tutorial.py $<TARGET_FILE:evopipe> "${PROJECT_SOURCE_DIR}/docs/${name}-tutorial.md")
endforeach()

# Only a release build is worth installing, and only it can be built again from the compiler cache.
if(CMAKE_BUILD_TYPE STREQUAL Release AND PROJECT_IS_TOP_LEVEL)
  add_script_test(install_and_move install/move.sh "${PROJECT_SOURCE_DIR}" "${PROJECT_BINARY_DIR}")
  add_script_test(install_from_deb install/deb.sh "${PROJECT_BINARY_DIR}")
  add_script_test(install_from_git install/git.sh "${PROJECT_SOURCE_DIR}" -G${CMAKE_GENERATOR} -DEVOPIPE_WERROR=${EVOPIPE_WERROR}
                  -DCMAKE_CXX_COMPILER=${CMAKE_CXX_COMPILER} -DCMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER})
  set_tests_properties(install_and_move install_from_deb install_from_git PROPERTIES LABELS install)
  set_tests_properties(install_and_move install_from_deb PROPERTIES RESOURCE_LOCK install_manifest)
endif()
