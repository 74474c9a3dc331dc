/* Display-list capture. A record keeps a command's arguments, good or bad, and replay executes it
 * like a direct call: so each call raises the errors and sees the state of that moment.
 *
 * glEvalCoord and glEvalPoint need nothing here: Mesa records their arguments itself.
 */
#pragma once

#include "commands.h"

#include <variant>

namespace evaluators {

using Command = std::variant<MapArguments, GridArguments, Mesh>;

/* Adds a command to the open list, and executes it too under GL_COMPILE_AND_EXECUTE. Both strings
 * must be literals; the second is the message for a call between glBegin and glEnd.
 */
void compile(gl_context *ctx, const char *name, const char *misplaced, const Command &command);

} // namespace evaluators
