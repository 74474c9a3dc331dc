/* What the subtests of our own rules are built on. */
#pragma once

#include "context.h"
#include "piglit/runner/driver.h"
#include "piglit/runner/names.h"
#include "piglit/runner/pictures.h"
#include "piglit/runner/runner.h"

namespace suite {

/* What `evaluators-test --play ...` does: see player.h. Prints what the sequence observed. */
int play(const std::vector<std::string> &arguments);

} // namespace suite
