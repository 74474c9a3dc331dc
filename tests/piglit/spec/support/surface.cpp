#include "surface.h"

#include "piglit/runner/driver.h"
#include "piglit/runner/names.h"
#include "piglit/runner/platform.h"
#include "piglit/runner/runner.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>
#include <GL/glx.h>
#include <array>
#include <fcntl.h>
#include <map>
#include <sys/file.h>

namespace spec {
namespace {

using suite::Platform;

/* Binds a new framebuffer object. False if the driver has none that works. */
bool use_framebuffer_object()
{
   const bool is_core = suite::has_gl(3, 0, "GL_ARB_framebuffer_object");
   if (!is_core && !suite::has_extension("GL_EXT_framebuffer_object"))
      return false;
   bool has_all = true;
   const auto find = [&](const std::string &name) {
      void *address = suite::address_of((name + (is_core ? "" : "EXT")).c_str());
      has_all = has_all && address;
      return address;
   };
   const auto generate = PFNGLGENFRAMEBUFFERSPROC(find("glGenFramebuffers"));
   const auto bind = PFNGLBINDFRAMEBUFFERPROC(find("glBindFramebuffer"));
   const auto attach = PFNGLFRAMEBUFFERTEXTURE2DPROC(find("glFramebufferTexture2D"));
   const auto status = PFNGLCHECKFRAMEBUFFERSTATUSPROC(find("glCheckFramebufferStatus"));
   if (!has_all)
      return false;

   GLuint texture = 0, framebuffer = 0;
   glGenTextures(1, &texture);
   glBindTexture(GL_TEXTURE_2D, texture);
   glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, surface_side, surface_side, 0, GL_RGBA,
                GL_UNSIGNED_BYTE, nullptr);
   glBindTexture(GL_TEXTURE_2D, 0);
   generate(1, &framebuffer);
   bind(GL_FRAMEBUFFER, framebuffer);
   attach(GL_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, texture, 0);
   const bool is_complete = status(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
   if (!is_complete)
      bind(GL_FRAMEBUFFER, 0);
   glGetError();
   return is_complete;
}

void check_glx(bool done, const char *step)
{
   if (!done)
      suite::fail_on_platform(step, std::string("DISPLAY is '") + XDisplayName(nullptr) + "'");
}

/* It stays open until the process ends. */
Display *x_display()
{
   static Display *display;
   check_glx(display || suite::connects([] { return display = XOpenDisplay(nullptr); }),
             "open a display");
   return display;
}

/* A covered part of a window need not keep its pixels, and piglit runs several groups at once. So
 * this waits until no other process of this program shows a window.
 */
void show_alone(Window window)
{
   static const int program = open("/proc/self/exe", O_RDONLY | O_CLOEXEC);
   suite::limit_time(0);
   flock(program, LOCK_EX);
   suite::limit_time(120);

   XEvent event;
   XMapRaised(x_display(), window);
   do
      XWindowEvent(x_display(), window, StructureNotifyMask, &event);
   while (event.type != MapNotify);
}

std::shared_ptr<void> open_with_glx()
{
   Display *display = x_display();
   XVisualInfo *visual = nullptr;
   for (const int last : {GLX_DOUBLEBUFFER, 0}) {
      std::array<int, 5> wanted = {GLX_RGBA, GLX_RED_SIZE, 1, last, 0};
      visual = visual ? visual : glXChooseVisual(display, DefaultScreen(display), wanted.data());
   }
   if (!visual)
      suite::fail_on_platform("find an OpenGL configuration", "there is no RGBA visual");

   /* No window manager is to move the window, or put another over it. */
   const Window root = DefaultRootWindow(display);
   XSetWindowAttributes attributes = {};
   attributes.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
   attributes.event_mask = StructureNotifyMask;
   attributes.override_redirect = True;
   const Window window = XCreateWindow(
      display, root, 0, 0, surface_side, surface_side, 0, visual->depth, InputOutput,
      visual->visual, CWBorderPixel | CWColormap | CWEventMask | CWOverrideRedirect, &attributes);
   GLXContext context = glXCreateContext(display, visual, nullptr, True);
   XFree(visual);
   check_glx(context && glXMakeCurrent(display, window, context), "create a context");
   if (!use_framebuffer_object())
      show_alone(window);
   return {context, [=](GLXContext) {
              glXMakeCurrent(display, None, nullptr);
              glXDestroyContext(display, context);
              XDestroyWindow(display, window);
              XSync(display, False);
           }};
}

void check_egl(bool done, const char *step)
{
   if (!done)
      suite::fail_on_platform(step, "EGL's error is " + suite::token_name(eglGetError()));
}

std::shared_ptr<void> open_with_egl()
{
   const std::map<Platform, EGLenum> tokens = {
      {Platform::surfaceless_egl, EGL_PLATFORM_SURFACELESS_MESA},
      {Platform::x11_egl, EGL_PLATFORM_X11_EXT},
      {Platform::wayland, EGL_PLATFORM_WAYLAND_EXT},
      {Platform::gbm, EGL_PLATFORM_GBM_MESA}};
   const auto get_display =
      PFNEGLGETPLATFORMDISPLAYEXTPROC(eglGetProcAddress("eglGetPlatformDisplayEXT"));
   void *native = suite::platform() == Platform::x11_egl ? x_display() : nullptr;
   EGLDisplay display =
      get_display ? get_display(tokens.at(suite::platform()), native, nullptr) : nullptr;
   check_egl(display && eglInitialize(display, nullptr, nullptr), "open a display");

   /* Wayland and GBM have no pbuffers. */
   EGLConfig config = nullptr;
   const auto choose = [&](EGLint surface_type) {
      const std::array<EGLint, 7> wanted = {EGL_SURFACE_TYPE, surface_type,    EGL_RENDERABLE_TYPE,
                                            EGL_OPENGL_BIT,   EGL_BUFFER_SIZE, 15,
                                            EGL_NONE};
      EGLint count = 0;
      return eglChooseConfig(display, wanted.data(), &config, 1, &count) && count > 0;
   };
   const bool has_pbuffer = choose(EGL_PBUFFER_BIT);
   check_egl((has_pbuffer || choose(0)) && eglBindAPI(EGL_OPENGL_API),
             "find an OpenGL configuration");

   const std::array<EGLint, 5> size = {EGL_WIDTH, surface_side, EGL_HEIGHT, surface_side, EGL_NONE};
   EGLSurface surface =
      has_pbuffer ? eglCreatePbufferSurface(display, config, size.data()) : nullptr;
   EGLContext context = eglCreateContext(display, config, nullptr, nullptr);
   check_egl(context && eglMakeCurrent(display, surface, surface, context), "create a context");
   if (!glGetString(GL_VERSION))
      suite::fail_on_platform("use the context", "libGL does not work with this EGL");
   check_egl(use_framebuffer_object() || surface, "create a pbuffer or a framebuffer object");
   return {context, [=](EGLContext) {
              eglMakeCurrent(display, nullptr, nullptr, nullptr);
              eglDestroyContext(display, context);
              if (surface)
                 eglDestroySurface(display, surface);
           }};
}

} // namespace

std::shared_ptr<void> open_context()
{
   return suite::platform() == Platform::glx ? open_with_glx() : open_with_egl();
}

} // namespace spec

void *suite::address_of(const char *function)
{
   return reinterpret_cast<void *>(
      platform() == Platform::glx
         ? glXGetProcAddressARB(reinterpret_cast<const GLubyte *>(function))
         : eglGetProcAddress(function));
}
