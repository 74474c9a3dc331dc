/* glEvalMesh: its errors, and the start of its two routes. */
#include "commands.h"
#include "draw.h"
#include "immediate.h"
#include "throttle.h"

namespace evaluators {
namespace {

/* The literal route, as a sink for run_loop(). */
struct ImmediateSink {
   gl_context *ctx;
   Module &module;
   int dimensions;
   Grid grid;
   Throttle throttle{ctx};

   void begin(Primitive primitive)
   {
      _mesa_Begin(GLenum(primitive));
      module.stats.literal_draws++;
   }

   void point(int i, int j)
   {
      Vertex vertex;
      module.evaluator.evaluate_point(dimensions, grid, i, j, vertex);
      emit_vertex(ctx, module.evaluator.layout(dimensions), vertex);
      module.stats.literal_vertices++;
      throttle.add(1);
   }

   static void end() { _mesa_End(); }
};

void run_literally(gl_context *ctx, Module &module, const Mesh &mesh, Obstacle reason)
{
   ImmediateSink sink = {ctx, module, mesh.dimensions, current_grid(ctx, mesh.dimensions)};
   run_loop(mesh, sink);
   module.stats.literal_meshes[size_t(reason)]++;
}

/* Any change of state would have flushed the batch, so what held for its meshes still holds. */
bool continues_batch(const Module &module, const Mesh &mesh)
{
   return !module.batch.empty() && module.batch_dimensions == mesh.dimensions &&
          module.batch_primitive == mesh.primitive();
}

/* Draws all that waits, and leaves Mesa's vertex template empty. From then on, setting a current
 * value or material has to grow the template, and the hook there flushes the batch in time.
 */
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

void add_to_batch(gl_context *ctx, Module &module, const Mesh &mesh)
{
   const Grid grid = current_grid(ctx, mesh.dimensions);
   Throttle throttle(ctx);
   for_each_tile(mesh, [&](const Tile &tile) {
      if (!module.batch.has_room_for(tile.shape))
         draw_batch(ctx, module);
      module.batch.append(module.evaluator, mesh.dimensions, grid, tile);
      throttle.add(tile.shape.vertex_count());
   });
   module.stats.batched_meshes++;

   /* Where Mesa reorders draws, only the second flag stops an array draw from overtaking ours. */
   ctx->Driver.NeedFlush |=
      FLUSH_STORED_VERTICES | (ctx->_AllowDrawOutOfOrder ? FLUSH_UPDATE_CURRENT : 0);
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

   if (!continues_batch(*module, mesh)) {
      if (refuse_to_begin(ctx, name, mesh))
         return;

      module->guard.raise(ctx);
      if (const auto obstacle = module->force_literal ? Obstacle::debug_option
                                                      : find_obstacle(ctx, mesh.primitive())) {
         run_literally(ctx, *module, mesh, *obstacle);
         return;
      }

      flush_all(ctx);
      module->batch_dimensions = mesh.dimensions;
      module->batch_primitive = mesh.primitive();
      module->batch_layout = module->evaluator.layout(mesh.dimensions);
   }
   add_to_batch(ctx, *module, mesh);
}

} // namespace evaluators
