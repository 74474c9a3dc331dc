/* What a patched Mesa calls in the module, besides the GL entry points, _mesa_init_eval and
 * _mesa_free_eval_data. Mesa's main/eval.h includes this, or else defines each as a no-op. It also
 * declares what the module calls in Mesa.
 */
#pragma once

struct gl_context;
struct _glapi_table;
struct vbo_save_vertex_list;

#ifdef __cplusplus
extern "C" {
#endif

#define MESA_HAS_EVALUATORS true
#define MESA_EVALUATORS_VERSION " (evaluators " EVALUATORS_VERSION ")"

/* Immediate mode. Mesa calls these four only if ctx->Evaluators is not null. */

/** Starts vbo_exec_FlushVertices: closes an open batch. */
void _mesa_evaluators_flush(struct gl_context *ctx, GLbitfield flags);

/** Follows the checks of glBegin. True if a batch stays open, and then Mesa must not flush. */
bool _mesa_evaluators_begin(struct gl_context *ctx, GLenum mode);

/** Follows the check of glEnd. True if Mesa is then to draw its buffer, as if it were full. */
bool _mesa_evaluators_end(struct gl_context *ctx);

/** Precedes a value or a position that does not fit the vertex template. May change the template.
 */
void _mesa_evaluators_fixup_vertex(struct gl_context *ctx, unsigned attribute, unsigned size,
                                   GLenum type);

/** Gives the commands that are illegal between glBegin and glEnd an error that names them. */
void _mesa_evaluators_init_begin_end(struct _glapi_table *table);

/* Display lists. */

/** Starts compile_vertex_list. True if the module has stored the vertices in place of Mesa. */
bool _mesa_evaluators_compile_vertex_list(struct gl_context *ctx);

/** For a glMapGrid or glEvalMesh inside a primitive, or with fewer than one segment. Compiles an
 * error that names the command, and returns true.
 */
bool _mesa_evaluators_compile_error(struct gl_context *ctx, const char *name, GLint un, GLint vn);

/** Turns an OPCODE_VERTEX_LIST_LOOPBACK into an OPCODE_EVALUATOR. False after GL_OUT_OF_MEMORY. */
bool _mesa_evaluators_read_back(struct gl_context *ctx, struct vbo_save_vertex_list *node);

/** For the payload of an OPCODE_EVALUATOR. Any context that shares the list may call them. */
void _mesa_evaluators_replay(struct gl_context *ctx, const void *record);
void _mesa_evaluators_destroy_record(const void *record);

/* Between the module and the code that flush_table.py generates in Mesa's build. */

/** Replaces the commands that must flush in a copy of Mesa's dispatch table. */
void _mesa_evaluators_init_flush_table(struct _glapi_table *table);

/** These draw the current context's pending vertices, and return Mesa's own table. */
const struct _glapi_table *_mesa_evaluators_before_command(void);
const struct _glapi_table *_mesa_evaluators_before_use_program(GLuint program);

#ifdef __cplusplus
}
#endif
