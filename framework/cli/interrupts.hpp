// Lets Ctrl-C and SIGTERM end a command in good order.
#pragma once

#include <atomic>

namespace evopipe::host {

/// From now on these signals set the flag. One more, over a second later, ends the process at once.
const std::atomic<bool>& catch_interrupts();

/// 128 plus the signal that was caught, or 0.
int interrupt_status();

}  // namespace evopipe::host
