// Writes a file so that it appears whole or not at all, also after a power cut.
#pragma once

#include <filesystem>
#include <string_view>

namespace evopipe::host {

/// Throws std::runtime_error, and leaves an older file as it was.
void write_atomically(const std::filesystem::path& file, std::string_view bytes);

}  // namespace evopipe::host
