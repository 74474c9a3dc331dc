#include "loopback.h"

#include "read_back.h"
#include "record.h"

namespace evaluators {
namespace {

/* `next` is what follows the list's last vertex list. */
void replace_vertex_lists(gl_context *ctx, const VertexRun &next)
{
   _mesa_prim *unfinished = nullptr;
   for (vbo_save_vertex_list *node = nullptr; (node = _mesa_dlist_next_vertex_list(ctx, node));) {
      VertexRun *run = read_back(ctx, *node);
      if (!run) {
         raise_list_out_of_memory(ctx, "glBegin");
         continue;
      }
      replace_vertex_list(ctx, node, run);
      if (run->last().end)
         unfinished = nullptr;
      else if (run->last().begin)
         unfinished = &run->last();
   }

   /* Mesa has made strips of a line loop's first parts, and would have closed the last itself. */
   if (unfinished)
      unfinished->mode = next.primitives->mode;
}

} // namespace

bool compile_gathered_vertices(gl_context *ctx)
{
   const vbo_save_context &save = ctx->vbo_context.save;
   bool &use_loopback = ctx->ListState.Current.UseLoopback;
   if (!save.dangling_attr_ref && !use_loopback && !ctx->ExecuteFlag)
      return false;

   VertexRun::Formats formats;
   const VertexRun run = VertexRun::gathered(save, formats);
   if (save.dangling_attr_ref && !use_loopback) {
      replace_vertex_lists(ctx, run);
      use_loopback = true;
   }
   if (use_loopback)
      store_vertices(ctx, run);
   if (ctx->ExecuteFlag)
      run.execute(ctx);
   return use_loopback;
}

} // namespace evaluators
