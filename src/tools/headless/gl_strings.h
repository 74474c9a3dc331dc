/* What the current context says about its driver. */
#pragma once

#define GL_GLEXT_PROTOTYPES
#include <GL/gl.h>
#include <GL/glext.h>

#include <string>

namespace headless {

std::string gl_string(GLenum name);

/* Whether the current context's GL_VERSION ends with " (evaluators X.Y.Z)". */
bool has_module();

} // namespace headless
