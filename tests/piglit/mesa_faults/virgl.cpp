/* virgl on virgl_test_server. */
#include "../settings.h"
#include "fault.h"

#include <future>

namespace suite {
namespace {

/* All contexts of a process share one socket, without a lock. */
bool threads_garble_the_socket()
{
   std::vector<std::future<int>> losses(4);
   for (std::future<int> &loss : losses) {
      loss = std::async(std::launch::async, [] {
         const headless::Context own(side, side);
         int sum = 0;
         for (int frame = 0; frame < 200; frame++) {
            glClear(GL_COLOR_BUFFER_BIT);
            glRectf(-1, -1, 1, 1);
            sum += side * side - count_drawn_pixels(own.read());
         }
         return sum;
      });
   }
   limit_time(20);
   return std::any_of(losses.begin(), losses.end(), [](auto &loss) { return loss.get() != 0; });
}

/* The host links the two programs, and then does not interpolate a colour that is a constant. */
bool current_colour_rounds_unlike_that_of_vertices()
{
   use_perspective();
   use_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, fragment.color; END");
   const auto triangle = [](bool in_vertices) -> Draw {
      return [=] {
         glColor3f(0.5, 0.3f, 0.1f);
         glFinish();
         glBegin(GL_TRIANGLES);
         if (in_vertices)
            glColor3f(0.5, 0.3f, 0.1f);
         glVertex2f(-0.9f, -0.9f);
         glVertex2f(0.9f, -0.8f);
         glVertex2f(0, 0.9f);
         glEnd();
      };
   };
   return differ(triangle(false), triangle(true));
}

[[maybe_unused]] const bool added = add_faults({
   by_chance(AVOIDED(threads_garble_the_socket, "^virgl")),
   AVOIDED(current_colour_rounds_unlike_that_of_vertices, "^virgl"),
});

} // namespace
} // namespace suite
