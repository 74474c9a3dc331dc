/* The faults of Mesa's immediate mode and display lists, in the primitives that they draw. */
#include "fault.h"

namespace suite {
namespace {

size_t count_lines(const Draw &draw)
{
   return capture(GL_LINES, draw).size() / 2;
}

bool loop_loses_a_vertex()
{
   const std::vector<Vertex> ends = capture(GL_LINES, [] {
      glBegin(GL_LINE_LOOP);
      for (int i = 0; i < 9; i++) {
         glVertex2i(i, 0);
         if (i % 3 == 2)
            glVertexAttrib1f(1 + i, 0);
      }
      glEnd();
   });
   for (size_t end = 0; end < ends.size(); end++) {
      if (ends[end].position[0] != float(int(end + 1) / 2 % 9))
         return true;
   }
   return ends.size() != 18;
}

bool loop_repeats_a_line()
{
   return 4 != count_lines([] {
             primitive(GL_LINES, {{0, 0}, {1, 1}});
             glBegin(GL_LINE_LOOP);
             glVertex2i(0, 0);
             glVertex2i(1, 0);
             glColor3f(1, 0, 0);
             glVertex2i(0, 1);
             glEnd();
          });
}

bool loop_of_one_vertex_is_a_line()
{
   return 0 != count_lines([] { primitive(GL_LINE_LOOP, {{0, 0}}); });
}

bool split_loop_gains_a_line()
{
   return 4 != count_lines([] {
             glBegin(GL_LINE_LOOP);
             for (int i = 0; i < 3; i++)
                glVertex2i(i, i * i);
             glColor3f(1, 0, 0);
             glVertex2i(0, 1);
             glEnd();
          });
}

bool split_restarts_primitive_ids()
{
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }",
                             "void main() { gl_FragColor = vec4(gl_PrimitiveID); }"));
   const auto points_around = [](const Draw &between) -> Draw {
      return [=] {
         glBegin(GL_POINTS);
         glVertex2f(0.1f, 0.1f);
         between();
         glVertex2f(0.6f, 0.6f);
         glEnd();
      };
   };
   return differ(points_around([] {}), points_around([] { glNormal3f(0, 0, 1); }));
}

bool split_adds_an_edge()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const auto polygon_around = [](const Draw &between) -> Draw {
      return [=] {
         glBegin(GL_POLYGON);
         glVertex2f(0, 0);
         glVertex2f(0.5, 0);
         glVertex2f(0.5, 0.5);
         between();
         glVertex2f(0, 0.5);
         glEnd();
      };
   };
   return differ(polygon_around([] {}), polygon_around([] { glNormal3f(0, 0, 1); }));
}

bool empty_primitive_loses_others()
{
   return differ(two_strips, [] {
      primitive(GL_POINTS, {{9, 9}});
      primitive(GL_TRIANGLE_STRIP, {});
      two_strips();
   });
}

bool feedback_ignores_edge_flags()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const std::vector<float> tokens = feedback(
      [] {
         glBegin(GL_TRIANGLES);
         glEdgeFlag(GL_TRUE);
         glVertex2f(0, 0);
         glVertex2f(0.5, 0);
         glEdgeFlag(GL_FALSE);
         glVertex2f(0, 0.5);
         glEnd();
      },
      GL_2D);
   const size_t line = 5; /* a token and two vertices */
   return tokens.size() != 2 * line;
}

bool empty_loop_in_a_list_draws_a_line()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 1}});
      primitive(GL_LINE_LOOP, {});
   });
   return 1 != count_lines([=] { glCallList(list); });
}

bool listed_loop_of_one_vertex_is_a_line()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 1}});
      primitive(GL_LINE_LOOP, {{0, 0}});
   });
   return 1 != count_lines([=] { glCallList(list); });
}

bool feedback_loses_the_second_mode_of_a_list()
{
   const Draw draw = [] {
      primitive(GL_LINES, {{0, 0}, {0.5, 0.5}});
      primitive(GL_TRIANGLES, {{0, 0}, {0.5, 0}, {0, 0.5}});
   };
   const GLuint list = compile(draw);
   return feedback(draw).size() != feedback([=] { glCallList(list); }).size();
}

bool list_joins_strips()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   return differ(two_strips, [] { glCallList(compile(two_strips)); });
}

bool list_skips_the_check_of_its_primitive()
{
   const GLuint list = compile(two_strips);
   capture(GL_POINTS, [=] { glCallList(list); });
   return glGetError() != GL_INVALID_OPERATION;
}

/* The GL thread then takes a draw for an error, and reads its arrays after the call has returned.
 */
bool thread_misses_an_end_in_a_list()
{
   setenv("mesa_glthread", "true", 1);
   bool late = false;
   {
      const headless::Context threaded(side, side);
      const GLuint end = compile(glEnd);
      std::array<float, 2> point{};
      glVertexPointer(2, GL_FLOAT, 0, point.data());
      glEnableClientState(GL_VERTEX_ARRAY);
      for (int attempt = 0; attempt < 20 && !late; attempt++) {
         point = {0, 0};
         glClear(GL_COLOR_BUFFER_BIT);
         glFinish();
         glBegin(GL_POINTS);
         glCallList(end);
         glDrawArrays(GL_POINTS, 0, 1);
         point = {9, 9};
         late = count_drawn_pixels(threaded.read()) == 0;
      }
   }
   context().make_current();
   return late;
}

[[maybe_unused]] const bool added = add_faults({
   FIXED(loop_loses_a_vertex, ""),
   FIXED(loop_repeats_a_line, ""),
   FIXED(loop_of_one_vertex_is_a_line, "^zink.*Mesa 2[56]"),
   FIXED(split_loop_gains_a_line, "^zink.*Mesa 2[56]"),
   AVOIDED(split_restarts_primitive_ids, "^llvmpipe"),
   AVOIDED(split_adds_an_edge, "^(llvm|soft)pipe"),
   FIXED(empty_primitive_loses_others, "^llvmpipe"),
   FIXED_ON("Mesa 22", feedback_ignores_edge_flags, ""),
   FIXED(empty_loop_in_a_list_draws_a_line, ""),
   FIXED(listed_loop_of_one_vertex_is_a_line, ""),
   FIXED(feedback_loses_the_second_mode_of_a_list, "Mesa 22"),
   AVOIDED(list_joins_strips, ""),
   AVOIDED(list_skips_the_check_of_its_primitive, ""),
   by_chance(AVOIDED(thread_misses_an_end_in_a_list, "^zink.*Mesa 2[56]")),
});

} // namespace
} // namespace suite
