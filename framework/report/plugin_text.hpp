// Plugins' descriptions for the terminal.
#pragma once

#include <memory>

#include "loader/plugin.hpp"

namespace evopipe::host {

/// One line per plugin, grouped by kind.
std::string plugin_list(const std::vector<std::shared_ptr<const Plugin>>& plugins);
std::string plugin_page(const Plugin& plugin);

}  // namespace evopipe::host
