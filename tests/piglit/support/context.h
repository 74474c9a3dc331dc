/* The GL contexts of evaluators-test. They come from waffle, as piglit's do. */
#pragma once

#include "gl_strings.h"
#include "image.h"

#include <memory>

struct waffle_context;
struct waffle_window;

namespace suite {

/* A compatibility context on a window, with 8-bit RGBA, depth and stencil if the driver has them.
 * It starts out current. */
class Context {
public:
   /* Throws std::runtime_error. */
   Context(int width, int height, const Context *share_with = nullptr);
   ~Context();
   Context(const Context &) = delete;
   Context &operator=(const Context &) = delete;

   void make_current() const;
   /* Makes this context current on the other's window. */
   void make_current_on(const Context &other) const;
   /* Ends a frame and keeps its pixels. A real swap would leave them undefined in a window, so
    * there it only flushes.
    */
   void swap_buffers() const;
   [[nodiscard]] headless::Image read() const;

private:
   int width_, height_;
   waffle_window *window_ = nullptr;
   waffle_context *context_ = nullptr;
};

/* Opens the subtest's context, which context() then returns. See Program. */
std::shared_ptr<void> open_context();
const Context &context();

/* Leaves this thread without a current context. */
void release_context();

bool platform_is_egl();

} // namespace suite
