/* Each error of section 21.1, from a direct call and from a display list. A command that fails has
 * no other effect (section 2.3.1).
 */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement outside_primitives = {
   "10.7.5", "Between glBegin and glEnd, only glEvalCoord and glEvalPoint are allowed."};
constexpr Requirement unit_0_is_active = {
   "21.1", "glMap is GL_INVALID_OPERATION unless texture unit 0 is active."};

/* Readable on both sides, as a driver may copy control points before it checks the arguments. */
template <class Value>
const Value *many_points(bool is_good)
{
   /* Ours promises not to read those of a bad command. */
   if (is_exact() && !is_good)
      return reinterpret_cast<const Value *>(uintptr_t(64)); // NOLINT(performance-no-int-to-ptr)
   const auto order = size_t(max_order()) + 1;
   static const std::vector<Value> values(32 * order * order, 0.5);
   return &values[values.size() / 2];
}

void map1(GLenum target, float u1, float u2, int stride, int order, bool as_doubles,
          bool is_good = false)
{
   as_doubles ? glMap1d(target, u1, u2, stride, order, many_points<GLdouble>(is_good))
              : glMap1f(target, u1, u2, stride, order, many_points<GLfloat>(is_good));
}

struct Axis {
   float first = 0, last = 1;
   int stride = 4, order = 2;
};

void map2(GLenum target, Axis u, Axis v, bool as_doubles, bool is_good = false)
{
   as_doubles ? glMap2d(target, u.first, u.last, u.stride, u.order, v.first, v.last, v.stride,
                        v.order, many_points<GLdouble>(is_good))
              : glMap2f(target, u.first, u.last, u.stride, u.order, v.first, v.last, v.stride,
                        v.order, many_points<GLfloat>(is_good));
}

using Calls = std::vector<Draw>;

/* The axis in glMap1, and as u and as v in glMap2, with floats and with doubles. */
Calls maps_with(Axis axis, GLenum kind = GL_MAP1_VERTEX_4, bool is_good = false)
{
   Calls calls;
   for (const bool doubles : {false, true}) {
      calls.emplace_back(
         [=] { map1(kind, axis.first, axis.last, axis.stride, axis.order, doubles, is_good); });
      calls.emplace_back([=] { map2(target_of(kind, 2), axis, {}, doubles, is_good); });
      calls.emplace_back([=] { map2(target_of(kind, 2), {}, axis, doubles, is_good); });
   }
   return calls;
}

void append(Calls &calls, const Calls &more)
{
   calls.insert(calls.end(), more.begin(), more.end());
}

Calls bad_targets()
{
   Calls calls;
   for (const bool doubles : {false, true}) {
      for (const GLenum target : {GL_TEXTURE_2D, 0, GL_MAP1_COLOR_4 - 1, GL_MAP1_VERTEX_4 + 1,
                                  GL_AUTO_NORMAL, GL_MAP1_GRID_DOMAIN}) {
         calls.emplace_back([=] { map1(target, 0, 1, 4, 2, doubles); });
         calls.emplace_back([=] { map2(target, {}, {}, doubles); });
      }
      calls.emplace_back([=] { map1(GL_MAP2_VERTEX_3, 0, 1, 4, 2, doubles); });
      calls.emplace_back([=] { map2(GL_MAP1_VERTEX_3, {}, {}, doubles); });
   }
   return calls;
}

Calls bad_orders()
{
   Calls calls;
   for (const int order : {0, -1, max_order() + 1})
      append(calls, maps_with({0, 1, 4, order}));
   return calls;
}

Calls bad_strides()
{
   Calls calls;
   for (const Target &target : all_targets()) {
      if (target.dimensions == 1)
         append(calls, maps_with({0, 1, target.components() - 1, 2}, target.kind));
   }
   append(calls, maps_with({0, 1, -4, 2}));
   return calls;
}

Calls empty_domains()
{
   return maps_with({2.5, 2.5});
}

Calls bad_segments()
{
   Calls calls;
   for (const int n : {0, -1}) {
      append(calls,
             {[=] { glMapGrid1f(n, 2, 3); }, [=] { glMapGrid1d(n, 2, 3); },
              [=] { glMapGrid2f(n, 2, 3, 4, 2, 3); }, [=] { glMapGrid2d(n, 2, 3, 4, 2, 3); },
              [=] { glMapGrid2f(4, 2, 3, n, 2, 3); }, [=] { glMapGrid2d(4, 2, 3, n, 2, 3); }});
   }
   return calls;
}

Calls bad_modes()
{
   return {[] { glEvalMesh1(GL_FILL, 0, 1); }, [] { glEvalMesh1(GL_FLAT, 0, 1); },
           [] { glEvalMesh2(GL_FLAT, 0, 1, 0, 1); }};
}

