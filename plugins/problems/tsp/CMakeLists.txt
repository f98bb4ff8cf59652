# The reader is a library of its own, so that the fuzz target can reach it.
add_library(tsplib_reader STATIC tsplib.cpp)
target_link_libraries(tsplib_reader PUBLIC evopipe::sdk)

evopipe_add_own_plugin(tsp tsp.cpp)
target_link_libraries(tsp PRIVATE tsplib_reader)
# Square roots then need no call into the C library. Their values stay the same.
target_compile_options(tsp PRIVATE -fno-math-errno)
