/* SPDX-License-Identifier: MIT */
/* What the module keeps in a display list: the payloads of OPCODE_EVALUATOR. A record is replayed
 * like the direct calls, so each glCallList raises the errors and sees the state of that moment.
 * Mesa locks a list while it runs, so contexts in different threads can share them.
 *
 * Records hold glMap, errors and vertices. The other commands keep Mesa's own opcodes.
 */
#pragma once

#include "../exec/commands.h"
#include "vertex_run.h"

namespace evaluators {

/* A record's first word, which says what follows it. */
enum class Opcode : uint32_t { Map1f, Map1d, Map2f, Map2d, Error, Begin, Vertices };

/* These two also execute the command under GL_COMPILE_AND_EXECUTE. */

void compile_map(gl_context *ctx, Opcode opcode, const MapArguments &arguments);

/* Starts any command. Outside a primitive, the vertices before it are compiled first. If it comes
 * inside one or has an `error`, compiles that and returns true.
 */
bool compile_error(gl_context *ctx, const char *name, const Error &error);

/* Appends a copy. */
void store_vertices(gl_context *ctx, const VertexRun &run);

/* The list then owns `run`. */
void replace_vertex_list(gl_context *ctx, vbo_save_vertex_list *node, VertexRun *run);

void raise_list_out_of_memory(gl_context *ctx, const char *name);

void replay(gl_context *ctx, const void *record);
void destroy(const void *record);

} // namespace evaluators
