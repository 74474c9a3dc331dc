#include "records.h"

namespace evaluators {

void execute(gl_context *ctx, const PointRun &run)
{
   if (run.begin)
      _mesa_Begin(*run.begin);
   for (size_t i = 0; i < run.count; i++)
      execute(ctx, run.points[i]);
   if (run.ends)
      _mesa_End();
}

Record *create_copy(const Command &command)
{
   const auto *map = std::get_if<MapArguments>(&command.arguments);
   const int count = map && !check_map(*map) ? point_count(*map) : 0;

   Record *record = create_record(command, count * sizeof(Vec4));
   /* A bad map keeps the caller's pointer, which is only ever compared with null. */
   if (record && count) {
      auto *points = reinterpret_cast<Vec4 *>(record + 1);
      copy_points(*map, points);
      *record = Command{command.name, with_copied_points(*map, points)};
   }
   return record;
}

Record *create_copy(const VertexRun &run)
{
   Record *record = create_record(run, run.copy_size());
   if (record)
      *record = run.copy_to(record + 1);
   return record;
}

void execute(gl_context *ctx, const Command &command)
{
   std::visit([&](const auto &arguments) { execute(ctx, command.name, arguments); },
              command.arguments);
}

} // namespace evaluators

void _mesa_evaluators_replay(gl_context *ctx, const void *record)
{
   std::visit([&](const auto &contents) { evaluators::execute(ctx, contents); },
              *static_cast<const evaluators::Record *>(record));
}
