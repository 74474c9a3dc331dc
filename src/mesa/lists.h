/* Compiles the module's commands into the open display list, and executes them too under
 * GL_COMPILE_AND_EXECUTE.
 */
#pragma once

#include "records.h"

namespace evaluators {

/* `misplaced` is the message for a call between glBegin and glEnd. Strings must be literals. */
void compile(gl_context *ctx, const char *misplaced, const Command &command);

void compile(gl_context *ctx, const Point &point);

} // namespace evaluators
