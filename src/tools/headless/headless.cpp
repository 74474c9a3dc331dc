#include "headless.h"

#include <EGL/eglext.h>
#include <array>
#include <stdexcept>

namespace headless {
namespace {

void require(bool done, const char *step)
{
   if (!done)
      throw std::runtime_error(std::string("cannot ") + step + ": EGL error " +
                               std::to_string(eglGetError()));
}

EGLDisplay open_display()
{
   EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_SURFACELESS_MESA, nullptr, nullptr);
   if (display == EGL_NO_DISPLAY)
      display = eglGetDisplay(EGL_DEFAULT_DISPLAY);
   require(eglInitialize(display, nullptr, nullptr), "open an EGL display");
   return display;
}

} // namespace

Context::Context(int width, int height, const Context *share_with)
   : width_(width), height_(height), display_(open_display())
{
   // clang-format off
   const std::array<EGLint, 13> wanted = {
      EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE, EGL_OPENGL_BIT, EGL_BUFFER_SIZE, 32,
      EGL_DEPTH_SIZE, 24, EGL_STENCIL_SIZE, 8, EGL_SAMPLES, 0, EGL_NONE};
   // clang-format on
   std::array<EGLConfig, 64> configs{};
   EGLint count = 0;
   eglChooseConfig(display_, wanted.data(), configs.data(), configs.size(), &count);

   EGLConfig config = nullptr;
   for (EGLint i = 0, red = 0; i < count && !config; i++) {
      if (eglGetConfigAttrib(display_, configs[i], EGL_RED_SIZE, &red) && red == 8)
         config = configs[i];
   }
   require(config && eglBindAPI(EGL_OPENGL_API), "find an 8-bit OpenGL configuration");

   const std::array<EGLint, 5> size = {EGL_WIDTH, width, EGL_HEIGHT, height, EGL_NONE};
   surface_ = eglCreatePbufferSurface(display_, config, size.data());
   context_ =
      eglCreateContext(display_, config, share_with ? share_with->context_ : nullptr, nullptr);
   require(surface_ && context_, "create a context");
   make_current();
}

Context::~Context()
{
   if (eglGetCurrentContext() == context_)
      eglMakeCurrent(display_, EGL_NO_SURFACE, EGL_NO_SURFACE, EGL_NO_CONTEXT);
   eglDestroyContext(display_, context_);
   eglDestroySurface(display_, surface_);
}

void Context::make_current() const
{
   require(eglMakeCurrent(display_, surface_, surface_, context_), "make a context current");
}

void Context::swap_buffers() const
{
   require(eglSwapBuffers(display_, surface_), "swap");
}

Image Context::read() const
{
   Image image = {width_, height_, std::vector<uint8_t>(size_t(4) * width_ * height_)};
   glReadPixels(0, 0, width_, height_, GL_RGBA, GL_UNSIGNED_BYTE, image.rgba.data());
   return image;
}

} // namespace headless
