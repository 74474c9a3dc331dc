/* What a patched Mesa and the module call in each other, besides the GL entry points,
 * _mesa_init_eval and _mesa_free_eval_data. docs/porting.md gives the reason for each hook.
 */
#pragma once

#include <stdbool.h> // NOLINT(modernize-deprecated-headers): Mesa's C files include this

#ifdef __cplusplus
extern "C" {
#endif

struct gl_context;
struct _glapi_table;

/* Mesa calls the module. */

/** Draws the meshes that are waiting, if any. ctx->Evaluators is not null. */
void _mesa_evaluators_flush(struct gl_context *ctx);

/** Gives the commands that are illegal between glBegin and glEnd an error that names them. */
void _mesa_evaluators_init_begin_end(struct _glapi_table *table);

/** Executes a record of _mesa_dlist_add_evaluator. Any context that shares the list may. */
void _mesa_evaluators_replay(struct gl_context *ctx, const void *record);

/* The module calls Mesa. */

/** Appends a record to the list being compiled, which frees it with free(). False if it cannot. */
bool _mesa_dlist_add_evaluator(struct gl_context *ctx, void *record);

/** Makes room for `size` floats of an attribute in immediate-mode vertices. */
void vbo_exec_evaluator_widen(struct gl_context *ctx, unsigned attribute, unsigned size);

/** Draws a full immediate-mode buffer, and carries the open primitive over to the next. */
void vbo_exec_evaluator_wrap(struct gl_context *ctx);

#ifdef __cplusplus
}
#endif
