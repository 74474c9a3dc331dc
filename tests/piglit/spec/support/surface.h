/* The context of a subtest, and what it draws into: a framebuffer object where the driver has
 * those, and otherwise a pbuffer, or with GLX a window.
 */
#pragma once

#include <memory>

namespace spec {

/* In pixels. */
constexpr int surface_side = 256;

/* See suite::Program. */
std::shared_ptr<void> open_context();

} // namespace spec
