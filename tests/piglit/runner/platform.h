/* The window system that PIGLIT_PLATFORM chooses. The default needs no display. */
#pragma once

#include <cstdint>
#include <functional>
#include <string>

namespace suite {

enum class Platform : uint8_t { surfaceless_egl, glx, x11_egl, wayland, gbm };

/* Throws std::runtime_error. */
Platform platform();

/* Throws "cannot STEP on the platform ...". */
[[noreturn]] void fail_on_platform(const std::string &step, const std::string &cause);

/* An X server resets when its last client leaves, and drops a client that connects just then.
 * Under xvfb-run that can happen between any two subtests, so this tries several times.
 */
bool connects(const std::function<bool()> &attempt);

} // namespace suite
