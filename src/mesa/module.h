/* The module's state in one context. */
#pragma once

#include "core/kernel_sets.h"
#include "core/map_arguments.h"
#include "core/tessellation.h"
#include "guard.h"
#include "stats.h"

/* Made by the first command that needs it, so programs without evaluators never pay for it. */
struct evaluators_module {
   evaluators::Evaluator evaluator;
   const evaluators::Kernels &kernels;
   gl_vertex_array_object *vao;
   bool force_literal;
   bool drawing = false; /* the batch, just now */
   evaluators::Guard guard;
   evaluators::Stats stats;

   /* What all meshes in the batch have in common. */
   int batch_dimensions = 0;
   evaluators::Primitive batch_primitive = evaluators::Primitive::points;
   evaluators::Layout batch_layout{};
   evaluators::Batch batch;

   evaluators_module(evaluators::Evaluator &&evaluator, const evaluators::Kernels &kernels,
                     gl_vertex_array_object *vao, bool force_literal);
};

namespace evaluators {

using Module = evaluators_module;

/* Mesa's slot for each Attribute. Its vbo module numbers these four alike. */
constexpr std::array<gl_vert_attrib, attribute_count> attribute_slots = {
   VERT_ATTRIB_POS, VERT_ATTRIB_NORMAL, VERT_ATTRIB_COLOR0, VERT_ATTRIB_TEX0};

Module *update_module(gl_context *ctx, const char *command);

/* The module, with the context's enables. Null after raising GL_OUT_OF_MEMORY for `command`. */
inline Module *get_module(gl_context *ctx, const char *command)
{
   /* Mesa sets this flag whenever an evaluator enable may have changed. */
   if (likely(ctx->Evaluators && !ctx->vbo_context.exec.eval.recalculate_maps))
      return ctx->Evaluators;
   return update_module(ctx, command);
}

inline Grid current_grid(const gl_context *ctx, int dimensions)
{
   const gl_eval_attrib &state = ctx->Eval;
   if (dimensions == 1)
      return {{state.MapGrid1un, state.MapGrid1u1, state.MapGrid1u2}, {}};
   return {{state.MapGrid2un, state.MapGrid2u1, state.MapGrid2u2},
           {state.MapGrid2vn, state.MapGrid2v1, state.MapGrid2v2}};
}

} // namespace evaluators
