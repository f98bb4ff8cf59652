// Puts a page together from the files of assets/.
#pragma once

#include <string>

namespace evopipe::host {

/// In the page, {{NAME}} stands for that file, and {{data}} for the JSON, made safe for a script element.
std::string fill_page(std::string_view name, std::string_view json);

}  // namespace evopipe::host
