#include "literal.h"

#include "immediate.h"
#include "route.h"
#include "throttle.h"

namespace evaluators {
namespace {

/* Going from Mesa's buffer to a batch and back costs about as much as this many of the loop's
 * vertices. So that many stay in the buffer, after each plain primitive.
 */
constexpr int worth_a_batch = 128;

/* For run_loop(). */
template <class Emit>
struct Sink {
   Stats &stats;
   const Emit &emit;

   void begin(Primitive primitive)
   {
      _mesa_Begin(GLenum(primitive));
      stats.literal_draws++;
   }

   void point(int i, int j)
   {
      emit(i, j);
      stats.literal_vertices++;
   }

   static void end() { _mesa_End(); }
};

template <class Emit>
void for_each_vertex(const Mesh &mesh, Stats &stats, const Emit &emit)
{
   Sink<Emit> sink = {stats, emit};
   run_loop(mesh, sink);
}

void emit_small(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid)
{
   std::array<std::array<Vec4, worth_a_batch + array_slack>, attribute_count> values;
   const Span columns = mesh.columns();
   module.evaluator.evaluate_grid(
      mesh.dimensions, grid, columns, mesh.rows(),
      {values[0].data(), values[1].data(), values[2].data(), values[3].data()});

   const Layout &layout = module.evaluator.layout(mesh.dimensions);
   for_each_vertex(mesh, module.stats, [&](int i, int j) {
      const int64_t k = (j - mesh.j1) * columns.count + (i - mesh.i1);
      Vertex vertex;
      for (int attribute = 0; attribute < attribute_count; attribute++) {
         if (layout[attribute])
            vertex[attribute] = values[attribute][k];
      }
      emit_vertex(ctx, layout, vertex);
   });
}

void emit_large(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid)
{
   const Layout &layout = module.evaluator.layout(mesh.dimensions);
   Throttle throttle(ctx);
   for_each_vertex(mesh, module.stats, [&](int i, int j) {
      Vertex vertex;
      module.evaluator.evaluate_point(mesh.dimensions, grid, i, j, vertex);
      emit_vertex(ctx, layout, vertex);
      throttle.add(1);
   });
}

} // namespace

bool joins_plain_vertices(const gl_context *ctx, AmongPlain &run, const Mesh &mesh)
{
   /* Near the end of its buffer, Mesa would split a strip. */
   const auto &vtx = ctx->vbo_context.exec.vtx;
   if (!vtx.vert_count || vtx.vert_count + worth_a_batch >= vtx.max_vert)
      return false;
   if (vtx.vert_count != run.buffer_end)
      run.vertices = 0;
   const int visits = mesh.dimensions == 2 && mesh.mode != GL_POINT ? 2 : 1;
   run.vertices += visits * mesh.columns().count * mesh.rows().count;
   return run.vertices <= worth_a_batch;
}

void emit_loop(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid)
{
   /* Mesa's template may hold a newer one. */
   if (ctx->vbo_context.exec.vtx.enabled & (VBO_ATTRIBS_MATERIALS | VERT_BIT_COLOR0) &&
       reads_materials(ctx))
      vbo_exec_FlushVertices(ctx, FLUSH_STORED_VERTICES);

   if (!module.debug.literal && mesh.columns().count * mesh.rows().count <= worth_a_batch)
      emit_small(ctx, module, mesh, grid);
   else
      emit_large(ctx, module, mesh, grid);
   module.among_plain.buffer_end = ctx->vbo_context.exec.vtx.vert_count;
}

} // namespace evaluators
