evopipe_add_own_plugin(tsp tsp.cpp tsplib.cpp)
# Square roots then need no call into the C library. Their values stay the same.
target_compile_options(tsp PRIVATE -fno-math-errno)
