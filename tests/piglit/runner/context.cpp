#include "context.h"

#include <array>
#include <chrono>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <thread>

#define WAFFLE_API_VERSION 0x0106
#include <waffle.h>

namespace suite {
namespace {

std::string platform_name()
{
   const char *name = getenv("PIGLIT_PLATFORM");
   return name && *name ? name : "surfaceless_egl";
}

int32_t platform()
{
   /* mixed_glx_egl is piglit's default, and means GLX for desktop GL. */
   const std::map<std::string, int32_t> platforms = {
      {"surfaceless_egl", WAFFLE_PLATFORM_SURFACELESS_EGL},
      {"glx", WAFFLE_PLATFORM_GLX},
      {"mixed_glx_egl", WAFFLE_PLATFORM_GLX},
      {"x11_egl", WAFFLE_PLATFORM_X11_EGL},
      {"wayland", WAFFLE_PLATFORM_WAYLAND},
      {"gbm", WAFFLE_PLATFORM_GBM},
   };
   const auto found = platforms.find(platform_name());
   if (found == platforms.end()) {
      throw std::runtime_error("PIGLIT_PLATFORM is '" + platform_name() +
                               "': give surfaceless_egl, glx, x11_egl, wayland or gbm");
   }
   return found->second;
}

void check(bool done, const char *step)
{
   if (done)
      return;
   const waffle_error_info &error = *waffle_error_get_info();
   throw std::runtime_error(
      std::string("cannot ") + step + " on the platform " + platform_name() + " (" +
      (error.message_length ? error.message : waffle_error_to_string(error.code)) +
      "). PIGLIT_PLATFORM chooses another: surfaceless_egl, glx, x11_egl, wayland or gbm");
}

struct Connection {
   waffle_display *display;
   waffle_config *config;
};

/* An X server resets when its last client leaves, and drops a client that connects just then.
 * Under xvfb-run that can happen between any two subtests, so one failure is not final. */
waffle_display *connect_to_display()
{
   waffle_display *display = waffle_display_connect(nullptr);
   for (int retry = 0; !display && retry < 4; retry++) {
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
      display = waffle_display_connect(nullptr);
   }
   return display;
}

Connection open_connection()
{
   const std::array<int32_t, 3> chosen = {WAFFLE_PLATFORM, platform(), 0};
   waffle_display *display = waffle_init(chosen.data()) ? connect_to_display() : nullptr;
   check(display, "open a display");

   /* The subtests of our own rules need the first, and those of the specification take any. */
   // clang-format off
   const std::array<int32_t, 15> full = {
      WAFFLE_CONTEXT_API, WAFFLE_CONTEXT_OPENGL,
      WAFFLE_RED_SIZE, 8, WAFFLE_GREEN_SIZE, 8, WAFFLE_BLUE_SIZE, 8, WAFFLE_ALPHA_SIZE, 8,
      WAFFLE_DEPTH_SIZE, 16, WAFFLE_STENCIL_SIZE, 1, 0};
   const std::array<int32_t, 5> any = {WAFFLE_CONTEXT_API, WAFFLE_CONTEXT_OPENGL, WAFFLE_RED_SIZE, 1, 0};
   // clang-format on
   waffle_config *config = waffle_config_choose(display, full.data());
   if (!config)
      config = waffle_config_choose(display, any.data());
   check(config, "find an OpenGL configuration");
   return {display, config};
}

/* It stays open until the process ends. */
const Connection &connection()
{
   static const Connection opened = open_connection();
   return opened;
}

} // namespace

Context::Context(int width, int height, const Context *share_with) : width_(width), height_(height)
{
   context_ =
      waffle_context_create(connection().config, share_with ? share_with->context_ : nullptr);
   check(context_, "create a context");
   window_ = waffle_window_create(connection().config, width, height);
   check(window_ && waffle_window_show(window_), "create a window");
   make_current();
}

Context::~Context()
{
   if (waffle_get_current_context() == context_)
      release_context();
   waffle_context_destroy(context_);
   waffle_window_destroy(window_);
}

void Context::make_current() const
{
   make_current_on(*this);
}

void Context::make_current_on(const Context &other) const
{
   check(waffle_make_current(connection().display, other.window_, context_),
         "make a context current");
}

void Context::swap_buffers() const
{
   if (platform() == WAFFLE_PLATFORM_SURFACELESS_EGL)
      check(waffle_window_swap_buffers(window_), "swap buffers");
   else
      glFlush();
}

headless::Image Context::read() const
{
   headless::Image image = {width_, height_, std::vector<uint8_t>(size_t(4) * width_ * height_)};
   glReadPixels(0, 0, width_, height_, GL_RGBA, GL_UNSIGNED_BYTE, image.rgba.data());
   return image;
}

void release_context()
{
   waffle_make_current(connection().display, nullptr, nullptr);
}

bool platform_is_egl()
{
   return platform() != WAFFLE_PLATFORM_GLX;
}

void *address_of(const char *function)
{
   return waffle_get_proc_address(function);
}

} // namespace suite
