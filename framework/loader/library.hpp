// Opens a plugin's shared library; load_plugin itself is declared in plugin.hpp.
#pragma once

#include <filesystem>

namespace evopipe::host {

/// Throws BadInput unless the file is a whole shared library. The system's loader crashes on a truncated one.
void check_library_file(const std::filesystem::path& file);

/// The file that this thread is loading, or null. Safe in a signal handler.
const char* library_being_loaded();

}  // namespace evopipe::host
