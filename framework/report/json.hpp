// Results and descriptions as JSON text, with numbers that read back the same.
#pragma once

#include "engine/result.hpp"

namespace evopipe::host {

std::string result_json(const Result& result, bool with_profile);
std::string evaluation_json(const std::string& pipeline, bool maximize, const Solution& solution);
std::string plugin_json(const Plugin& plugin);
/// `{"plugins": [...]}`
std::string plugins_json(const std::vector<std::shared_ptr<const Plugin>>& plugins);

}  // namespace evopipe::host
