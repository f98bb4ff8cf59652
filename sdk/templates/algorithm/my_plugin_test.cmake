# An algorithm needs the host to run its steps, so this test runs the pipeline.
execute_process(
  COMMAND "${EVOPIPE}" run "${CMAKE_CURRENT_LIST_DIR}/my_plugin.yaml" --plugin-path "${PLUGINS}" --json
          algorithm.patience=1 algorithm.restarts=2 stop.generations=1000
  OUTPUT_VARIABLE result)
if(NOT result MATCHES [["stopped_by": "finished"]])
  message(FATAL_ERROR "not true: the run ends once its restarts are used up\n${result}")
endif()
