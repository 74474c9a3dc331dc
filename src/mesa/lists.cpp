#include "lists.h"

#include <cstdlib>
#include <new>

namespace evaluators {
namespace {

/* One allocation, in which a map's control points follow. It never changes, so contexts in
 * different threads can share it.
 */
struct Record {
   const char *name;
   Command command;
};
static_assert(std::is_trivially_destructible_v<Record>, "Mesa releases it with free()");

Record *create_record(const char *name, const Command &command)
{
   const auto *map = std::get_if<MapArguments>(&command);
   const int count = map && !check_map(*map) ? point_count(*map) : 0;

   void *memory = malloc(sizeof(Record) + count * sizeof(Vec4));
   if (!memory)
      return nullptr;

   auto *record = new (memory) Record{name, command};
   /* A bad map keeps the caller's pointer, which is only ever compared with null. */
   if (count) {
      auto *points = reinterpret_cast<Vec4 *>(record + 1);
      copy_points(*map, points);
      record->command = with_copied_points(*map, points);
   }
   return record;
}

void execute_any(gl_context *ctx, const char *name, const Command &command)
{
   std::visit([&](const auto &arguments) { execute(ctx, name, arguments); }, command);
}

} // namespace

void compile(gl_context *ctx, const char *name, const char *misplaced, const Command &command)
{
   if (_mesa_inside_dlist_begin_end(ctx)) {
      _mesa_compile_error(ctx, GL_INVALID_OPERATION, misplaced);
      return;
   }

   Record *record = create_record(name, command);
   if (!record) {
      _mesa_error(ctx, GL_OUT_OF_MEMORY, "%s(no memory for the display list)", name);
      return;
   }
   if (!_mesa_dlist_add_evaluator(ctx, record)) {
      free(record);
      return;
   }

   if (ctx->ExecuteFlag)
      execute_any(ctx, name, command);
}

} // namespace evaluators

void _mesa_evaluators_replay(gl_context *ctx, const void *record)
{
   const auto &[name, command] = *static_cast<const evaluators::Record *>(record);
   if (const auto *mesh = std::get_if<evaluators::Mesh>(&command))
      evaluators::execute(ctx, name, *mesh, true);
   else
      evaluators::execute_any(ctx, name, command);
}
