/* The calls that crash Mesa. */
#include "../settings.h"
#include "fault.h"

#include <unistd.h>

namespace suite {
namespace {

/* Runs this subtest again in another process, which makes the calls. */
bool crashes(const Draw &draw)
{
   if (getenv("EVALUATORS_MAY_CRASH")) {
      render(draw);
      return false;
   }

   const std::string command = "EVALUATORS_MAY_CRASH=1 /proc/" + std::to_string(getpid()) +
                               "/exe --any-driver mesa_faults." +
                               testing::UnitTest::GetInstance()->current_test_info()->name() +
                               " 2>&1 | grep -q ': \"crash\"'";
   return system(command.c_str()) == 0;
}

bool blit_in_the_linear_rasterizer_crashes()
{
   return crashes([] {
      define_texture(1, side, 0);
      const GLuint source = bind_new_framebuffer(1);
      glBindFramebuffer(GL_FRAMEBUFFER, 0);
      make_order_visible();
      glBlitNamedFramebuffer(source, 0, 16, 16, 48, 48, 0, 0, 32, 32, GL_COLOR_BUFFER_BIT,
                             GL_NEAREST);
      Recorder recorder(GL_POINTS);
      primitive(GL_POINTS, {{0.1f, 0.1f}});
      recorder.finish();
   });
}

bool stipple_with_two_polygon_modes_crashes()
{
   return crashes([] {
      glEnable(GL_LIGHTING);
      glEnable(GL_POLYGON_STIPPLE);
      glPolygonMode(GL_BACK, GL_LINE);
      primitive(GL_TRIANGLES, {{0, 0}, {0, 1}, {1, 0}, {0, 0}, {1, 0}, {0, 1}});
   });
}

bool second_text_for_a_program_crashes()
{
   return crashes([] {
      const headless::Context own(1, 1);
      const std::string text = "!!ARBvp1.0 MOV result.position, vertex.position; END";
      for (int i = 0; i < 2; i++) {
         glProgramStringARB(GL_VERTEX_PROGRAM_ARB, GL_PROGRAM_FORMAT_ASCII_ARB,
                            GLsizei(text.size()), text.data());
      }
   });
}

bool lit_feedback_crashes()
{
   return crashes([] {
      glEnable(GL_LIGHTING);
      glEnable(GL_LIGHT0);
      feedback([] { primitive(GL_POINTS, {{0, 0}}); });
   });
}

bool short_polygon_in_a_list_crashes()
{
   return crashes([] { glCallList(compile([] { primitive(GL_POLYGON, {{0, 0}}); })); });
}

[[maybe_unused]] const bool added = add_faults({
   AVOIDED(blit_in_the_linear_rasterizer_crashes, "^llvmpipe.*Mesa 25"),
   AVOIDED(stipple_with_two_polygon_modes_crashes, "^softpipe"),
   AVOIDED(second_text_for_a_program_crashes, "Mesa 25"),
   FIXED(lit_feedback_crashes, "^(softpipe|zink).*Mesa 22"),
   FIXED(short_polygon_in_a_list_crashes, "^zink"),
});

} // namespace
} // namespace suite
