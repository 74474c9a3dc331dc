/* The calls that crash Mesa. */
#include "../settings.h"
#include "fault.h"

namespace suite {
namespace {

/* If it returns, they do not. */
bool crashes(const Draw &draw)
{
   render(draw);
   return false;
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
      const Context own(1, 1);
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

bool vertex_under_a_mesh_shader_crashes()
{
   use_mesh_shader();
   return crashes([] {
      primitive(GL_POINTS, {{0, 0}});
      glGetError();
   });
}

[[maybe_unused]] const bool added = add_faults({
   by_chance(AVOIDED(blit_in_the_linear_rasterizer_crashes, "^llvmpipe.*Mesa 2[56]")),
   by_chance(AVOIDED(stipple_with_two_polygon_modes_crashes, "^softpipe")),
   by_chance(AVOIDED(second_text_for_a_program_crashes, "Mesa 2[56]")),
   by_chance(FIXED(lit_feedback_crashes, "^(softpipe|zink).*Mesa 22")),
   by_chance(FIXED(short_polygon_in_a_list_crashes, "^zink")),
   by_chance(
      FIXED_ON("^llvmpipe.*Mesa 26", vertex_under_a_mesh_shader_crashes, "^llvmpipe.*Mesa 26")),
});

} // namespace
} // namespace suite
