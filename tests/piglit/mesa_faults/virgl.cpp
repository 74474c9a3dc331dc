/* virgl on virgl_test_server. */
#include "../objects.h"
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
         const Context own(side, side);
         int sum = 0;
         for (int frame = 0; frame < 200; frame++) {
            glClear(GL_COLOR_BUFFER_BIT);
            fill_view();
            sum += side * side - count_drawn_pixels(own.read());
         }
         return sum;
      });
   }
   limit_time(20);
   return std::any_of(losses.begin(), losses.end(), [](auto &loss) { return loss.get() != 0; });
}

/* The same coordinates in each vertex change in their last bit, and current ones do not. */
bool current_coordinates_round_differently()
{
   use_perspective();
   use_arb_program(GL_FRAGMENT_PROGRAM_ARB, "!!ARBfp1.0 MOV result.color, fragment.texcoord; END");
   const auto lines = [](bool in_vertices) -> Draw {
      return [=] {
         glTexCoord2f(0.5, 0.5);
         glFinish();
         glBegin(GL_LINES);
         if (in_vertices)
            glTexCoord2f(0.5, 0.5);
         for (int k = 0; k < 100; k++)
            glVertex2f(float(k) / 60 - 0.8f, float(k % 9) / 6 - 0.7f);
         glEnd();
      };
   };
   return differ(lines(false), lines(true));
}

/* The server makes or fills a texture at once, and binds it in place of the one that the commands
 * it has not yet been sent will use.
 */
bool new_texture_spoils_earlier_draws()
{
   define_texture(1, 2, 0xff00ff00);
   glEnable(GL_TEXTURE_2D);
   render(fill_view);
   const headless::Image image = render([&] {
      fill_view();
      define_texture(2, 4, 0xff0000ff);
      glFinish();
   });
   return image.at(side / 2, side / 2)[1] != 0xff || image.at(side / 2, side / 2)[0] != 0;
}

[[maybe_unused]] const bool added = add_faults({
   by_chance(AVOIDED(threads_garble_the_socket, "^virgl")),
   AVOIDED(new_texture_spoils_earlier_draws, "^virgl"),
   AVOIDED(current_coordinates_round_differently, "^virgl"),
});

} // namespace
} // namespace suite
