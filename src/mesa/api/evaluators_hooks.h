/* SPDX-License-Identifier: MIT */
/* The hooks that a patched Mesa calls in the module, and what the module calls in Mesa. Mesa's
 * main/eval.h includes this.
 */
#pragma once

struct gl_context;
struct _glapi_table;
struct vbo_save_vertex_list;

#ifdef __cplusplus
extern "C" {
#endif

/** End _mesa_init_eval, and start _mesa_free_eval_data. */
void _mesa_evaluators_create_context(struct gl_context *ctx);
void _mesa_evaluators_destroy_context(struct gl_context *ctx);

/** Follows whenever Mesa has filled a dispatch table. Puts in the module's commands. */
void _mesa_evaluators_init_dispatch(struct gl_context *ctx);

/** Draws the current context's pending vertices, before a call of the window system. */
void _mesa_evaluators_flush_current_context(void);

/* Immediate mode. Mesa calls these four only if ctx->Evaluators is not null. */

/** Starts vbo_exec_FlushVertices: closes an open batch. */
void _mesa_evaluators_flush(struct gl_context *ctx, GLbitfield flags);

/** Follows the checks of glBegin. True if a batch stays open, and then Mesa must not flush. */
bool _mesa_evaluators_begin(struct gl_context *ctx, GLenum mode);

/** Starts a legal glEnd. True if Mesa is then to draw its buffer, as if it were full. */
bool _mesa_evaluators_end(struct gl_context *ctx);

/** Precedes a value or a position that does not fit the vertex template. May change the template.
 */
void _mesa_evaluators_fixup_vertex(struct gl_context *ctx, unsigned attribute, unsigned size,
                                   GLenum type);

/* Display lists. */

/** Starts compile_vertex_list. True if the module has stored the vertices in place of Mesa. */
bool _mesa_evaluators_compile_vertex_list(struct gl_context *ctx);

/** Turns an OPCODE_VERTEX_LIST_LOOPBACK into an OPCODE_EVALUATOR. False after GL_OUT_OF_MEMORY. */
bool _mesa_evaluators_read_back(struct gl_context *ctx, struct vbo_save_vertex_list *node);

/** For the payload of an OPCODE_EVALUATOR. Any context that shares the list may call them. */
void _mesa_evaluators_replay(struct gl_context *ctx, const void *record);
void _mesa_evaluators_destroy_record(const void *record);

/* What the patches add to Mesa for the module to call. */

/** Makes room for `size` floats of an attribute in the vertex template. */
void vbo_exec_evaluator_widen(struct gl_context *ctx, unsigned attribute, unsigned size);

/** Draws a full buffer, and carries the open primitive over to the next. */
void vbo_exec_evaluator_wrap(struct gl_context *ctx);

/** FLUSH_STORED_VERTICES, also inside a primitive that has no vertex yet. */
void vbo_exec_evaluator_flush(struct gl_context *ctx);

/** Appends an OPCODE_EVALUATOR, and returns its payload or NULL. */
void *_mesa_dlist_alloc_evaluator(struct gl_context *ctx, unsigned bytes);

/** Turns a vertex list into an OPCODE_EVALUATOR, and returns its payload. */
void *_mesa_dlist_replace_vertex_list(struct gl_context *ctx, struct vbo_save_vertex_list *node);

/** The most vertices at the end of a split primitive that may draw nothing yet. */
#define VBO_SAVE_TAIL_VERTICES 5u

/* Between the module and the code that flush_table.py generates in Mesa's build. */

/** Replaces the commands that must flush in a copy of Mesa's dispatch table. */
void _mesa_evaluators_init_flush_table(struct _glapi_table *table);

/** These draw the current context's pending vertices, and return Mesa's own table. */
const struct _glapi_table *_mesa_evaluators_before_command(void);
const struct _glapi_table *_mesa_evaluators_before_use_program(GLuint program);

#ifdef __cplusplus
}
#endif
