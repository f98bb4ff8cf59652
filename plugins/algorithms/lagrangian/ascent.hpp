// Finds good radii, by the primal-dual method of Chambolle and Pock: each radius grows while the shares within
// it fall short of its slots, and each share grows while its site saves more than it costs. It works on the core,
// the sites that are open or nearly pay. Nothing here has to be exact, since any radii give a valid bound.
#pragma once

#include "relaxation.hpp"

namespace lagrangian {

/// Takes a short run of steps from the node's radii and shares, and leaves their means there.
///
/// With `dive` it then goes on, pushing each share ever harder towards 0 or 1. Its neighbours adapt meanwhile, so
/// this gives a much better plan than rounding does. Returns those shares, or without `dive` the node's.
std::vector<float> ascend(const Relaxation& relaxation, Relaxation::Survey& survey, Node& node, bool dive);

}  // namespace lagrangian
