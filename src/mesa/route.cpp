#include "route.h"

#include "mesa_headers.h"

#include <algorithm>

namespace evaluators {
namespace {

template <class Array>
bool any_set(const Array &array)
{
   return std::any_of(std::begin(array), std::end(array), [](auto item) { return bool(item); });
}

/* info.writes_memory also counts transform feedback, which records a batch just as the loop. */
bool may_write_memory(const shader_info &info)
{
   return info.num_ssbos || info.num_abos || info.num_images || info.uses_bindless;
}

bool reads_primitive_id(const gl_program *program)
{
   return program && (program->info.inputs_read & VARYING_BIT_PRIMITIVE_ID ||
                      BITSET_TEST(program->info.system_values_read, SYSTEM_VALUE_PRIMITIVE_ID));
}

/* Mesa's vertex template, if it has the flag, is newer than ctx->Current. */
bool edge_flag(const gl_context *ctx)
{
   const auto &vtx = ctx->vbo_context.exec.vtx;
   return (vtx.attr[VBO_ATTRIB_EDGEFLAG].size ? vtx.attrptr[VBO_ATTRIB_EDGEFLAG]->f
                                              : ctx->Current.Attrib[VERT_ATTRIB_EDGEFLAG][0]) != 0;
}

} // namespace

const char *describe(Obstacle obstacle)
{
   constexpr std::array<const char *, size_t(Obstacle::count)> texts = {
      "MESA_EVAL_DEBUG=literal",
      "selection on a GPU",
      "a geometry or tessellation shader",
      "the fragment shader reads gl_PrimitiveID",
      "the vertex shader reads gl_VertexID or the like, or writes memory",
      "a pipeline statistics query",
      "a line strip that is too long for one draw, under stipple or feedback",
      "unfilled polygons with the edge flag off",
      "a small mesh just after plain vertices",
   };
   return texts[size_t(obstacle)];
}

std::optional<Obstacle> find_obstacle(const gl_context *ctx, Primitive primitive)
{
   const gl_program *vertex = ctx->VertexProgram._Current;

   /* It is a geometry shader, with vertices of its own. */
   if (_mesa_hw_select_enabled(ctx))
      return Obstacle::gpu_selection;

   /* Primitive IDs start again at each glBegin. */
   if (ctx->GeometryProgram._Current || ctx->TessEvalProgram._Current)
      return Obstacle::geometry_stage;
   if (reads_primitive_id(ctx->FragmentProgram._Current))
      return Obstacle::primitive_id;

   /* A batch shades a grid point once, where the loop shades it twice. */
   if (any_set(vertex->info.system_values_read) || may_write_memory(vertex->info))
      return Obstacle::vertex_identity;
   if (counts_statistics(ctx))
      return Obstacle::statistics_query;

   /* Mesa treats a current edge flag and one in the vertex differently. */
   if (primitive >= Primitive::triangles && !is_filled(ctx) && !edge_flag(ctx))
      return Obstacle::edge_flag;

   return std::nullopt;
}

bool numbers_primitives(const gl_context *ctx)
{
   const gl_program *vertex = ctx->VertexProgram._Current;
   return reads_primitive_id(ctx->FragmentProgram._Current) ||
          reads_primitive_id(ctx->GeometryProgram._Current) ||
          reads_primitive_id(ctx->TessEvalProgram._Current) ||
          reads_primitive_id(ctx->TessCtrlProgram._Current) ||
          (vertex && (BITSET_TEST(vertex->info.system_values_read, SYSTEM_VALUE_DRAW_ID) ||
                      BITSET_TEST(vertex->info.system_values_read, SYSTEM_VALUE_BASE_VERTEX)));
}

bool reads_materials(const gl_context *ctx)
{
   const auto reads = [](const gl_program *program) {
      return program && program->Parameters && program->Parameters->StateFlags & _NEW_MATERIAL;
   };
   return (ctx->VertexProgram._VPMode != VP_MODE_FF && reads(ctx->VertexProgram._Current)) ||
          reads(ctx->FragmentProgram._Current) || reads(ctx->GeometryProgram._Current) ||
          reads(ctx->TessEvalProgram._Current) || reads(ctx->TessCtrlProgram._Current);
}

bool shows_line_strips(const gl_context *ctx)
{
   return ctx->Line.StippleFlag || ctx->RenderMode == GL_FEEDBACK;
}

bool is_filled(const gl_context *ctx)
{
   return ctx->Polygon.FrontMode == GL_FILL && ctx->Polygon.BackMode == GL_FILL;
}

bool counts_primitives(const gl_context *ctx)
{
   return any_set(ctx->Query.PrimitivesGenerated);
}

bool counts_statistics(const gl_context *ctx)
{
   return any_set(ctx->Query.pipeline_stats);
}

bool hides_joints(const gl_context *ctx)
{
   return ctx->RenderMode == GL_RENDER && is_filled(ctx) && !ctx->Polygon.SmoothFlag &&
          !ctx->ConservativeRasterization && !ctx->IntelConservativeRasterization &&
          !counts_primitives(ctx) && !ctx->TransformFeedback.CurrentObject->Active;
}

bool takes_quads_apart(const gl_context *ctx)
{
   /* The mode of a side that is culled does not count. */
   const gl_polygon_attrib &polygon = ctx->Polygon;
   const auto unfilled = [&](GLenum mode, GLenum side) {
      return (mode == GL_LINE || mode == GL_POINT) &&
             (!polygon.CullFlag || polygon.CullFaceMode == (side == GL_FRONT ? GL_BACK : GL_FRONT));
   };
   return unfilled(polygon.FrontMode, GL_FRONT) || unfilled(polygon.BackMode, GL_BACK);
}

bool outlines_are_lines(const gl_context *ctx, bool one_color_each)
{
   const gl_polygon_attrib &polygon = ctx->Polygon;
   return ctx->RenderMode == GL_RENDER && polygon.FrontMode == GL_LINE &&
          polygon.BackMode == GL_LINE && !polygon.CullFlag && !polygon.OffsetLine &&
          !polygon.StippleFlag && !ctx->Line.StippleFlag &&
          !(ctx->Light.Enabled && ctx->Light.Model.TwoSide) &&
          (ctx->Light.ShadeModel == GL_SMOOTH || one_color_each) && !counts_primitives(ctx) &&
          ctx->FragmentProgram._Current == ctx->FragmentProgram._TexEnvProgram;
}

bool takes_last_vertex(const gl_context *ctx)
{
   return ctx->Light.ProvokingVertex == GL_LAST_VERTEX_CONVENTION;
}

/* Without a depth buffer, llvmpipe draws some pairs of separate triangles as a rectangle, by other
 * arithmetic.
 */
bool may_separate_triangles(const gl_context *ctx)
{
   return takes_last_vertex(ctx) && ctx->DrawBuffer->Visual.depthBits > 0;
}

} // namespace evaluators
