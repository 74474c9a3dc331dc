/* glEvalMesh: its errors, and the start of its two routes. */
#include "clipping.h"
#include "commands.h"
#include "draw.h"
#include "literal.h"
#include "throttle.h"

namespace evaluators {
namespace {

bool is_outside(Module &module, const Mesh &mesh, const Grid &grid, const View &view)
{
   const bool unseen = Internals::is_outside(module.evaluator, mesh.dimensions, grid,
                                             mesh.columns(), mesh.rows(), view);
   module.stats.unseen_meshes += unseen;
   return unseen;
}

bool may_skip(const gl_context *ctx, const Module &module, const Mesh &mesh, View &limits)
{
   return !module.debug.no_cull && !module.debug.literal &&
          find_limits_of_sight(ctx, mesh.primitive(), limits);
}

void run_literally(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid,
                   Obstacle reason)
{
   View limits;
   if (reason != Obstacle::plain_vertices && may_skip(ctx, module, mesh, limits) &&
       is_outside(module, mesh, grid, limits))
      return;

   emit_loop(ctx, module, mesh, grid);
   module.stats.literal_meshes[size_t(reason)]++;
}

/* Any change of state would have flushed the batch, so what held for its meshes still holds. */
bool continues_batch(const Module &module, const Mesh &mesh)
{
   return (!module.batch.empty() || module.sight == Sight::limited) &&
          module.batch.dimensions == mesh.dimensions && module.batch.primitive == mesh.primitive();
}

/* Draws all that waits, and leaves Mesa's vertex template empty: see inputs.h. */
void flush_all(gl_context *ctx)
{
   if (ctx->Driver.NeedFlush || ctx->vbo_context.exec.vtx.vertex_size)
      vbo_exec_FlushVertices(ctx, FLUSH_STORED_VERTICES);
}

/* Raises the error that glBegin would, and returns whether there was one. */
bool refuse_to_begin(gl_context *ctx, const char *name, const Mesh &mesh)
{
   if (ctx->NewState)
      _mesa_update_state(ctx);

   const GLenum error = _mesa_valid_prim_mode(ctx, GLenum(mesh.primitive()));
   if (error) {
      _mesa_error(ctx, error, "%s(mode = 0x%04x: %s)", name, mesh.mode,
                  error == GL_INVALID_FRAMEBUFFER_OPERATION
                     ? "the framebuffer is incomplete"
                     : "the current programs or transform feedback cannot draw it");
   }
   return error;
}

bool is_out_of_sight(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid)
{
   if (module.sight == Sight::unknown) {
      module.sight =
         may_skip(ctx, module, mesh, module.limits_of_sight) ? Sight::limited : Sight::unlimited;
      await_flush(ctx);
   }
   return module.sight == Sight::limited && is_outside(module, mesh, grid, module.limits_of_sight);
}

void add_to_batch(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid)
{
   Throttle throttle(ctx);
   for_each_tile(mesh, [&](const Tile &tile) {
      if (!module.batch.has_room_for(tile.shape))
         draw_batch(ctx, module);
      module.batch.append(module.evaluator, grid, tile);
      note_tile(ctx, module, tile.shape);
      throttle.add(tile.shape.vertex_count());
   });
   module.stats.batched_meshes++;
}

/* Each part of a strip that is cut would start anew. */
bool shows_cuts(const gl_context *ctx, const Module &module, const Mesh &mesh)
{
   if (mesh.mode != GL_LINE || !shows_line_strips(ctx))
      return false;
   const int64_t longest = current_driver(ctx, module).longest_draw(Primitive::line_strip);
   return std::max(mesh.columns().count, mesh.rows().count) >
          std::min<int64_t>(longest, longest_strip);
}

std::optional<Obstacle> choose_route(const gl_context *ctx, Module &module, const Mesh &mesh)
{
   if (module.debug.literal)
      return Obstacle::debug_option;
   if (shows_cuts(ctx, module, mesh))
      return Obstacle::long_strip;
   if (joins_plain_vertices(ctx, module.among_plain, mesh))
      return Obstacle::plain_vertices;
   return find_obstacle(ctx, mesh.primitive());
}

} // namespace

void execute(gl_context *ctx, const char *name, const Mesh &mesh)
{
   if (refuse_inside_begin_end(ctx, name) || raise(ctx, name, mesh.check_mode()))
      return;

   Module *module = get_module(ctx, name);
   if (!module || !module->evaluator.layout(mesh.dimensions)[position] || !mesh.begins())
      return;

   if (unlikely(mesh.too_large())) {
      _mesa_error(ctx, GL_OUT_OF_MEMORY,
                  "%s(i1 = %d, i2 = %d, j1 = %d, j2 = %d: more than 2^31 grid points)", name,
                  mesh.i1, mesh.i2, mesh.j1, mesh.j2);
      return;
   }

   const Grid grid = current_grid(ctx, mesh.dimensions);
   if (!continues_batch(*module, mesh) || shows_cuts(ctx, *module, mesh)) {
      if (refuse_to_begin(ctx, name, mesh))
         return;

      module->guard.raise(ctx);
      if (const auto obstacle = choose_route(ctx, *module, mesh)) {
         _mesa_evaluators_flush(ctx);
         run_literally(ctx, *module, mesh, grid, *obstacle);
         return;
      }

      flush_all(ctx);
      open_batch(ctx, *module, mesh.dimensions, mesh.primitive());
   }
   if (!is_out_of_sight(ctx, *module, mesh, grid))
      add_to_batch(ctx, *module, mesh, grid);
}

} // namespace evaluators
