/* Draws in a window of waffle's, which loads GLX or EGL at run time as toolkits do. */
#include "quarter.h"

#include <map>
#include <string>
#include <waffle.h>

int main(int argc, char **argv)
{
   std::map<std::string, int32_t> platforms = {{"glx", WAFFLE_PLATFORM_GLX},
                                               {"x11", WAFFLE_PLATFORM_X11_EGL},
                                               {"wayland", WAFFLE_PLATFORM_WAYLAND},
                                               {"surfaceless", WAFFLE_PLATFORM_SURFACELESS_EGL}};
   const std::array<int32_t, 3> platform = {WAFFLE_PLATFORM, argc > 1 ? platforms[argv[1]] : 0};
   const std::array<int32_t, 5> wanted = {WAFFLE_CONTEXT_API, WAFFLE_CONTEXT_OPENGL,
                                          WAFFLE_RED_SIZE, 8};

   waffle_display *display =
      waffle_init(platform.data()) ? waffle_display_connect(nullptr) : nullptr;
   waffle_config *config = display ? waffle_config_choose(display, wanted.data()) : nullptr;
   waffle_window *window = config ? waffle_window_create(config, side, side) : nullptr;
   waffle_context *context = window ? waffle_context_create(config, nullptr) : nullptr;
   if (!context || !waffle_window_show(window) || !waffle_make_current(display, window, context)) {
      fprintf(stderr, "no context: %s\n", waffle_error_get_info()->message);
      return 1;
   }

   print_driver();
   draw_quarter();
   if (!waffle_window_swap_buffers(window))
      return 1;
   draw_quarter();
   print_drawn_pixels();
}
