/* Mesa gathers a list's primitives into vertex lists, which it rearranges and draws as arrays. That
 * cannot work for a primitive whose vertices are not all known: one with an evaluated point or a
 * glCallList, or that the list leaves open. The module takes such a primitive over, and the list
 * then replays it as the calls that were made.
 *
 * By then Mesa may have made vertex lists of the primitive's first parts. So each vertex list that
 * is not exactly its calls gets a spare record, which replaces it if the list has any takeover.
 * That includes whole primitives, since stock Mesa replays all of such a list as calls.
 */
#include "open_list.h"

#include <algorithm>
#include <utility>

namespace evaluators {
namespace {

/* Bounds what spares cost a program that will never use them. */
size_t spare_limit(const gl_context *ctx)
{
   return size_t(ctx->Evaluators ? 2048 : 64) * 1024;
}

/* llvmpipe cuts an indexed quad along the other diagonal. */
bool has_quads(const VertexRun &run)
{
   return std::any_of(run.primitives, run.primitives + run.primitive_count,
                      [](const _mesa_prim &primitive) { return primitive.mode == GL_QUADS; });
}

/* Mesa adds indices to join strips, takes current values from the last vertex alone, and leaves
 * them all unchanged if the last primitive came from arrays.
 */
bool is_its_calls(const gl_context *ctx, const vbo_save_vertex_list &node, const VertexRun &run)
{
   const bool mixed = ctx->vbo_context.save.no_current_update && run.primitive_count > 1;
   return !run.is_split() && !ctx->ListState.Current.UseLoopback &&
          node.cold->ib.count == node.cold->vertex_count && !run.sets_more() &&
          !(mixed && run.has_attributes()) && !has_quads(run);
}

/* The parts of any other primitive can be drawn apart. */
bool splits_loop(const VertexRun &run)
{
   return (!run.primitives->begin && run.primitives->mode == GL_LINE_LOOP) ||
          (!run.last().end && run.last().mode == GL_LINE_LOOP);
}

template <class Use>
void use_spares(OpenList &list, const Use &use)
{
   while (OpenList::Spare *spare = list.spares) {
      list.spares = spare->next;
      use(*spare);
      delete spare;
   }
   list.spare_bytes = 0;
}

void drop_spares(OpenList &list)
{
   use_spares(list, [](const OpenList::Spare &spare) { free(spare.record); });
}

bool add_spare(OpenList &list, vbo_save_vertex_list *node, const VertexRun &run)
{
   Record *record = create_copy(run);
   auto *spare = record ? new (std::nothrow) OpenList::Spare{node, record, list.spares} : nullptr;
   if (!spare) {
      free(record);
      return false;
   }
   list.spares = spare;
   list.spare_bytes += sizeof(*spare) + sizeof(*record) + run.copy_size();
   return true;
}

/* Where a primitive's earlier part stays Mesa's, that part ends, and the next begins anew with the
 * vertices that Mesa repeated for this purpose.
 */
void begin_anew(OpenList &list, Record &record)
{
   VertexRun &run = *std::get_if<VertexRun>(&record);
   if (const vbo_save_vertex_list *node = std::exchange(list.unfinished, nullptr)) {
      node->cold->prims[node->cold->prim_count - 1].end = true;
      const_cast<_mesa_prim *>(run.primitives)->begin = true;
      run.repeated = 0;
   }
}

void replace_nodes(gl_context *ctx, OpenList &list)
{
   use_spares(list, [&](const OpenList::Spare &spare) {
      if (!spare.next)
         begin_anew(list, *spare.record);
      _mesa_dlist_set_evaluator(ctx, spare.node, spare.record);
   });
   ctx->ListState.Current.UseLoopback = list.needs_loopback;
}

void note(gl_context *ctx, OpenList &list, vbo_save_vertex_list *node, const VertexRun &run)
{
   const bool fits =
      list.taken_over || splits_loop(run) || list.spare_bytes + run.copy_size() <= spare_limit(ctx);
   if (!fits || !add_spare(list, node, run)) {
      drop_spares(list);
      list.needs_loopback = ctx->ListState.Current.UseLoopback;
      list.unfinished = run.last().end ? nullptr : node;
   }
}

} // namespace
} // namespace evaluators

using namespace evaluators;

bool _mesa_evaluators_note_vertex_list(gl_context *ctx, vbo_save_vertex_list *node)
{
   VertexRun::Formats formats;
   const VertexRun run =
      VertexRun::gathered(ctx->vbo_context.save, node->cold->wrap_count, formats);
   if (is_its_calls(ctx, *node, run))
      return false;

   if (OpenList *list = get_open_list(ctx)) {
      note(ctx, *list, node, run);
      if (list->taken_over)
         replace_nodes(ctx, *list);
   }

   /* Mesa would begin a split loop as a strip, and miss values that follow the last vertex. */
   if (ctx->ExecuteFlag)
      execute(ctx, run);
   return true;
}

void _mesa_evaluators_take_over(gl_context *ctx)
{
   const vbo_save_context &save = ctx->vbo_context.save;
   VertexRun::Formats formats;
   const VertexRun run = VertexRun::gathered(save, save.copied.nr, formats);

   if (OpenList *list = get_open_list(ctx)) {
      list->taken_over = true;
      replace_nodes(ctx, *list);

      if (run.primitive_count == 1 && run.primitives->begin && !run.vertex_words) {
         start_run(ctx, *list, run.primitives->mode);
      } else {
         Record *record = create_copy(run);
         if (add_record(ctx, "glBegin", record))
            begin_anew(*list, *record);
      }
   }

   if (ctx->ExecuteFlag)
      execute(ctx, run);
}

void _mesa_evaluators_end_list(gl_context *ctx)
{
   OpenList *list = std::exchange(ctx->vbo_context.save.prim_store->evaluators, nullptr);
   if (list)
      drop_spares(*list);
   delete list;
}
