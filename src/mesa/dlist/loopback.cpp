/* SPDX-License-Identifier: MIT */
#include "loopback.h"

#include "read_back.h"
#include "record.h"

namespace evaluators {

bool compile_gathered_vertices(gl_context *ctx)
{
   const vbo_save_context &save = ctx->vbo_context.save;
   bool &use_loopback = ctx->ListState.Current.UseLoopback;
   if (!save.dangling_attr_ref && !use_loopback && !ctx->ExecuteFlag)
      return false;

   VertexRun::Formats formats;
   const VertexRun run = VertexRun::gathered(save, formats);
   use_loopback |= save.dangling_attr_ref;
   if (use_loopback)
      store_vertices(ctx, run);
   if (ctx->ExecuteFlag)
      run.execute(ctx);
   return use_loopback;
}

bool read_back(gl_context *ctx, vbo_save_vertex_list *node)
{
   VertexRun *run = read_vertex_list(ctx, *node);
   if (run)
      replace_vertex_list(ctx, node, run);
   else
      raise_list_out_of_memory(ctx, "glCallList");
   return run;
}

} // namespace evaluators
