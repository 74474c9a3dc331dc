#include "lists.h"

#include "open_list.h"

namespace evaluators {
namespace {

void raise_out_of_memory(gl_context *ctx, const char *name)
{
   _mesa_error(ctx, GL_OUT_OF_MEMORY, "%s(no memory for the display list)", name);
}

const void *end_of_list(const gl_context *ctx)
{
   return ctx->ListState.CurrentBlock + ctx->ListState.CurrentPos;
}

/* Null unless the last thing in the list is a run that has not ended. */
PointRun *open_run(const gl_context *ctx, const OpenList *list)
{
   if (!list || list->after_run != end_of_list(ctx) || ctx->Driver.SaveNeedFlush)
      return nullptr;
   auto *run = std::get_if<PointRun>(list->run);
   return run->ends ? nullptr : run;
}

bool resize_run(gl_context *ctx, OpenList &list, size_t capacity)
{
   void *memory = realloc(list.run, sizeof(Record) + capacity * sizeof(Point));
   if (!memory)
      return false;

   list.run = static_cast<Record *>(memory);
   list.run_capacity = capacity;
   std::get_if<PointRun>(list.run)->points = reinterpret_cast<Point *>(list.run + 1);
   _mesa_dlist_set_evaluator(ctx, list.run_node, list.run);
   return true;
}

void add_point(gl_context *ctx, const Point &point)
{
   OpenList *list = get_open_list(ctx);
   if (!list || (!open_run(ctx, list) && !start_run(ctx, *list, std::nullopt)))
      return;

   const size_t count = open_run(ctx, list)->count;
   if (count == list->run_capacity && !resize_run(ctx, *list, 2 * count + 1)) {
      raise_out_of_memory(ctx, point.name());
      return;
   }
   PointRun &run = *open_run(ctx, list);
   run.points[run.count++] = point;
}

} // namespace

OpenList *get_open_list(gl_context *ctx)
{
   OpenList *&list = ctx->vbo_context.save.prim_store->evaluators;
   if (!list)
      list = new (std::nothrow) OpenList;
   if (!list)
      raise_out_of_memory(ctx, "glNewList");
   return list;
}

void *add_record(gl_context *ctx, const char *name, Record *record)
{
   if (!record) {
      raise_out_of_memory(ctx, name);
      return nullptr;
   }
   void *node = _mesa_dlist_add_evaluator(ctx, record);
   if (!node)
      free(record);
   return node;
}

bool start_run(gl_context *ctx, OpenList &list, std::optional<GLenum> begin)
{
   Record *record = create_record(PointRun{begin});
   void *node = add_record(ctx, "glBegin", record);
   if (node) {
      list.run_node = node;
      list.run = record;
      list.run_capacity = 0;
      list.after_run = end_of_list(ctx);
   }
   return node;
}

void compile(gl_context *ctx, const char *misplaced, const Command &command)
{
   if (_mesa_inside_dlist_begin_end(ctx))
      _mesa_compile_error(ctx, GL_INVALID_OPERATION, misplaced);
   else if (add_record(ctx, command.name, create_copy(command)) && ctx->ExecuteFlag)
      execute(ctx, command);
}

void compile(gl_context *ctx, const Point &point)
{
   add_point(ctx, point);
   if (ctx->ExecuteFlag)
      execute(ctx, point);
}

} // namespace evaluators

bool _mesa_evaluators_save_end(gl_context *ctx)
{
   evaluators::OpenList *list = ctx->vbo_context.save.prim_store->evaluators;
   evaluators::PointRun *run = evaluators::open_run(ctx, list);
   if (!run)
      return false;

   run->ends = true;
   evaluators::resize_run(ctx, *list, run->count);
   return true;
}
