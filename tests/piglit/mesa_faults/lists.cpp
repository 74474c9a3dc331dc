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

bool feedback_loses_the_second_mode_of_a_list()
{
   const Draw draw = [] {
      primitive(GL_LINES, {{0, 0}, {0.5, 0.5}});
      primitive(GL_TRIANGLES, {{0, 0}, {0.5, 0}, {0, 0.5}});
   };
   const GLuint list = compile(draw);
   return feedback(draw).size() != feedback([=] { glCallList(list); }).size();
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
   NEEDED(empty_loop_in_a_list_draws_a_line, ""),
   OPTIONAL(feedback_loses_the_second_mode_of_a_list, ""),
   NEEDED(leftover_vertex_joins_the_next_primitive, ""),
   NEEDED(listed_loop_loses_its_first_line, ""),
   NEEDED(list_loses_a_value_after_its_last_vertex, ""),
   OPTIONAL(older_value_outlasts_that_of_a_list, ""),
   OPTIONAL(attribute_error_comes_while_compiling, ""),
});

} // namespace
} // namespace suite
