/* What a patched Mesa and the module call in each other, besides the GL entry points,
 * _mesa_init_eval and _mesa_free_eval_data. The patches in hooks/ give the reason for each.
 */
#pragma once

#include "main/mtypes.h"

#ifdef __cplusplus
extern "C" {
#endif

struct vbo_save_vertex_list;

/* Mesa calls the module. */

/** Draws the meshes that are waiting, if any. Here and in the next four, ctx->Evaluators is not
 * null. */
void _mesa_evaluators_flush(struct gl_context *ctx);

/** Whether the primitive of this glBegin may join what waits. If so, Mesa must not flush. */
bool _mesa_evaluators_continue(struct gl_context *ctx, GLenum mode);

/** If not: draws what must not wait beyond a glBegin. */
void _mesa_evaluators_begin(struct gl_context *ctx);

/** The last step of a glEnd. */
void _mesa_evaluators_end(struct gl_context *ctx, GLenum mode);

/** Precedes a value or a position that does not fit the vertex template. May change the template.
 */
void _mesa_evaluators_set_attribute(struct gl_context *ctx, unsigned attribute, GLenum type);

/** Gives the commands that are illegal between glBegin and glEnd an error that names them. */
void _mesa_evaluators_init_begin_end(struct _glapi_table *table);

/** Executes a record of _mesa_dlist_add_evaluator. Any context that shares the list may. */
void _mesa_evaluators_replay(struct gl_context *ctx, const void *record);

/* Mesa declares the other functions that compile the module's commands. */
void GLAPIENTRY save_EvalCoord1f(GLfloat u);
void GLAPIENTRY save_EvalCoord2f(GLfloat u, GLfloat v);
void GLAPIENTRY save_EvalCoord1fv(const GLfloat *u);
void GLAPIENTRY save_EvalCoord2fv(const GLfloat *u);
void GLAPIENTRY save_EvalPoint1(GLint i);
void GLAPIENTRY save_EvalPoint2(GLint i, GLint j);

/** Sees a vertex list just made of the gathered primitives. True if Mesa must not use it further.
 */
bool _mesa_evaluators_note_vertex_list(struct gl_context *ctx, struct vbo_save_vertex_list *node);

/** Compiles the gathered primitives, the last of which is open, in place of a vertex list. */
void _mesa_evaluators_take_over(struct gl_context *ctx);

/** Compiles a glEnd into the module's last record, if it can. */
bool _mesa_evaluators_save_end(struct gl_context *ctx);

/** Frees what the module kept for compiling a list. */
void _mesa_evaluators_end_list(struct gl_context *ctx);

/* Between the module and the code that guard_thunks.py generates in Mesa's build. */

/** Replaces the guarded commands in a copy of Mesa's dispatch table. */
void _mesa_evaluators_init_guard(struct _glapi_table *table);

/** Draws what waits in the current context, and returns Mesa's own table. */
const struct _glapi_table *_mesa_evaluators_pass_guard(void);

/* The module calls Mesa. */

/** Appends a record to the list being compiled, which frees it with free(). Returns its node. */
void *_mesa_dlist_add_evaluator(struct gl_context *ctx, void *record);

/** Puts a record into such a node, or in place of a vertex list, of the list being compiled. */
void _mesa_dlist_set_evaluator(struct gl_context *ctx, void *node, void *record);

/** Makes room for `size` floats of an attribute in immediate-mode vertices. */
void vbo_exec_evaluator_widen(struct gl_context *ctx, unsigned attribute, unsigned size);

/** Moves the vertex template's values to ctx->Current. No vertices are waiting. */
void vbo_exec_evaluator_empty_template(struct gl_context *ctx);

/** Draws a full immediate-mode buffer, and carries the open primitive over to the next. */
void vbo_exec_evaluator_wrap(struct gl_context *ctx);

#ifdef __cplusplus
}
#endif
