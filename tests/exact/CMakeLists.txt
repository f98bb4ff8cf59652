target_link_libraries(evopipe_tests PRIVATE lagrangian_core)

# SciPy is a system package, so the system's Python comes first.
find_program(EVOPIPE_SYSTEM_PYTHON python3 HINTS /usr/bin)
if(EVOPIPE_SYSTEM_PYTHON)
  add_test(NAME mps_export COMMAND "${EVOPIPE_SYSTEM_PYTHON}" "${CMAKE_CURRENT_SOURCE_DIR}/mps_export.py"
                                   $<TARGET_FILE:evopipe> "${PROJECT_SOURCE_DIR}/configs/instances")
  set_tests_properties(mps_export PROPERTIES SKIP_RETURN_CODE 77)
endif()