/* Every command but the queries that is not allowed between glBegin and glEnd. */
Calls good_commands()
{
   Calls calls = maps_with({}, GL_MAP1_VERTEX_4, true);
   append(calls, {[] { glMapGrid1f(9, 2, 3); }, [] { glMapGrid1d(9, 2, 3); },
                  [] { glMapGrid2f(9, 2, 3, 9, 2, 3); }, [] { glMapGrid2d(9, 2, 3, 9, 2, 3); },
                  [] { glEvalMesh1(GL_POINT, 0, 1); }, [] { glEvalMesh2(GL_POINT, 0, 1, 0, 1); }});
   return calls;
}

/* With vertex maps enabled, so that a mesh that is not ignored would show. */
void expect_ignored(const Draw &draw, GLenum error)
{
   ::glEnable(GL_MAP1_VERTEX_3);
   ::glEnable(GL_MAP2_VERTEX_3);
   const State before = evaluator_state();
   expect_nothing(observe([&] { draw(), expect_error(error); }));
   expect_same(evaluator_state(), before, "as before the error");
}

void check_direct(const Calls &calls, GLenum error)
{
   for (const Draw &call : calls) {
      const Case each;
      expect_ignored(call, error);
   }
}

void check_in_list(const Calls &calls, GLenum error)
{
   for (const Draw &call : calls) {
      const Case each;
      glNewList(1, GL_COMPILE);
      call();
      glEndList();
      expect_error(GL_NO_ERROR);
      for (int time = 0; time < 2; time++)
         expect_ignored([] { glCallList(1); }, error);

      expect_ignored(
         [&] {
            glNewList(2, GL_COMPILE_AND_EXECUTE);
            call();
            glEndList();
         },
         error);
   }
}

bool add_error(const std::string &name, GLenum error, Calls (*calls)(), const std::string &cause,
               const char *section = "21.1")
{
   const std::string rule = cause + " is " + suite::error_name(error);
   const std::string direct = "A " + rule + ", and has no effect.";
   const std::string listed = "In a list, a " + rule + " at each call.";
   return add_subtest("errors", name, {section, direct.c_str()},
                      [=] { check_direct(calls(), error); }) &&
          add_subtest("list_errors", name, {"21.4", listed.c_str()},
                      [=] { check_in_list(calls(), error); });
}

[[maybe_unused]] const bool added =
   add_error("map_target", GL_INVALID_ENUM, bad_targets, "wrong target of glMap") &&
   add_error("map_order", GL_INVALID_VALUE, bad_orders, "map's order out of range") &&
   add_error("map_stride", GL_INVALID_VALUE, bad_strides, "stride below one point") &&
   add_error("map_domain", GL_INVALID_VALUE, empty_domains, "domain of length 0") &&
   add_error("grid_segments", GL_INVALID_VALUE, bad_segments, "grid without segments") &&
   add_error("mesh_mode", GL_INVALID_ENUM, bad_modes, "wrong mode of glEvalMesh", "2.3.1");

SUBTEST(errors, map_with_another_texture_unit_active, unit_0_is_active)
{
   require_gl(1, 3);
   glActiveTexture(GL_TEXTURE1);
   check_direct(maps_with({}, GL_MAP1_TEXTURE_COORD_2), GL_INVALID_OPERATION);
   check_direct(maps_with({}), GL_INVALID_OPERATION);
}

SUBTEST(list_errors, map_with_another_texture_unit_active, unit_0_is_active)
{
   require_gl(1, 3);
   glActiveTexture(GL_TEXTURE1);
   check_in_list(maps_with({}, GL_MAP1_VERTEX_4, true), GL_INVALID_OPERATION);

   /* The unit counts when the list is called. */
   glActiveTexture(GL_TEXTURE0);
   glCallList(1);
   expect_error(GL_NO_ERROR);
   expect_same(evaluator_state(), {{"GL_MAP2_VERTEX_4's GL_COEFF", Floats(16, 0.5)}},
               "from the list");
}

Calls inside_begin_and_end(const Calls &calls)
{
   Calls wrapped;
   for (const Draw &call : calls)
      wrapped.push_back(points(call));
   return wrapped;
}

SUBTEST(errors, between_begin_and_end, outside_primitives)
{
   check_direct(inside_begin_and_end(good_commands()), GL_INVALID_OPERATION);

   GLint order = -1;
   check_direct(inside_begin_and_end({[&] { glGetMapiv(GL_MAP1_INDEX, GL_ORDER, &order); }}),
                GL_INVALID_OPERATION);
   expect_values("from glGetMapiv between glBegin and glEnd, the unchanged result", {float(order)},
                 {-1});
}

