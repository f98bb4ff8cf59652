# find_package(evopipe) gives the headers as evopipe::sdk, the program as evopipe::evopipe, and the functions
# evopipe_add_plugin and evopipe_add_plugin_test. It looks for no other package.
include("${CMAKE_CURRENT_LIST_DIR}/evopipeTargets.cmake")
include("${CMAKE_CURRENT_LIST_DIR}/evopipe_add_plugin.cmake")

get_filename_component(_evopipe_program "${CMAKE_CURRENT_LIST_DIR}/../../../bin/evopipe" ABSOLUTE)
if(NOT TARGET evopipe::evopipe AND EXISTS "${_evopipe_program}")
  add_executable(evopipe::evopipe IMPORTED)
  set_target_properties(evopipe::evopipe PROPERTIES IMPORTED_LOCATION "${_evopipe_program}")
endif()
unset(_evopipe_program)
