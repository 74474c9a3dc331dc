#include "loopback.h"

#include "read_back.h"
#include "record.h"

namespace evaluators {
namespace {

/* Mesa turns each part of a split line loop into a strip, and closes the last part itself. A later
 * part that is still a loop has not been closed, so then the first part must begin a loop again.
 */
void restore_line_loop(_mesa_prim *first_part, const VertexRun &next)
{
   if (first_part && next.primitives->mode == GL_LINE_LOOP)
      first_part->mode = GL_LINE_LOOP;
}

/* `gathered` is what follows the list's last vertex list. */
void replace_vertex_lists(gl_context *ctx, const VertexRun &gathered)
{
   VertexListReader reader(ctx);
   _mesa_prim *unfinished = nullptr;
   for (vbo_save_vertex_list *node = nullptr; (node = _mesa_dlist_next_vertex_list(ctx, node));) {
      VertexRun *run = reader.read(*node);
      if (!run) {
         raise_list_out_of_memory(ctx, "glBegin");
         continue;
      }
      replace_vertex_list(ctx, node, run);
      restore_line_loop(unfinished, *run);
      if (run->last().end)
         unfinished = nullptr;
      else if (run->last().begin)
         unfinished = &run->last();
   }
   restore_line_loop(unfinished, gathered);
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
