/* OpenGL without a display, for the demo, the tests and the benchmark. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <EGL/egl.h>
#include <GL/gl.h>
#include <GL/glext.h>

#include <cstdint>
#include <string>
#include <vector>

namespace headless {

/* RGBA, bottom row first, as GL reads it. */
struct Image {
   int width = 0, height = 0;
   std::vector<uint8_t> rgba;

   [[nodiscard]] const uint8_t *at(int x, int y) const
   {
      return &rgba[4 * (size_t(y) * width + x)];
   }
};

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

std::string gl_string(GLenum name);

/* Whether the current context's GL_VERSION ends with " (evaluators X.Y.Z)". */
bool has_module();

/* Drops alpha. Throws std::runtime_error. */
void write_png(const Image &image, const std::string &path);

} // namespace headless
