/* Rule 9: display lists. */
#include "bad_commands.h"

namespace suite {
namespace {

void check_deferred_error(const BadCommand &command)
{
   const std::vector<float> before = evaluator_state();
   const GLuint list = compile(command.call);
   EXPECT_GL_ERROR(GL_NO_ERROR);
   const GLuint executed = compile(command.call, GL_COMPILE_AND_EXECUTE);
   EXPECT_GL_ERROR(command.error);

   for (const GLuint called : {list, list, executed}) {
      glCallList(called);
      EXPECT_GL_ERROR(command.error);
   }
   glDeleteLists(list, 1);
   EXPECT_SAME(evaluator_state(), before, "unchanged maps, enables and grids");
}

[[maybe_unused]] const bool added =
   add_subtests("list_errors", bad_commands(), check_deferred_error);

/* Uses every command that a list can hold. */
void draw_everything()
{
   const Net net = sheet();
   const std::vector<double> doubles(net.values.begin(), net.values.end());
   const std::array<float, 2> f = {0.3f, 0.9f};
   const std::array<double, 2> d = {0.6, 0.1};

   glMap1f(GL_MAP1_VERTEX_3, 0, 2, 12, 4, net.values.data());
   glMap1d(GL_MAP1_NORMAL, 1, 0, 5, 7, doubles.data());
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, 4, -1, 1, 12, 3, net.values.data());
   glMap2d(GL_MAP2_COLOR_4, 0, 3, 16, 3, 0, 1, 4, 2, doubles.data());
   for (const GLenum capability :
        {GL_MAP1_VERTEX_3, GL_MAP1_NORMAL, GL_MAP2_VERTEX_3, GL_MAP2_COLOR_4, GL_AUTO_NORMAL})
      glEnable(capability);

   glMapGrid1f(3, 0, 1);
   glMapGrid2f(3, 0, 1, 2, 1, 0);
   glEvalMesh1(GL_POINT, 0, 3);
   glEvalMesh2(GL_POINT, 0, 3, 0, 2);
   glMapGrid1d(7, 0.1, 0.9);
   glMapGrid2d(5, 0.2, 0.7, 3, 0, 1);

