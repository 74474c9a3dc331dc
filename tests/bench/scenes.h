/* What the GL benchmark draws. */
#pragma once

#include <functional>
#include <string>

namespace bench {

constexpr int side = 512;

struct Scene {
   /* Draws one frame. Most scenes move a control point each time. */
   std::function<void()> draw;
   /* If set, makes a function that draws the same grid from a static indexed buffer. */
   std::function<std::function<void()>()> make_static;
};

/* Sets the current context up for the scene. Throws std::runtime_error for an unknown name.
 * "dense:N" is `dense` with N by N cells.
 */
Scene make_scene(const std::string &name);

} // namespace bench
