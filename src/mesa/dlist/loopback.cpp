#include "loopback.h"

#include "read_back.h"
#include "record.h"

namespace evaluators {
namespace {

void replace_vertex_lists(gl_context *ctx)
{
   VertexListReader reader(ctx);
   for (vbo_save_vertex_list *node = nullptr; (node = _mesa_dlist_next_vertex_list(ctx, node));) {
      if (VertexRun *run = reader.read(*node))
         replace_vertex_list(ctx, node, run);
      else
         raise_list_out_of_memory(ctx, "glBegin");
   }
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
      replace_vertex_lists(ctx);
      use_loopback = true;
   }
   if (use_loopback)
      store_vertices(ctx, run);
   if (ctx->ExecuteFlag)
      run.execute(ctx);
   return use_loopback;
}

} // namespace evaluators
