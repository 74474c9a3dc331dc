/* Evaluator commands in display lists. errors.cpp has their errors. */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement does_both = {
   "21.4", "GL_COMPILE_AND_EXECUTE executes each command once, and records it once."};

void compile(GLuint list, const Draw &draw, GLenum mode = GL_COMPILE)
{
   glNewList(list, mode);
   draw();
   glEndList();
}

/* Every evaluator command that a list can hold. */
void draw_everything()
{
   Floats floats(48);
   for (size_t i = 0; i < floats.size(); i++)
      floats[i] = float(i * i % 17) / 16;
   const std::vector<double> doubles(floats.begin(), floats.end());

   glMap1f(GL_MAP1_VERTEX_3, 0, 2, 12, 4, floats.data());
   glMap1d(GL_MAP1_TEXTURE_COORD_2, 1, 0, 5, 7, doubles.data());
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, -1, 1, 12, 3, floats.data());
   glMap2d(GL_MAP2_TEXTURE_COORD_4, 0, 3, 16, 3, 0, 1, 4, 2, doubles.data());
   for (const GLenum capability : {GL_MAP1_VERTEX_3, GL_MAP1_TEXTURE_COORD_2, GL_MAP2_VERTEX_3,
                                   GL_MAP2_TEXTURE_COORD_4, GL_AUTO_NORMAL})
      glEnable(capability);
   /* On other drivers, these would meet the bugs of current values too. */
   if (is_exact()) {
      glMap1d(GL_MAP1_NORMAL, 1, 0, 5, 7, doubles.data());
      glMap2d(GL_MAP2_COLOR_4, 0, 3, 16, 3, 0, 1, 4, 2, doubles.data());
      glEnable(GL_MAP1_NORMAL);
      glEnable(GL_MAP2_COLOR_4);
   }

   glMapGrid1f(3, 0, 1);
   glMapGrid2f(3, 0, 1, 2, 1, 0);
   glEvalMesh1(GL_LINE, 0, 3);
   glEvalMesh2(GL_FILL, 1, 3, 0, 2);
   glEvalMesh1(GL_POINT, 0, 3);
   glEvalMesh2(GL_POINT, 0, 3, 0, 2);
   glMapGrid1d(7, 0.1, 0.9);
   glMapGrid2d(5, 0.2, 0.7, 3, 0, 1);

   glBegin(GL_POINTS);
   glEvalCoord1f(0.3f);
   glEvalCoord1d(0.6);
   glEvalCoord1fv(&floats[2]);
   glEvalCoord1dv(&doubles[3]);
   if (is_exact())
      glVertex2f(5, 6);
   glEvalCoord2f(0.9f, 0.3f);
   glEvalCoord2d(0.1, 0.6);
   glEvalCoord2fv(&floats[2]);
   glEvalCoord2dv(&doubles[5]);
   glEvalPoint1(2);
   glEvalPoint2(4, 1);
   glEnd();
}

/* Draws first through a list, so that the state which the direct calls leave cannot help it. */
void expect_like_direct_calls(const Draw &through_list, const Draw &direct)
{
   const Drawn drawn = observe(through_list);
   const State state = evaluator_state();
   Drawn expected;
   {
      const Case only_observes;
      expected = observe(direct);
   }
   expect_same(drawn, expected, "the direct calls");
   expect_same(state, evaluator_state(), "as after the direct calls");
   if (is_exact()) {
      const Case repeats;
      const Drawn normals = observe(with_normals_as_tex_coords(through_list));
      expect_same(normals, observe(with_normals_as_tex_coords(direct)),
                  "the direct calls' normals");
   }
}

SUBTEST(lists, compile_executes_nothing, "21.4",
        "Under GL_COMPILE, a command draws nothing and changes no state.")
{
   glEnable(GL_MAP1_VERTEX_4);
   glEnable(GL_MAP2_VERTEX_4);
   const State before = evaluator_state();
   expect_nothing(observe([] { compile(1, draw_everything); }));
   expect_same(evaluator_state(), before, "as before glNewList");
}

