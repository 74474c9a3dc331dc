/* The GL functions, under the names that Mesa's dispatch tables expect. Mesa itself turns
 * glEvalCoord*d into glEvalCoord*f.
 *
 * Domains and grids are floats, as Mesa's state is: the ends of a grid could not otherwise meet the
 * ends of a domain exactly.
 */
#include "../dlist/record.h"
#include "../exec/module.h"

#include <climits>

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

} // namespace

#define COMMAND(Name, parameters, ...)                                                             \
   void GLAPIENTRY _mesa_##Name parameters                                                         \
   {                                                                                               \
      GET_CURRENT_CONTEXT(ctx);                                                                    \
      execute(ctx, "gl" #Name, __VA_ARGS__);                                                       \
   }

/* glMap also has a function that compiles it into a list. The other commands keep Mesa's. */
#define MAP_COMMAND(Name, parameters, arguments)                                                   \
   COMMAND(Name, parameters, arguments)                                                            \
   void GLAPIENTRY save_##Name parameters                                                          \
   {                                                                                               \
      GET_CURRENT_CONTEXT(ctx);                                                                    \
      compile_map(ctx, Opcode::Name, arguments);                                                   \
   }

// NOLINTBEGIN(bugprone-macro-parentheses): T is a type
#define MAP_COMMANDS(suffix, T)                                                                    \
   MAP_COMMAND(Map1##suffix,                                                                       \
               (GLenum target, T u1, T u2, GLint stride, GLint order, const T *points),            \
               map1(target, u1, u2, stride, order, points))                                        \
   MAP_COMMAND(Map2##suffix,                                                                       \
               (GLenum target, T u1, T u2, GLint ustride, GLint uorder, T v1, T v2, GLint vstride, \
                GLint vorder, const T *points),                                                    \
               map2(target, u1, u2, ustride, uorder, v1, v2, vstride, vorder, points))             \
   COMMAND(MapGrid1##suffix, (GLint un, T u1, T u2), grid(1, un, u1, u2))                          \
   COMMAND(MapGrid2##suffix, (GLint un, T u1, T u2, GLint vn, T v1, T v2),                         \
           grid(2, un, u1, u2, vn, v1, v2))

#define QUERIES(suffix, T)                                                                         \
   void GLAPIENTRY _mesa_GetMap##suffix(GLenum target, GLenum query, T *v)                         \
   {                                                                                               \
      GET_CURRENT_CONTEXT(ctx);                                                                    \
      get_map(ctx, "glGetMap" #suffix, target, query, INT_MAX, v);                                 \
   }                                                                                               \
   void GLAPIENTRY _mesa_GetnMap##suffix##ARB(GLenum target, GLenum query, GLsizei bufSize, T *v)  \
   {                                                                                               \
      GET_CURRENT_CONTEXT(ctx);                                                                    \
      get_map(ctx, "glGetnMap" #suffix "ARB", target, query, bufSize, v);                          \
   }
// NOLINTEND(bugprone-macro-parentheses)

MAP_COMMANDS(f, GLfloat)
MAP_COMMANDS(d, GLdouble)

COMMAND(EvalMesh1, (GLenum mode, GLint i1, GLint i2), Mesh{1, mode, i1, i2, 0, 0})
COMMAND(EvalMesh2, (GLenum mode, GLint i1, GLint i2, GLint j1, GLint j2),
        Mesh{2, mode, i1, i2, j1, j2})

QUERIES(iv, GLint)
QUERIES(fv, GLfloat)
QUERIES(dv, GLdouble)

void GLAPIENTRY _mesa_EvalCoord1f(GLfloat u)
{
   evaluate(Point::coordinates, 1, u, 0);
}

void GLAPIENTRY _mesa_EvalCoord2f(GLfloat u, GLfloat v)
{
   evaluate(Point::coordinates, 2, u, v);
}

void GLAPIENTRY _mesa_EvalCoord1fv(const GLfloat *u)
{
   evaluate(Point::coordinates, 1, u[0], 0);
}

void GLAPIENTRY _mesa_EvalCoord2fv(const GLfloat *u)
{
   evaluate(Point::coordinates, 2, u[0], u[1]);
}

void GLAPIENTRY _mesa_EvalPoint1(GLint i)
{
   evaluate(Point::indices, 1, i, 0);
}

void GLAPIENTRY _mesa_EvalPoint2(GLint i, GLint j)
{
   evaluate(Point::indices, 2, i, j);
}

void _mesa_evaluators_init_begin_end(_glapi_table *table)
{
   SET_Map1f(table, _mesa_Map1f);
   SET_Map1d(table, _mesa_Map1d);
   SET_Map2f(table, _mesa_Map2f);
   SET_Map2d(table, _mesa_Map2d);
   SET_MapGrid1f(table, _mesa_MapGrid1f);
   SET_MapGrid1d(table, _mesa_MapGrid1d);
   SET_MapGrid2f(table, _mesa_MapGrid2f);
   SET_MapGrid2d(table, _mesa_MapGrid2d);
   SET_EvalMesh1(table, _mesa_EvalMesh1);
   SET_EvalMesh2(table, _mesa_EvalMesh2);
   SET_GetMapiv(table, _mesa_GetMapiv);
   SET_GetMapfv(table, _mesa_GetMapfv);
   SET_GetMapdv(table, _mesa_GetMapdv);
   SET_GetnMapivARB(table, _mesa_GetnMapivARB);
   SET_GetnMapfvARB(table, _mesa_GetnMapfvARB);
   SET_GetnMapdvARB(table, _mesa_GetnMapdvARB);
}
