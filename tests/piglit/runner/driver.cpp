#include "driver.h"

#include "runner.h"

#include <cstdlib>
#include <regex>

namespace suite {

std::string driver_name()
{
   return headless::gl_string(GL_RENDERER) + "; " + headless::gl_string(GL_VERSION);
}

bool driver_is(const std::string &pattern)
{
   return std::regex_search(driver_name(), std::regex(pattern));
}

void require_optional_fixes()
{
   if (!getenv("EVALRUN"))
      skip("it needs the optional fixes to Mesa, which only evalrun's driver is known to have");
}

bool has_extension(const std::string &name)
{
   return (headless::gl_string(GL_EXTENSIONS) + " ").find(name + " ") != std::string::npos;
}

bool has_gl(int major, int minor, const char *extension)
{
   std::pair<int, int> version;
   sscanf(headless::gl_string(GL_VERSION).c_str(), "%d.%d", &version.first, &version.second);
   return version >= std::pair(major, minor) || (extension && has_extension(extension));
}

void require_gl(int major, int minor, const char *extension)
{
   if (!has_gl(major, minor, extension)) {
      skip("this driver lacks OpenGL " + std::to_string(major) + "." + std::to_string(minor) +
           (extension ? std::string(", or ") + extension + " in its place" : ""));
   }
}

void require_extension(const std::string &name)
{
   if (!has_extension(name))
      skip("this driver lacks " + name);
}

} // namespace suite
