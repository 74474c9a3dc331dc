#include "gl_strings.h"

#include <cstdio>

namespace headless {

std::string gl_string(GLenum name)
{
   const GLubyte *text = glGetString(name);
   return text ? reinterpret_cast<const char *>(text) : "";
}

bool has_module()
{
   const std::string version = gl_string(GL_VERSION);
   const size_t start = version.rfind(" (evaluators ");
   int length = 0;
   if (start != std::string::npos)
      sscanf(&version[start], " (evaluators %*u.%*u.%*u)%n", &length);
   return length > 0 && start + length == version.size();
}

} // namespace headless
