/* SPDX-License-Identifier: MIT */
/* Recovers the calls from which Mesa has compiled a vertex list. */
#pragma once

#include "vertex_run.h"

namespace evaluators {

/* The result is for free(). It is null when out of memory. */
VertexRun *read_vertex_list(gl_context *ctx, const vbo_save_vertex_list &node);

} // namespace evaluators
