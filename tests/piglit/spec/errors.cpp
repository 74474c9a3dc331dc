/* Each error of section 21.1, from a direct call and from a display list. A command that fails has
 * no other effect (section 2.3.1).
 */
#include "checks.h"
#include "nets.h"

namespace spec {
namespace {

/* Readable on both sides, as a driver may copy control points before it checks the arguments. */
template <class Value>
const Value *many_points()
{
   const auto order = size_t(max_order()) + 1;
   static const std::vector<Value> values(32 * order * order, 0.5);
   return &values[values.size() / 2];
}

void map1(GLenum target, float u1, float u2, int stride, int order, bool as_doubles)
{
   as_doubles ? glMap1d(target, u1, u2, stride, order, many_points<GLdouble>())
              : glMap1f(target, u1, u2, stride, order, many_points<GLfloat>());
}

struct Axis {
   float first = 0, last = 1;
   int stride = 4, order = 2;
};

void map2(GLenum target, Axis u, Axis v, bool as_doubles)
{
   as_doubles ? glMap2d(target, u.first, u.last, u.stride, u.order, v.first, v.last, v.stride,
                        v.order, many_points<GLdouble>())
              : glMap2f(target, u.first, u.last, u.stride, u.order, v.first, v.last, v.stride,
                        v.order, many_points<GLfloat>());
}

using Calls = std::vector<Draw>;

/* The bad axis in glMap1, and as u and as v in glMap2, with floats and with doubles. */
Calls maps_with(Axis bad, GLenum kind = GL_MAP1_VERTEX_4)
{
   Calls calls;
   for (const bool doubles : {false, true}) {
      calls.emplace_back([=] { map1(kind, bad.first, bad.last, bad.stride, bad.order, doubles); });
      calls.emplace_back([=] { map2(target_of(kind, 2), bad, {}, doubles); });
      calls.emplace_back([=] { map2(target_of(kind, 2), {}, bad, doubles); });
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
      for (const GLenum target : {GL_TEXTURE_2D, GL_MAP1_GRID_DOMAIN, GL_MAP2_VERTEX_3})
         calls.emplace_back([=] { map1(target, 0, 1, 4, 2, doubles); });
      for (const GLenum target : {GL_TEXTURE_2D, GL_AUTO_NORMAL, GL_MAP1_VERTEX_3})
         calls.emplace_back([=] { map2(target, {}, {}, doubles); });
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
   Calls calls = maps_with({});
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
   const Primitives drawn = feedback(draw);
   expect_error(error);
   expect_xy(drawn, {});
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

bool add_error(const std::string &name, GLenum error, Calls (*calls)(),
               const char *section = "21.1")
{
   return add_subtest("errors", name, section, [=] { check_direct(calls(), error); }) &&
          add_subtest("list_errors", name, "21.4", [=] { check_in_list(calls(), error); });
}

[[maybe_unused]] const bool added = add_error("map_target", GL_INVALID_ENUM, bad_targets) &&
                                    add_error("map_order", GL_INVALID_VALUE, bad_orders) &&
                                    add_error("map_stride", GL_INVALID_VALUE, bad_strides) &&
                                    add_error("map_domain", GL_INVALID_VALUE, empty_domains) &&
                                    add_error("grid_segments", GL_INVALID_VALUE, bad_segments) &&
                                    add_error("mesh_mode", GL_INVALID_ENUM, bad_modes, "2.3.1");

SUBTEST(errors, map_with_another_texture_unit_active, "21.1")
{
   require_gl(1, 3);
   glActiveTexture(GL_TEXTURE1);
   check_direct(maps_with({}, GL_MAP1_TEXTURE_COORD_2), GL_INVALID_OPERATION);
   check_direct(maps_with({}), GL_INVALID_OPERATION);
}

SUBTEST(list_errors, map_with_another_texture_unit_active, "21.4")
{
   require_gl(1, 3);
   glActiveTexture(GL_TEXTURE1);
   check_in_list(maps_with({}), GL_INVALID_OPERATION);

   /* The unit counts when the list is called. */
   glActiveTexture(GL_TEXTURE0);
   glCallList(1);
   expect_values("the orders", get_map(GL_MAP2_VERTEX_4, GL_ORDER), {2, 2});
}

Calls inside_begin_and_end(const Calls &calls)
{
   Calls wrapped;
   for (const Draw &call : calls) {
      wrapped.emplace_back([=] {
         glBegin(GL_POINTS);
         call();
         glEnd();
      });
   }
   return wrapped;
}

SUBTEST(errors, between_begin_and_end, "10.7.5")
{
   check_direct(inside_begin_and_end(good_commands()), GL_INVALID_OPERATION);

   GLint order = -1;
   check_direct(inside_begin_and_end({[&] { glGetMapiv(GL_MAP1_INDEX, GL_ORDER, &order); }}),
                GL_INVALID_OPERATION);
   expect_values("from glGetMapiv between glBegin and glEnd, the unchanged result", {float(order)},
                 {-1});
}

SUBTEST(list_errors, between_begin_and_end, "21.4")
{
   check_in_list(inside_begin_and_end(good_commands()), GL_INVALID_OPERATION);
}

SUBTEST(list_errors, called_between_begin_and_end, "21.4")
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

SUBTEST(errors, get_map_target_and_query, "21.1.1")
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
   expect_no_answer<Value>([&](Value *v) { getn(GL_AUTO_NORMAL, GL_ORDER, 64, v); },
                           GL_INVALID_ENUM);

   const Case negative;
   const Floats written = answer_of<Value>([&](Value *v) { getn(GL_MAP1_INDEX, GL_ORDER, -8, v); });
   if (const GLenum error = glGetError();
       error != GL_INVALID_VALUE && error != GL_INVALID_OPERATION)
      fail("GL_INVALID_VALUE or GL_INVALID_OPERATION", suite::error_name(error));
   expect_values("no values:", written, {});
}

SUBTEST(errors, getn_map_buffer_size, "21.1.1")
{
   require_gl(4, 5);
   enable_identity(2);
   check_buffer_size<GLint>(glGetnMapiv);
   check_buffer_size<GLfloat>(glGetnMapfv);
   check_buffer_size<GLdouble>(glGetnMapdv);
}

SUBTEST(errors, mesh_in_an_incomplete_framebuffer, "9.4.4")
{
   require_gl(3, 0, "GL_ARB_framebuffer_object");
   enable_identity(1);
   enable_identity(2);
   GLuint without_attachments = 0;
   glGenFramebuffers(1, &without_attachments);
   glBindFramebuffer(GL_FRAMEBUFFER, without_attachments);
   glEvalMesh1(GL_LINE, 0, 1);
   expect_error(GL_INVALID_FRAMEBUFFER_OPERATION);
   glEvalMesh2(GL_FILL, 0, 1, 0, 1);
   expect_error(GL_INVALID_FRAMEBUFFER_OPERATION);
}

} // namespace
} // namespace spec