SUBTEST(lists, call_list_equals_the_direct_calls, "21.4",
        "Calling a list does what its commands do when they are made directly.")
{
   compile(1, draw_everything);
   expect_like_direct_calls([] { glCallList(1); }, draw_everything);
   if (is_exact()) {
      const auto all = observe(draw_everything).primitives;
      const auto is_point = [](const std::vector<Vertex> &each) { return each.size() == 1; };
      expect_values("points:", {float(std::count_if(all.begin(), all.end(), is_point))},
                    {4 + 12 + 11});
   }
}

SUBTEST(lists, compile_and_execute_does_both, does_both)
{
   expect_like_direct_calls([] { compile(1, draw_everything, GL_COMPILE_AND_EXECUTE); },
                            draw_everything);
   expect_like_direct_calls([] { glCallList(1); }, draw_everything);
}

SUBTEST(lists, compile_and_execute_records_a_mesh_once, does_both)
{
   enable_identity(2);
   glMapGrid2f(2, 0, 1, 2, 0, 1);
   for (const GLenum mode : {GL_POINT, GL_LINE, GL_FILL}) {
      const Case each;
      const Draw mesh = [=] { glEvalMesh2(mode, 0, 2, 0, 1); };
      expect_like_direct_calls([&] { compile(1, mesh, GL_COMPILE_AND_EXECUTE); }, mesh);
      expect_like_direct_calls([] { glCallList(1); }, mesh);
   }
}

SUBTEST(lists, pointers_are_read_when_the_list_is_compiled, "21.4",
        "A list holds what a pointer pointed to when the list was compiled.")
{
   for (const Target &target : all_targets()) {
      const Case each;
      Net net =
         random_net(target.components(), max_order(), target.dimensions == 2 ? max_order() : 1);
      const Floats original = net.values;
      compile(1, [&] { load(target.token, net); });
      std::fill(net.values.begin(), net.values.end(), 0);
      glCallList(1);
      glDeleteLists(1, 1);
      expect_same(evaluator_state(), {{suite::token_name(target.token) + "'s GL_COEFF", original}},
                  "as compiled");
      if (target.kind == GL_MAP1_VERTEX_3) {
         glEnable(target.token);
         expect_position(vertex_of(first_point(target.dimensions)[0]),
                         Rounded{original[0], original[1], original[2], 1});
      }
   }

   enable_identity(2);
   Floats coordinates = {0.5, 0.25};
   compile(1, [&] { glEvalCoord2fv(shown(coordinates)); });
   std::fill(coordinates.begin(), coordinates.end(), 0);
   expect_points(observe(points([] { glCallList(1); })), {0.5, 0.25});
}

SUBTEST(lists, state_counts_when_the_list_is_called, "21.4",
        "A list uses the maps, grids and current values of the time when it is called.")
{
   for (const Draw &draw :
        {Draw([] { glEvalMesh1(GL_POINT, 1, 1); }), points([] { glEvalPoint1(1); })}) {
      const Case each;
      glDisable(GL_MAP1_VERTEX_3);
      compile(1, draw);
      const Draw call = [] { glCallList(1); };
      expect_nothing(observe(call));

      for (const float n : {2.f, 4.f}) {
         const Case state;
         enable(GL_MAP1_VERTEX_3, Net(3, 2, 1, {0, 0, 0, 1, n, 0}));
         glMapGrid1f(int(n), 0, 1);
         glColor4f(1 / n, 0, 0, 1);
         const Vertex vertex = vertex_of(call);
         expect_position(vertex, {1 / n, 1, 0, 1});
         expect_colour(vertex, {1 / n, 0, 0, 1});
      }
   }
}

