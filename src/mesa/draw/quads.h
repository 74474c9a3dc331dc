/* SPDX-License-Identifier: MIT */
/* What a filled mesh becomes on zink, which draws quads through a geometry shader of its own. That
 * shader is slow, and its outlines are lines that have no face. Both paths ask these questions.
 */
#pragma once

#include "driver.h"
#include "tessellation/indexer.h"

namespace evaluators {

/* What glEvalMesh2(GL_FILL) draws: quad strips, unless the user has asked for stock Mesa's triangle
 * strips, or the driver would draw quads wrongly.
 */
Primitive choose_fill(gl_context *ctx, const Driver &driver);

/* A form for a mesh's quad strips that gives just what the driver's shader would, if there is such
 * a shader and such a form. Mesa's derived state must be up to date.
 */
std::optional<IndexForm> form_without_quads(const gl_context *ctx, const Driver &driver);

} // namespace evaluators
