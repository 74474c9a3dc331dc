/* What a subtest can ask of main.cpp, which runs each one in a process of its own. */
#pragma once

#include "headless.h"

namespace suite {

/* The side of the framebuffer, in pixels. */
constexpr int side = 64;

/* The subtest's context. It is current, and in its initial state, when the subtest starts. */
const headless::Context &context();

/* The subtest fails if it is still running this much later. */
void limit_time(unsigned seconds);

/* What `evaluators-test --play ...` does: see player.h. Prints what the sequence observed. */
int play(const std::vector<std::string> &arguments);

#ifdef __SANITIZE_ADDRESS__
constexpr bool sanitized = true;
#else
constexpr bool sanitized = false;
#endif

/* The suite is built together with the driver. */
#ifdef NDEBUG
constexpr bool checks_assertions = false;
#else
constexpr bool checks_assertions = true;
#endif

} // namespace suite
