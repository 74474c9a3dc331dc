/* SPDX-License-Identifier: MIT */
/* The planes of the view, in object coordinates. Mesa's derived state must be up to date. */
#pragma once

#include "evaluation/view.h"
#include "tessellation/mesh.h"

struct gl_context;

namespace evaluators {

/* The planes that clip a vertex. False, and `view` is not set, if they are not known. */
bool find_clipping_planes(const gl_context *ctx, View &view);

/* Planes such that a primitive wholly outside one of them has no effect at all. False, and `view`
 * is not set, if something could bring it back, count it or record it.
 */
bool find_culling_planes(const gl_context *ctx, Primitive primitive, View &view);

} // namespace evaluators
