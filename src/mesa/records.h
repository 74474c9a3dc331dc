/* What the module keeps in display lists. Replay executes a record like direct calls, so each call
 * of a list raises the errors and sees the state of that moment.
 */
#pragma once

#include "commands.h"
#include "vertex_run.h"

#include <cstdlib>
#include <new>
#include <variant>

namespace evaluators {

/* A command's arguments, good or bad. */
struct Command {
   const char *name;
   std::variant<MapArguments, GridArguments, Mesh> arguments;
};

/* Consecutive calls of glEvalCoord and glEvalPoint, with the glBegin just before them and the glEnd
 * just after, if there are such. Each primitive of libGLU is one of these.
 */
struct PointRun {
   std::optional<GLenum> begin;
   bool ends = false;
   size_t count = 0;
   Point *points = nullptr;
};

/* The start of one allocation, in which all that it points to follows. It never changes once its
 * list has ended, so contexts in different threads can share it.
 */
using Record = std::variant<Command, PointRun, VertexRun>;
static_assert(std::is_trivially_destructible_v<Record>, "Mesa releases it with free()");

/* With room for `extra` bytes after it. Null when out of memory. */
inline Record *create_record(const Record &contents, size_t extra = 0)
{
   void *memory = malloc(sizeof(Record) + extra);
   return memory ? new (memory) Record(contents) : nullptr;
}

/* Copies all that the argument points to. */
Record *create_copy(const Command &command);
Record *create_copy(const VertexRun &run);

void execute(gl_context *ctx, const Command &command);
void execute(gl_context *ctx, const PointRun &run);

} // namespace evaluators
