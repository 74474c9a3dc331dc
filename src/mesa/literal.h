/* The literal route: the specification's loop, through Mesa's immediate-mode buffer. */
#pragma once

#include "module.h"

namespace evaluators {

/* Whether a mesh is too small to pay for leaving Mesa's buffer. Ask once for each. */
bool joins_plain_vertices(const gl_context *ctx, AmongPlain &run, const Mesh &mesh);

void emit_loop(gl_context *ctx, Module &module, const Mesh &mesh, const Grid &grid);

} // namespace evaluators
