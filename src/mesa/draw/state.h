/* SPDX-License-Identifier: MIT */
/* Questions about GL state that more than one part of the key asks. */
#pragma once

#include "../release/mesa_headers.h"

#include <algorithm>

namespace evaluators {

template <class Array>
bool any_set(const Array &array)
{
   return std::any_of(std::begin(array), std::end(array), [](auto item) { return bool(item); });
}

inline bool is_filled(const gl_context *ctx)
{
   return ctx->Polygon.FrontMode == GL_FILL && ctx->Polygon.BackMode == GL_FILL;
}

/* Whether a strip differs from its lines: a pattern runs along it, and feedback marks its start. */
inline bool shows_line_strips(const gl_context *ctx)
{
   return ctx->Line.StippleFlag || ctx->RenderMode == GL_FEEDBACK;
}

inline bool provoking_vertex_is_last(const gl_context *ctx)
{
   return ctx->Light.ProvokingVertex == GL_LAST_VERTEX_CONVENTION;
}

/* info.writes_memory also counts transform feedback, which records a batch just as the loop. */
inline bool may_write_memory(const gl_program *program)
{
   const shader_info &info = program->info;
   return info.num_ssbos || info.num_abos || info.num_images || info.uses_bindless;
}

/* Whether it could show how often a vertex is shaded, or where in a draw. */
inline bool shader_tells_vertices_apart(const gl_context *ctx)
{
   const gl_program *vertex = ctx->VertexProgram._Current;
   return any_set(vertex->info.system_values_read) || may_write_memory(vertex);
}

inline bool has_primitives_query(const gl_context *ctx)
{
   return any_set(ctx->Query.PrimitivesGenerated);
}

inline bool has_statistics_query(const gl_context *ctx)
{
   return any_set(ctx->Query.pipeline_stats);
}

} // namespace evaluators