   glBegin(GL_POINTS);
   glEvalCoord1f(f[0]);
   glEvalCoord1d(d[0]);
   glEvalCoord1fv(&f[1]);
   glEvalCoord1dv(&d[1]);
   glVertex2f(5, 6);
   glEvalCoord2f(f[1], f[0]);
   glEvalCoord2d(d[1], d[0]);
   glEvalCoord2fv(f.data());
   glEvalCoord2dv(d.data());
   glEvalPoint1(2);
   glEvalPoint2(4, 1);
   glEnd();
}
constexpr size_t everything = 4 + 12 + 11;

TEST(lists, compile_executes_nothing)
{
   const std::vector<float> before = evaluator_state();
   EXPECT_EQ(capture(GL_POINTS, [] { compile(draw_everything); }).size(), 0U);
   EXPECT_SAME(evaluator_state(), before, "unchanged maps, enables and grids");
}

TEST(lists, replay_equals_direct_calls)
{
   const GLuint list = compile(draw_everything);
   const std::vector<Vertex> replayed = capture(GL_POINTS, [&] { glCallList(list); });
   const std::vector<float> state = evaluator_state();

   EXPECT_EQ(replayed.size(), everything);
   EXPECT_EQ(capture(GL_POINTS, draw_everything), replayed);
   EXPECT_EQ(evaluator_state(), state);
}

TEST(lists, compile_and_execute)
{
   GLuint list = 0;
   const std::vector<Vertex> at_once =
      capture(GL_POINTS, [&] { list = compile(draw_everything, GL_COMPILE_AND_EXECUTE); });

   EXPECT_EQ(at_once.size(), everything);
   EXPECT_EQ(capture(GL_POINTS, draw_everything), at_once);
   EXPECT_EQ(capture(GL_POINTS, [&] { glCallList(list); }), at_once);
}

TEST(lists, compile_and_execute_of_meshes_records_each_once)
{
   enable(GL_MAP2_VERTEX_3, sheet());
   glEnable(GL_MAP1_VERTEX_3);
   for (const bool stipple : {false, true}) {
      stipple ? glEnable(GL_LINE_STIPPLE) : glDisable(GL_LINE_STIPPLE);
      for (const Mesh &mesh : all_meshes(3, 2)) {
         GLuint list = 0;
         const std::vector<Vertex> expected =
            capture(mesh.primitive(), [&] { mesh.unbatched_loop(); });
         EXPECT_EQ(capture(mesh.primitive(),
                           [&] { list = compile([&] { mesh.call(); }, GL_COMPILE_AND_EXECUTE); }),
                   expected);
         EXPECT_EQ(capture(mesh.primitive(), [&] { glCallList(list); }), expected);
      }
   }
}

TEST(lists, control_points_are_copied_at_compile_time)
{
   std::mt19937 random(1);
   for (const Target &target : all_targets()) {
      Net net = oracle::random_net(random, target.components, 30, target.dimensions == 2 ? 30 : 1);
      const std::vector<float> original = net.values;
      const GLuint list = compile([&] { load(target.token, net); });
      std::fill(net.values.begin(), net.values.end(), 0);
      glCallList(list);
      glDeleteLists(list, 1);
      EXPECT_EQ(get_map(target.token, GL_COEFF), original);
   }
}

TEST(lists, use_the_state_in_force_when_called)
{
   const GLuint mesh = compile([] { glEvalMesh1(GL_POINT, 1, 1); });
   const GLuint point = compile([] {
      glBegin(GL_POINTS);
      glEvalPoint1(1);
      glEnd();
   });

   for (const GLuint list : {mesh, point}) {
      const auto call = [&] { return capture(GL_POINTS, [&] { glCallList(list); }); };
      glDisable(GL_MAP1_VERTEX_3);
      EXPECT_EQ(call().size(), 0U);
      for (const float scale : {2.f, 8.f}) {
         enable(GL_MAP1_VERTEX_3, Net(3, 2, 1, {0, 0, 0, 1, scale, 0}));
         glMapGrid1f(int(scale), 0, 1);
         glColor4f(1 / scale, 0, 0, 1);
         EXPECT_EQ(call().at(0).position, (Vec4{1 / scale, 1, 0, 1}));
         EXPECT_EQ(call().at(0).color, (Vec4{1 / scale, 0, 0, 1}));
      }
   }
}

TEST(lists, nested)
{
   const GLuint inner = compile(draw_everything);
   const GLuint outer = compile([&] {
      glCallList(inner);
      glCallList(inner);
   });
   EXPECT_EQ(capture(GL_POINTS, [&] { glCallList(outer); }), capture(GL_POINTS, [] {
                draw_everything();
                draw_everything();
             }));

   glNewList(inner, GL_COMPILE);
   glEvalMesh1(GL_POINT, 0, 0);
   glEndList();
   EXPECT_EQ(capture(GL_POINTS, [&] { glCallList(outer); }).size(), 2U);
}

TEST(lists, points_called_between_begin_and_end)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   const GLuint list = compile([] {
      glEvalCoord2f(0.5, 0.25);
      glEvalPoint2(1, 0);
   });
   const std::vector<Vertex> vertices = points([&] { glCallList(list); });
   ASSERT_EQ(vertices.size(), 2U);
   EXPECT_EQ(vertices[0].position, (Vec4{0.5, 0.25, 0, 1}));
   EXPECT_EQ(vertices[1].position, (Vec4{1, 0, 0, 1}));
}

TEST(lists, vertices_and_evaluated_points_share_a_strip)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   enable(GL_MAP1_COLOR_4, constant({0, 1, 0, 1}));
   const Draw strip = [] {
      glColor3f(1, 0, 0);
      glBegin(GL_LINE_STRIP);
      glVertex2f(5, 5);
      glVertex2f(6, 6);
      glEvalCoord1f(0.5);
      glVertex2f(7, 7);
      glColor3f(0, 0, 1);
      glEvalPoint1(1);
      glVertex2f(8, 8);
      glEnd();
   };
   const GLuint list = compile(strip);
   EXPECT_EQ(capture(GL_LINES, strip).size(), 10U);
   EXPECT_EQ(capture(GL_LINES, [&] { glCallList(list); }), capture(GL_LINES, strip));
}

