#include "platform.h"

#include <chrono>
#include <cstdlib>
#include <map>
#include <stdexcept>
#include <thread>

namespace suite {
namespace {

constexpr const char *choices = "surfaceless_egl, glx, x11_egl, wayland or gbm";

std::string platform_name()
{
   const char *name = getenv("PIGLIT_PLATFORM");
   return name && *name ? name : "surfaceless_egl";
}

} // namespace

Platform platform()
{
   /* mixed_glx_egl is piglit's default, and means GLX for desktop GL. */
   const std::map<std::string, Platform> platforms = {
      {"surfaceless_egl", Platform::surfaceless_egl},
      {"glx", Platform::glx},
      {"mixed_glx_egl", Platform::glx},
      {"x11_egl", Platform::x11_egl},
      {"wayland", Platform::wayland},
      {"gbm", Platform::gbm},
   };
   const auto found = platforms.find(platform_name());
   if (found == platforms.end())
      throw std::runtime_error("PIGLIT_PLATFORM is '" + platform_name() + "': give " + choices);
   return found->second;
}

void fail_on_platform(const std::string &step, const std::string &cause)
{
   throw std::runtime_error("cannot " + step + " on the platform " + platform_name() + " (" +
                            cause + "). PIGLIT_PLATFORM chooses another: " + choices);
}

bool connects(const std::function<bool()> &attempt)
{
   for (int tries = 0; tries < 5; tries++) {
      if (attempt())
         return true;
      std::this_thread::sleep_for(std::chrono::milliseconds(50));
   }
   return false;
}

} // namespace suite
