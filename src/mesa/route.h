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
   gpu_selection,
   geometry_stage,
   primitive_id,
   vertex_identity,
   statistics_query,
   long_strip,
   edge_flag,
   plain_vertices,
   count,
};

const char *describe(Obstacle obstacle);

std::optional<Obstacle> find_obstacle(const gl_context *ctx, Primitive primitive);

/* Whether a shader reads gl_PrimitiveID, gl_DrawID or gl_BaseVertex. */
bool numbers_primitives(const gl_context *ctx);

/* Whether a program reads a material, which Mesa does not keep up to date within its buffer. */
bool reads_materials(const gl_context *ctx);

/* Whether a strip differs from its lines: a pattern runs along it, and feedback marks its start. */
bool shows_line_strips(const gl_context *ctx);

bool is_filled(const gl_context *ctx);

/* Whether a query of this kind is active. */
bool counts_primitives(const gl_context *ctx);
bool counts_statistics(const gl_context *ctx);

/* Whether a quad without area has no effect. */
bool hides_joints(const gl_context *ctx);

/* Whether Gallium's draw module sends every quad through its stages. */
bool takes_quads_apart(const gl_context *ctx);

/* Whether, under the fixed function, all that those stages make of a quad is its four lines. */
bool outlines_are_lines(const gl_context *ctx, bool one_color_each);

/* Whether the provoking vertex is a primitive's last. */
bool takes_last_vertex(const gl_context *ctx);

/* Whether separate triangles, each with its newest vertex last, give what a strip or a fan does. */
bool may_separate_triangles(const gl_context *ctx);

} // namespace evaluators
