/* The bugs of Mesa's immediate mode, in the primitives that it draws. */
#include "fault.h"

namespace suite {
namespace {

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

bool empty_primitive_loses_others()
{
   return differ(two_strips, [] {
      primitive(GL_POINTS, {{9, 9}});
      primitive(GL_TRIANGLE_STRIP, {});
      two_strips();
   });
}

bool empty_first_draw_loses_others()
{
   constexpr std::array<float, 2> centre = {0.1f, 0.1f};
   glVertexPointer(2, GL_FLOAT, 0, centre.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   return 0 == count_drawn_pixels(render([] {
             glMultiDrawArrays(GL_POINTS, std::array{0, 0}.data(), std::array{0, 1}.data(), 2);
          }));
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

[[maybe_unused]] const bool added = add_faults({
   OPTIONAL(loop_loses_a_vertex, ""),
   OPTIONAL(loop_repeats_a_line, ""),
   OPTIONAL(loop_of_one_vertex_is_a_line, ""),
   OPTIONAL(split_loop_gains_a_line, ""),
   NEEDED(empty_primitive_loses_others, ""),
   OPTIONAL(empty_first_draw_loses_others, "^llvmpipe"),
   OPTIONAL(feedback_ignores_edge_flags, "Mesa 22"),
});

} // namespace
} // namespace suite