SUBTEST(list_errors, between_begin_and_end, outside_primitives)
{
   check_in_list(inside_begin_and_end(good_commands()), GL_INVALID_OPERATION);
}

SUBTEST(list_errors, called_between_begin_and_end, outside_primitives)
{
   for (const Draw &command : good_commands()) {
      const Case each;
      glNewList(1, GL_COMPILE);
      command();
      glEndList();
      check_direct(inside_begin_and_end({[] { glCallList(1); }}), GL_INVALID_OPERATION);
   }
}

template <class Value, class Query>
void expect_no_answer(const Query &query, GLenum error)
{
   const Case each;
   const Floats written = answer_of<Value>(query);
   expect_error(error);
   expect_values("no values:", written, {});
}

SUBTEST(errors, get_map_target_and_query, "21.1.1",
        "A wrong target or query of glGetMap is GL_INVALID_ENUM, and writes nothing.")
{
   for (const auto &bad : {std::pair(GL_MAP1_GRID_DOMAIN, GL_ORDER),
                           {GL_AUTO_NORMAL, GL_COEFF},
                           {GL_MAP1_INDEX, GL_MAP1_INDEX},
                           {GL_MAP2_NORMAL, GL_FILL}}) {
      const GLenum target = bad.first, query = bad.second;
      expect_no_answer<GLint>([=](GLint *v) { glGetMapiv(target, query, v); }, GL_INVALID_ENUM);
      expect_no_answer<GLfloat>([=](GLfloat *v) { glGetMapfv(target, query, v); }, GL_INVALID_ENUM);
      expect_no_answer<GLdouble>([=](GLdouble *v) { glGetMapdv(target, query, v); },
                                 GL_INVALID_ENUM);
   }
}

/* A negative size is also too small, and section 2.3.1 lets a driver choose either error. */
template <class Value, class Getn>
void check_buffer_size(const Getn &getn)
{
   for (const auto &[name, count] : {std::pair(GL_COEFF, 12), {GL_ORDER, 2}, {GL_DOMAIN, 4}}) {
      const GLenum query = name;
      const auto size = GLsizei(count * sizeof(Value) - 1);
      expect_no_answer<Value>([&](Value *v) { getn(GL_MAP2_VERTEX_3, query, size, v); },
                              GL_INVALID_OPERATION);
   }
   expect_no_answer<Value>([&](Value *v) { getn(GL_MAP1_GRID_DOMAIN, GL_ORDER, 64, v); },
                           GL_INVALID_ENUM);
   expect_no_answer<Value>([&](Value *v) { getn(GL_MAP1_INDEX, GL_MAP1_INDEX, 64, v); },
                           GL_INVALID_ENUM);

   const Case negative;
   const Floats written = answer_of<Value>([&](Value *v) { getn(GL_MAP1_INDEX, GL_ORDER, -8, v); });
   if (const GLenum error = glGetError();
       error != GL_INVALID_VALUE && (error != GL_INVALID_OPERATION || is_exact()))
      fail("GL_INVALID_VALUE or GL_INVALID_OPERATION", suite::error_name(error));
   expect_values("no values:", written, {});
}

SUBTEST(errors, getn_map_buffer_size, "21.1.1",
        "glGetnMap writes nothing into a buffer that is too small, and raises an error.")
{
   enable_identity(2);
   for_each_getn_map([](const auto &iv, const auto &fv, const auto &dv) {
      check_buffer_size<GLint>(iv);
      check_buffer_size<GLfloat>(fv);
      check_buffer_size<GLdouble>(dv);
   });
}

SUBTEST(errors, mesh_in_an_incomplete_framebuffer, "9.4.4",
        "A mesh in an incomplete framebuffer is GL_INVALID_FRAMEBUFFER_OPERATION.")
{
   require_gl(3, 0, "GL_ARB_framebuffer_object");
   enable_identity(1);
   enable_identity(2);
   GLuint without_attachments = 0;
   glGenFramebuffers(1, &without_attachments);
   GLint complete = 0;
   ::glGetIntegerv(GL_FRAMEBUFFER_BINDING, &complete);
   for (const int dimensions : {1, 2}) {
      for (const GLenum mode : modes_of(dimensions)) {
         const Case each;
         eval_mesh(dimensions, mode, 0, 2);
         glBindFramebuffer(GL_FRAMEBUFFER, without_attachments);
         eval_mesh(dimensions, mode, 0, 2);
         expect_error(GL_INVALID_FRAMEBUFFER_OPERATION);
         glBindFramebuffer(GL_FRAMEBUFFER, complete);
      }
   }
}

} // namespace
} // namespace spec
