/* OpenGL without a display, for the demo, the test clients and the benchmark. */
#pragma once

#include "gl_strings.h"
#include "image.h"

#include <EGL/egl.h>

namespace headless {

/* A compatibility context on a pbuffer with depth and stencil. It starts out current. */
class Context {
public:
   /* Throws std::runtime_error. */
   Context(int width, int height, const Context *share_with = nullptr);
   ~Context();
   Context(const Context &) = delete;
   Context &operator=(const Context &) = delete;

   void make_current() const;
   void swap_buffers() const;
   [[nodiscard]] Image read() const;

private:
   int width_, height_;
   EGLDisplay display_;
   EGLSurface surface_;
   EGLContext context_;
};

} // namespace headless
