/* The commands that a display list can hold, and GL's rules for executing them. `name` is the GL
 * function's, for error messages.
 */
#pragma once

#include "module.h"

namespace evaluators {

struct GridArguments {
   int dimensions;
   Grid grid;
};

void execute(gl_context *ctx, const char *name, const MapArguments &arguments);
void execute(gl_context *ctx, const char *name, const GridArguments &arguments);
void execute(gl_context *ctx, const char *name, const Mesh &mesh);

ALWAYS_INLINE void execute(gl_context *ctx, const Point &point)
{
   Module *module = ctx->Evaluators;
   if (likely(module && module->gathering.type == point.type() && module->batch.queue.has_room()))
      point.push_to(module->batch.queue);
   else
      execute_unqueued(ctx, point);
}

#define EVALUATORS_INSIDE_BEGIN_END "(called between glBegin and glEnd)"

/* Raises GL_INVALID_OPERATION where it returns true. */
inline bool refuse_inside_begin_end(gl_context *ctx, const char *name)
{
   const bool inside = _mesa_inside_begin_end(ctx);
   if (unlikely(inside))
      _mesa_error(ctx, GL_INVALID_OPERATION, "%s" EVALUATORS_INSIDE_BEGIN_END, name);
   return inside;
}

/* Raises the error, if it is one, and returns whether it was. */
inline bool raise(gl_context *ctx, const char *name, const Error &error)
{
   if (unlikely(bool(error)))
      _mesa_error(ctx, error.code, "%s(%s)", name, error.describe().data());
   return bool(error);
}

} // namespace evaluators
