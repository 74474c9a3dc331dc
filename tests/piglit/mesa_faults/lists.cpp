/* The bugs of Mesa's display lists. */
#include "fault.h"

namespace suite {
namespace {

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

/* The larger position splits the loop. */
bool split_loop_of_one_vertex_is_a_line()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 1}});
      glBegin(GL_LINE_LOOP);
      glVertex3f(0, 0, 0);
      glEnd();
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
      const Context threaded(side, side);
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

bool leftover_vertex_joins_the_next_primitive()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 0}, {2, 0}});
      primitive(GL_LINES, {{3, 0}, {4, 0}});
   });
   return capture(GL_LINES, [=] { glCallList(list); }).at(2).position[0] != 3;
}

bool listed_loop_loses_its_first_line()
{
   const GLuint list = compile([] {
      primitive(GL_LINES, {{0, 0}, {1, 1}});
      glBegin(GL_LINE_LOOP);
      glColor3f(1, 0, 0);
      for (int i = 0; i < 3; i++)
         glVertex2i(i, i * i);
      glEnd();
   });
   return 4 != count_lines([=] { glCallList(list); });
}

bool list_loses_a_value_after_its_last_vertex()
{
   glCallList(compile([] {
      glBegin(GL_POINTS);
      glColor3f(1, 0, 0);
      glVertex2i(0, 0);
      glColor3f(0, 1, 0);
      glEnd();
   }));
   return get_floats(GL_CURRENT_COLOR, 4)[1] != 1;
}

bool older_value_outlasts_that_of_a_list()
{
   glCallList(compile([] {
      glColor3f(1, 0, 0);
      glBegin(GL_POINTS);
      glColor3f(0, 1, 0);
      glVertex2i(0, 0);
      glEnd();
   }));
   primitive(GL_POINTS, {{0, 0}});
   glFinish();
   return get_floats(GL_CURRENT_COLOR, 4)[1] != 1;
}

bool attribute_error_comes_while_compiling()
{
   compile([] { glVertexAttrib4f(1000, 0, 0, 0, 0); });
   return glGetError() != GL_NO_ERROR;
}

[[maybe_unused]] const bool added = add_faults({
   FIXED(empty_loop_in_a_list_draws_a_line, ""),
   FIXED(listed_loop_of_one_vertex_is_a_line, ""),
   FIXED(split_loop_of_one_vertex_is_a_line, ""),
   FIXED(feedback_loses_the_second_mode_of_a_list, "Mesa 22"),
   AVOIDED(list_joins_strips, ""),
   AVOIDED(list_skips_the_check_of_its_primitive, ""),
   by_chance(AVOIDED(thread_misses_an_end_in_a_list, "^zink.*Mesa 2[56]")),
   FIXED(leftover_vertex_joins_the_next_primitive, ""),
   FIXED(listed_loop_loses_its_first_line, ""),
   FIXED(list_loses_a_value_after_its_last_vertex, ""),
   FIXED(older_value_outlasts_that_of_a_list, ""),
   FIXED(attribute_error_comes_while_compiling, ""),
});

} // namespace
} // namespace suite
