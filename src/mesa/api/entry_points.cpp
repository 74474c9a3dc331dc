/* SPDX-License-Identifier: MIT */
/* The GL functions, which take the place of Mesa's own in its dispatch tables.
 *
 * Domains and grids are floats, as Mesa's state is: the ends of a grid could not otherwise meet the
 * ends of a domain exactly.
 */
#include "../dlist/record.h"
#include "../exec/module.h"
#include "../release/release.h"

#include <climits>
#include <cstring>
#include <string_view>

using namespace evaluators;

namespace {

template <typename T>
MapArguments map1(GLenum target, T u1, T u2, GLint stride, GLint order, const T *points)
{
   return {1, target, {float(u1), float(u2), stride, order}, {}, points, std::is_same_v<T, double>};
}

template <typename T>
MapArguments map2(GLenum target, T u1, T u2, GLint ustride, GLint uorder, T v1, T v2, GLint vstride,
                  GLint vorder, const T *points)
{
   MapArguments arguments = map1(target, u1, u2, ustride, uorder, points);
   arguments.dimensions = 2;
   arguments.v = {float(v1), float(v2), vstride, vorder};
   return arguments;
}

template <typename T>
GridArguments grid(int dimensions, GLint un, T u1, T u2, GLint vn = 1, T v1 = 0, T v2 = 1)
{
   return {dimensions, {{un, float(u1), float(u2)}, {vn, float(v1), float(v2)}}};
}

ALWAYS_INLINE void evaluate(Point::Kind kind, uint8_t dimensions, double u, double v)
{
   GET_CURRENT_CONTEXT(ctx);
   if (unlikely(!ctx->Evaluators ||
                !ctx->Evaluators->primitive.try_to_queue({kind, dimensions, u, v})))
      execute(ctx, Point{kind, dimensions, u, v});
}

template <typename T>
void eval_coord1(T u)
{
   evaluate(Point::coordinates, 1, float(u), 0);
}

template <typename T>
void eval_coord2(T u, T v)
{
   evaluate(Point::coordinates, 2, float(u), float(v));
}

/* Mesa compiles these into lists by itself. */
void set_points(_glapi_table *table)
{
   SET_EvalCoord1f(table, eval_coord1<GLfloat>);
   SET_EvalCoord1d(table, eval_coord1<GLdouble>);
   SET_EvalCoord2f(table, eval_coord2<GLfloat>);
   SET_EvalCoord2d(table, eval_coord2<GLdouble>);
   SET_EvalCoord1fv(table, [](const GLfloat *u) { eval_coord1(u[0]); });
   SET_EvalCoord1dv(table, [](const GLdouble *u) { eval_coord1(u[0]); });
   SET_EvalCoord2fv(table, [](const GLfloat *u) { eval_coord2(u[0], u[1]); });
   SET_EvalCoord2dv(table, [](const GLdouble *u) { eval_coord2(u[0], u[1]); });
   SET_EvalPoint1(table, [](GLint i) { evaluate(Point::indices, 1, i, 0); });
   SET_EvalPoint2(table, [](GLint i, GLint j) { evaluate(Point::indices, 2, i, j); });
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and lists
#define FUNCTION(parameters, ...)                                                                  \
   +[] parameters {                                                                                \
      GET_CURRENT_CONTEXT(ctx);                                                                    \
      __VA_ARGS__;                                                                                 \
   }

#define COMMAND(Name, parameters, arguments, ...)                                                  \
   SET_##Name(table, compiles ? FUNCTION(parameters, __VA_ARGS__)                                  \
                              : FUNCTION(parameters, execute(ctx, "gl" #Name, arguments)))

#define MAP(Name, parameters, arguments)                                                           \
   COMMAND(Name, parameters, arguments, compile_map(ctx, Opcode::Name, arguments))

/* In a list, a valid one keeps Mesa's opcode. */
#define OTHER(Name, parameters, arguments, error, values)                                          \
   COMMAND(Name, parameters, arguments,                                                            \
           if (!compile_error(ctx, "gl" #Name, error)) save_##Name values)

#define GRID(Name, parameters, arguments, values)                                                  \
   OTHER(Name, parameters, arguments, arguments.check(), values)

#define COMMANDS(suffix, T)                                                                        \
   MAP(Map1##suffix, (GLenum target, T u1, T u2, GLint stride, GLint order, const T *points),      \
       map1(target, u1, u2, stride, order, points));                                               \
   MAP(Map2##suffix,                                                                               \
       (GLenum target, T u1, T u2, GLint ustride, GLint uorder, T v1, T v2, GLint vstride,         \
        GLint vorder, const T *points),                                                            \
       map2(target, u1, u2, ustride, uorder, v1, v2, vstride, vorder, points));                    \
   GRID(MapGrid1##suffix, (GLint un, T u1, T u2), grid(1, un, u1, u2), (un, u1, u2));              \
   GRID(MapGrid2##suffix, (GLint un, T u1, T u2, GLint vn, T v1, T v2),                            \
        grid(2, un, u1, u2, vn, v1, v2), (un, u1, u2, vn, v1, v2))

#define QUERIES(suffix, T)                                                                         \
   SET_GetMap##suffix(table,                                                                       \
                      FUNCTION((GLenum target, GLenum query, T * v),                               \
                               get_map(ctx, "glGetMap" #suffix, target, query, INT_MAX, v)));      \
   SET_GetnMap##suffix##ARB(                                                                       \
      table, FUNCTION((GLenum target, GLenum query, GLsizei size, T * v),                          \
                      get_map(ctx, "glGetnMap" #suffix "ARB", target, query, size, v)))
// NOLINTEND(bugprone-macro-parentheses)

/* Between glBegin and glEnd too, where they raise an error that names them. */
void set_commands(_glapi_table *table, bool compiles)
{
   COMMANDS(f, GLfloat);
   COMMANDS(d, GLdouble);
   OTHER(EvalMesh1, (GLenum mode, GLint i1, GLint i2), (Mesh{1, mode, i1, i2, 0, 0}), Error{},
         (mode, i1, i2));
   OTHER(EvalMesh2, (GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2),
         (Mesh{2, mode, i1, i2, j1, j2}), Error{}, (mode, i1, i2, j1, j2));
   QUERIES(iv, GLint);
   QUERIES(fv, GLfloat);
   QUERIES(dv, GLdouble);
}

/* So that tests and users can tell which driver they have. */
void add_to_version(gl_context *ctx)
{
   constexpr std::string_view suffix = " (evaluators " EVALUATORS_VERSION ")";
   if (!ctx->VersionString || strstr(ctx->VersionString, suffix.data()))
      return;
   const size_t length = strlen(ctx->VersionString);
   if (void *longer = realloc(ctx->VersionString, length + suffix.size() + 1)) {
      ctx->VersionString = static_cast<char *>(longer);
      memcpy(ctx->VersionString + length, suffix.data(), suffix.size() + 1);
   }
}

} // namespace

void _mesa_evaluators_init_dispatch(gl_context *ctx)
{
   add_to_version(ctx);
   if (ctx->API != API_OPENGL_COMPAT)
      return;

   const DispatchTables tables = dispatch_tables(ctx);
   for (_glapi_table *table : {tables.outside_begin_end, tables.begin_end}) {
      set_points(table);
      set_commands(table, false);
   }
   set_commands(tables.save, true);
}
