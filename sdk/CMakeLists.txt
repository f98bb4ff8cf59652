add_library(evopipe_sdk INTERFACE)
add_library(evopipe::sdk ALIAS evopipe_sdk)
set_target_properties(evopipe_sdk PROPERTIES EXPORT_NAME sdk)
target_include_directories(evopipe_sdk INTERFACE "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" $<INSTALL_INTERFACE:include>)
target_compile_features(evopipe_sdk INTERFACE cxx_std_20)
# Fused multiply-add would make results depend on the processor.
target_compile_options(evopipe_sdk INTERFACE -ffp-contract=off)

include(cmake/evopipe_add_plugin.cmake)

# The package for find_package(evopipe), in the build tree as in an installation.
set(package share/cmake/evopipe)
include(CMakePackageConfigHelpers)
write_basic_package_version_file("${PROJECT_BINARY_DIR}/${package}/evopipeConfigVersion.cmake"
                                 COMPATIBILITY AnyNewerVersion ARCH_INDEPENDENT)
foreach(file IN ITEMS evopipeConfig.cmake evopipe_add_plugin.cmake plugin.map)
  configure_file(cmake/${file} "${PROJECT_BINARY_DIR}/${package}/${file}" COPYONLY)
endforeach()
export(TARGETS evopipe_sdk NAMESPACE evopipe:: FILE "${PROJECT_BINARY_DIR}/${package}/evopipeTargets.cmake")

install(TARGETS evopipe_sdk EXPORT evopipeTargets)
install(EXPORT evopipeTargets NAMESPACE evopipe:: DESTINATION ${package})
install(FILES "${PROJECT_BINARY_DIR}/${package}/evopipeConfigVersion.cmake" DESTINATION ${package})
install(DIRECTORY cmake/ DESTINATION ${package})
install(DIRECTORY include/ DESTINATION include)
