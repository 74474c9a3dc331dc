/* What the subtests of our own rules are built on. */
#pragma once

#include "runner/driver.h"
#include "runner/names.h"
#include "runner/pictures.h"
#include "runner/runner.h"

namespace suite {

/* What `evaluators-test --play ...` does: see player.h. Prints what the sequence observed. */
int play(const std::vector<std::string> &arguments);

} // namespace suite
