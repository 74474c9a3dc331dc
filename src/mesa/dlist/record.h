/* What the module keeps in a display list: the payloads of OPCODE_EVALUATOR. A record is replayed
 * like the direct calls, so each glCallList raises the errors and sees the state of that moment.
 * Records never change once their list has ended, so contexts in different threads can share them.
 *
 * glEvalCoord and glEvalPoint keep Mesa's own opcodes.
 */
#pragma once

#include "../exec/commands.h"
#include "vertex_run.h"

namespace evaluators {

/* A record's first word. The command's arguments follow it, good or bad. */
enum class Opcode : uint32_t {
   Map1f,
   Map1d,
   Map2f,
   Map2d,
   MapGrid1f,
   MapGrid1d,
   MapGrid2f,
   MapGrid2d,
   EvalMesh1,
   EvalMesh2,
   Begin,
   Vertices, /* a pointer to a VertexRun */
};

/* These also execute the command under GL_COMPILE_AND_EXECUTE. T is GridArguments or Mesh. */
template <typename T>
void compile(gl_context *ctx, Opcode opcode, const T &arguments);
void compile(gl_context *ctx, Opcode opcode, const MapArguments &arguments);

/* Appends a copy. */
void store_vertices(gl_context *ctx, const VertexRun &run);

/* The list then owns `run`. */
void replace_vertex_list(gl_context *ctx, vbo_save_vertex_list *node, VertexRun *run);

void raise_list_out_of_memory(gl_context *ctx, const char *name);

void replay(gl_context *ctx, const void *record);
void destroy(const void *record);

} // namespace evaluators
