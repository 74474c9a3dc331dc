/* When a batch could be told apart from the specification's loop. Mesa's derived state must be up
 * to date.
 */
#pragma once

#include "core/tessellation.h"

#include <optional>

struct gl_context;

namespace evaluators {

/* Why a mesh takes the literal route. */
enum class Obstacle : uint8_t {
   debug_option,
   render_mode,
   geometry_stage,
   primitive_id,
   vertex_identity,
   statistics_query,
   line_stipple,
   edge_flag,
   count,
};

const char *describe(Obstacle obstacle);

std::optional<Obstacle> find_obstacle(const gl_context *ctx, Primitive primitive);

/* Whether any of the current shaders does. */
bool reads_primitive_id(const gl_context *ctx);

/* Whether quad strips may be joined by quads without area, provided that no vertex is clipped by
 * the view volume of ctx->_ModelProjectMatrix.
 */
bool may_join_strips(const gl_context *ctx);

} // namespace evaluators
