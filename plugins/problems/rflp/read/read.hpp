// From the user's files to an instance.
#pragma once

#include <evopipe/plugin.hpp>

#include "instance.hpp"

namespace rflp {

/// The parameters that say what to read.
void describe_input(evopipe::Description& it);

/// Recognises the format by content. Throws BadInput.
Instance read_instance(const evopipe::Parameters& given);

}  // namespace rflp
