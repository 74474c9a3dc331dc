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
