/* Performs a sequence with random spans of it in display lists. */
#pragma once

#include "steps.h"

namespace suite {

void perform_listed(Run &run, const Calls &calls, unsigned long seed);

} // namespace suite
