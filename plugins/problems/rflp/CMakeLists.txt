# All but the plugin's entry is a library of its own, so that tests and benchmarks can reach the kernels.
find_package(hwy REQUIRED)
file(GLOB sources CONFIGURE_DEPENDS *.cpp read/*.cpp)
list(FILTER sources EXCLUDE REGEX "/rflp\\.cpp$")
add_library(rflp_core STATIC ${sources})
target_include_directories(rflp_core PUBLIC .)
target_link_libraries(rflp_core PUBLIC evopipe::sdk hwy::hwy)

evopipe_add_own_plugin(rflp rflp.cpp)
target_link_libraries(rflp PRIVATE rflp_core)
