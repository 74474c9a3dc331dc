#include "context.h"

#include "piglit/runner/platform.h"
#include "piglit/runner/runner.h"

#include <array>
#include <map>

#define WAFFLE_API_VERSION 0x0106
#include <waffle.h>

namespace suite {
namespace {

const Context *subtests_own;

void check(bool done, const char *step)
{
   const waffle_error_info &error = *waffle_error_get_info();
   if (!done)
      fail_on_platform(step,
                       error.message_length ? error.message : waffle_error_to_string(error.code));
}

struct Connection {
   waffle_display *display;
   waffle_config *config;
};

Connection open_connection()
{
   const std::map<Platform, int32_t> platforms = {
      {Platform::surfaceless_egl, WAFFLE_PLATFORM_SURFACELESS_EGL},
      {Platform::glx, WAFFLE_PLATFORM_GLX},
      {Platform::x11_egl, WAFFLE_PLATFORM_X11_EGL},
      {Platform::wayland, WAFFLE_PLATFORM_WAYLAND},
      {Platform::gbm, WAFFLE_PLATFORM_GBM},
   };
   const std::array<int32_t, 3> chosen = {WAFFLE_PLATFORM, platforms.at(platform()), 0};
   waffle_display *display = nullptr;
   check(waffle_init(chosen.data()) &&
            connects([&] { return display = waffle_display_connect(nullptr); }),
         "open a display");

   /* With the second, the subtests can say what the driver lacks. */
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
   if (platform() == Platform::surfaceless_egl)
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

std::shared_ptr<void> open_context()
{
   auto own = std::make_shared<Context>(side, side);
   subtests_own = own.get();
   return own;
}

const Context &context()
{
   return *subtests_own;
}

void release_context()
{
   waffle_make_current(connection().display, nullptr, nullptr);
}

bool platform_is_egl()
{
   return platform() != Platform::glx;
}

void *address_of(const char *function)
{
   return waffle_get_proc_address(function);
}

} // namespace suite