/* Mesa compiles the vertices before the first evaluated one apart from the rest. */
TEST(lists, evaluated_points_fit_into_any_primitive)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   for (GLenum kind = GL_POINTS; kind <= GL_POLYGON; kind++) {
      for (int vertices = 0; vertices < 6; vertices++) {
         const Draw draw = [=] {
            glBegin(kind);
            for (int i = 0; i < 8; i++) {
               const float x = float(i) / 8, y = float(i * i) / 64;
               i < vertices ? glVertex3f(x, y, 0) : glEvalCoord2f(x, y);
            }
            glEnd();
            glRectf(-1, -1, 0, 0);
         };
         SCOPED_TRACE(primitive_name(kind) + " that starts with " + std::to_string(vertices) +
                      " glVertex");
         const std::vector<float> expected = feedback(draw);
         GLuint list = 0;
         EXPECT_SAME(feedback([&] { list = compile(draw, GL_COMPILE_AND_EXECUTE); }), expected,
                     "from GL_COMPILE_AND_EXECUTE, the feedback of the direct calls");
         EXPECT_SAME(feedback([&] { glCallList(list); }), expected,
                     "from glCallList, the feedback of the direct calls");
      }
   }
}

/* Strips of every length end at every place in one of Mesa's list blocks, which it once overran. */
TEST(lists, long_lists_of_points)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   size_t expected = 0;
   const GLuint list = compile([&] {
      for (int n = 0; n < 400; n++) {
         Mesh{2, GL_POINT, 0, n, 0, 0}.loop();
         expected += n + 1;
      }
   });
   EXPECT_EQ(capture(GL_POINTS, [&] { glCallList(list); }).size(), expected);
}

TEST(lists, mesh_keeps_its_place_among_primitives)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   const Draw sequence = [] {
      for (int i = 0; i < 3; i++) {
         glBegin(GL_POINTS);
         glColor3f(float(i), 0, 0);
         glVertex2f(9, float(i));
         glEnd();
         glEvalMesh1(GL_POINT, i, i);
      }
   };
   const GLuint list = compile(sequence);
   const std::vector<Vertex> vertices = capture(GL_POINTS, [&] { glCallList(list); });
   ASSERT_EQ(vertices.size(), 6U);
   for (size_t i = 0; i < 3; i++) {
      EXPECT_EQ(vertices[2 * i].position, (Vec4{9, float(i), 0, 1}));
      EXPECT_EQ(vertices[2 * i + 1].position, (Vec4{float(i), 0, 0, 1}));
      EXPECT_EQ(vertices[2 * i + 1].color, (Vec4{float(i), 0, 0, 1}));
   }
}

TEST(lists, queries_are_not_compiled)
{
   load(GL_MAP1_VERTEX_3, identity(1));
   GLint order = 0;
   const GLuint list = compile([&] { glGetMapiv(GL_MAP1_VERTEX_3, GL_ORDER, &order); });
   EXPECT_EQ(std::exchange(order, 0), 2);
   glCallList(list);
   EXPECT_EQ(order, 0);
}

TEST(list_errors, texture_unit_counts_when_called)
{
   glActiveTexture(GL_TEXTURE1);
   const GLuint list = compile([] { load(GL_MAP1_VERTEX_3, identity(1)); });
   EXPECT_GL_ERROR(GL_NO_ERROR);
   glCallList(list);
   EXPECT_GL_ERROR(GL_INVALID_OPERATION);
   glActiveTexture(GL_TEXTURE0);
   glCallList(list);
   EXPECT_EQ(get_map(GL_MAP1_VERTEX_3, GL_COEFF), identity(1).values);
}

TEST(list_errors, between_begin_and_end)
{
   glEnable(GL_MAP1_VERTEX_3);
   const std::vector<float> before = evaluator_state();
   for (const Draw &command :
        std::vector<Draw>{[] { load(GL_MAP1_VERTEX_3, identity(1)); }, [] { glMapGrid1f(9, 0, 1); },
                          [] { glEvalMesh1(GL_POINT, 0, 1); }}) {
      const GLuint bare = compile(command);
      const GLuint wrapped = compile([&] {
         glBegin(GL_POINTS);
         glVertex2f(0, 0);
         command();
         glEnd();
      });
      EXPECT_GL_ERROR(GL_NO_ERROR);
      EXPECT_EQ(points([&] { glCallList(bare); }).size(), 0U);
      EXPECT_GL_ERROR(GL_INVALID_OPERATION);
      EXPECT_EQ(capture(GL_POINTS, [&] { glCallList(wrapped); }).size(), 1U);
      EXPECT_GL_ERROR(GL_INVALID_OPERATION);
   }
   EXPECT_SAME(evaluator_state(), before, "unchanged maps, enables and grids");
}

} // namespace
} // namespace suite
