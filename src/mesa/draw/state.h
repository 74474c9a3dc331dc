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

inline bool has_primitives_query(const gl_context *ctx)
{
   return any_set(ctx->Query.PrimitivesGenerated);
}

inline bool has_statistics_query(const gl_context *ctx)
{
   return any_set(ctx->Query.pipeline_stats);
}

} // namespace evaluators
