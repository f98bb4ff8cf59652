#include "loader/installation.hpp"

namespace evopipe::host {

std::filesystem::path installation_prefix() {
  return std::filesystem::read_symlink("/proc/self/exe").parent_path().parent_path();
}

}  // namespace evopipe::host
