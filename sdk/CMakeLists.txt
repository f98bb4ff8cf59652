add_library(evopipe_sdk INTERFACE)
add_library(evopipe::sdk ALIAS evopipe_sdk)
target_include_directories(evopipe_sdk INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" $<INSTALL_INTERFACE:include>)
target_compile_features(evopipe_sdk INTERFACE cxx_std_20)
# Fused multiply-add would make results depend on the processor.
target_compile_options(evopipe_sdk INTERFACE -ffp-contract=off)

include(cmake/evopipe_add_plugin.cmake)
