add_test(NAME run_page COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/run_page_test.py" $<TARGET_FILE:evopipe>)
set_tests_properties(run_page PROPERTIES SKIP_RETURN_CODE 77 TIMEOUT 600)