SUBTEST(lists, nested_lists_and_call_lists, "21.4",
        "Evaluator commands work in nested lists, and through glCallLists.")
{
   enable_identity(1);
   glMapGrid1f(1, 0, 1);
   compile(1, [] { glEvalMesh1(GL_POINT, 1, 1); });
   compile(2, [] { glCallList(1), glEvalMesh1(GL_POINT, 2, 2); });
   compile(1, [] { glEvalMesh1(GL_POINT, 3, 3); });
   const std::array<GLuint, 2> lists = {2, 1};
   expect_points(observe([&] { glCallLists(2, GL_UNSIGNED_INT, lists.data()); }),
                 {3, 0, 2, 0, 3, 0});

   compile(1, draw_everything);
   compile(2, [] { glCallList(1), glCallList(1); });
   expect_like_direct_calls([] { glCallList(2); }, [] { draw_everything(), draw_everything(); });
}

SUBTEST(lists, points_called_between_begin_and_end, "10.7.5",
        "A list of evaluated points can be called between glBegin and glEnd.")
{
   enable_identity(2);
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   compile(1, [] { glEvalCoord2f(0.5, 0.25), glEvalPoint2(1, 2); });
   expect_points(observe(points([] { glVertex2f(3, 3), glCallList(1); })), {3, 3, 0.5, 0.25, 1, 2});
}

/* Two lists follow each other, since the first may leave something behind in the driver. */
SUBTEST(lists, gl_vertex_and_evaluated_points_share_a_primitive, "21.4",
        "In a list too, glVertex and glEvalCoord mix in one primitive.")
{
   enable_identity(2);
   for (const GLenum mode : {GL_LINES, GL_LINE_STRIP, GL_POINTS, GL_TRIANGLES, GL_TRIANGLE_FAN}) {
      for (const int first : {1, 0}) {
         const Case each;
         for (const int evaluated : {first, 3 - first}) {
            const Draw draw = [=] {
               glBegin(mode);
               for (int i = 0; i < 4; i++) {
                  const auto x = float(i);
                  i == evaluated ? glEvalCoord2f(x, x * x / 2) : glVertex2f(x, x * x / 2);
               }
               glEnd();
            };
            compile(1, draw);
            expect_like_direct_calls([] { glCallList(1); }, draw);
         }
      }
   }
}

SUBTEST(lists, values_inside_a_primitive_reach_evaluated_points, "21.4",
        "In a list too, a colour that is set in a primitive reaches its evaluated points.")
{
   enable_identity(1);
   compile(1, points([] {
              glColor4f(1, 0, 0, 1);
              glEvalCoord1f(0);
              glColor4f(0, 1, 0, 1);
              glEvalCoord1f(1);
           }));
   const Draw call = [] { glCallList(1); };
   expect_colour(vertex_at(call, 0, 0), {1, 0, 0, 1});
   expect_colour(vertex_at(call, 1, 0), {0, 1, 0, 1});
}

SUBTEST(lists, mesh_keeps_its_place_among_primitives, "21.4",
        "A list draws its meshes and its primitives in their order.")
{
   enable_identity(1);
   glMapGrid1f(1, 0, 1);
   compile(1, [] {
      for (int i = 1; i <= 2; i++) {
         points([=] { glColor4f(float(i) / 2, 0, 0, 1), glVertex2f(float(i), 5); })();
         glEvalMesh1(GL_POINT, i, i);
      }
   });
   const Draw call = [] { glCallList(1); };
   expect_points(observe(call), {1, 5, 1, 0, 2, 5, 2, 0});
   /* Each has the colour of the primitive before it. */
   expect_colour(vertex_at(call, 1, 0), {0.5, 0, 0, 1});
   expect_colour(vertex_at(call, 2, 0), {1, 0, 0, 1});
}

SUBTEST(lists, queries_are_executed_and_not_compiled, "21.4.1",
        "glGetMap is executed at once, and is not compiled into a list.")
{
   enable_identity(1);
   GLint direct = 0, order = 0;
   glGetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, &direct);
   if (::glGetError() != GL_NO_ERROR || direct == 0)
      suite::skip("glGetMapiv does not work, even outside a list");
   compile(1, [&] { glGetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, &order); });
   expect_values("at once, the order", {float(order)}, {float(direct)});
   order = 0;
   glCallList(1);
   expect_values("the unchanged result", {float(order)}, {0});
}

} // namespace
} // namespace spec
