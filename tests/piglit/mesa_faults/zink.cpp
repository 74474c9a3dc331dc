/* The faults that show on zink alone. */
#include "fault.h"
#include "piglit/support/settings.h"

#include <EGL/egl.h>

namespace suite {
namespace {

/* Only without the driver's thread, as in the step few-threads. */
bool user_indices_outlast_their_draw()
{
   const std::array<float, 6> points = {-0.5, 0, 0, 0, 0.5, 0};
   const std::array<GLushort, 2> outer = {0, 2}, middle = {1, 1};
   glVertexPointer(2, GL_FLOAT, 0, points.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
   glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(outer), outer.data(), GL_STATIC_DRAW);
   const Draw three_points = [&] {
      glDrawElements(GL_POINTS, 1, GL_UNSIGNED_SHORT, nullptr);
      glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 0);
      glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, middle.data());
      glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 1);
      glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, nullptr);
   };
   return count_drawn_pixels(render(three_points)) != 3;
}

bool fence_overtakes_a_clear()
{
   define_texture(1, side, 0xffffffff);
   bind_new_framebuffer(1);
   (void)context().read();
   glClear(GL_COLOR_BUFFER_BIT);
   wait_for_fence();
   return read_in_another_thread(context(), 1).at(0) != 0;
}

bool blend_colour_waits_for_a_flush()
{
   glEnable(GL_BLEND);
   glBlendFunc(GL_CONSTANT_COLOR, GL_ZERO);
   return 0 == count_drawn_pixels(render([] {
             for (const float red : {0, 1}) {
                glBlendColor(red, 0, 0, 0);
                glRectf(-1, -1, 1, 1);
             }
          }));
}

bool line_after_a_quad_misses_its_width()
{
   return count_drawn_pixels(render([] {
             glRectf(2, 2, 3, 3);
             glLineWidth(5);
             primitive(GL_LINES, {{-1, 0.01f}, {1, 0.01f}});
          })) < 4 * side;
}

/* Triangle strips are the reference, since zink may lose the points' size or not cull them. */
bool quad_has_an_outline_for_its_points()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_POINT);
   glPointSize(3);
   glEnable(GL_CULL_FACE);
   const Draw quads = [] {
      glRectf(-0.3f, -0.3f, 0.3f, 0.3f);
      glRectf(0.7f, -0.7f, -0.7f, 0.7f);
   };
   return differ(quads, [] {
      primitive(GL_TRIANGLE_STRIP, {{-0.3f, -0.3f}, {0.3f, -0.3f}, {-0.3f, 0.3f}, {0.3f, 0.3f}});
      primitive(GL_TRIANGLE_STRIP, {{0.7f, -0.7f}, {-0.7f, -0.7f}, {0.7f, 0.7f}, {-0.7f, 0.7f}});
   });
}

/* The program's colour is white on both sides, since GL_VERTEX_PROGRAM_TWO_SIDE is off. */
bool two_sides_outlast_a_vertex_program()
{
   glEnable(GL_LIGHTING);
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
   glMaterialfv(GL_BACK, GL_EMISSION, Vec4{1, 0, 0, 1}.data());
   glFrontFace(GL_CW);
   use_arb_program(GL_VERTEX_PROGRAM_ARB,
                   "!!ARBvp1.0 MOV result.position, vertex.position; MOV result.color, 1; END");
   const auto color = [] { return render([] { glRectf(-1, -1, 1, 1); }).rgba; };
   const std::vector<uint8_t> by_program = color();
   glDisable(GL_VERTEX_PROGRAM_ARB);
   const bool lit_from_behind = color()[0] == 0xff;
   glEnable(GL_VERTEX_PROGRAM_ARB);
   return !lit_from_behind || color() != by_program;
}

/* EGL likens the call to glFinish. */
bool egl_wait_returns_early()
{
   if (!platform_is_egl())
      skip("this platform is not EGL");
   for (int attempt = 0; attempt < 10; attempt++) {
      for (int i = 0; i < 2000; i++)
         glRectf(-1, -1, 1, 1);
      GLsync fence = glFenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
      eglWaitClient();
      const GLenum status = glClientWaitSync(fence, 0, 0);
      glDeleteSync(fence);
      glFinish();
      if (status == GL_TIMEOUT_EXPIRED)
         return true;
   }
   return false;
}

[[maybe_unused]] const bool added = add_faults({
   NEEDED(user_indices_outlast_their_draw, ""),
   NEEDED(fence_overtakes_a_clear, ""),
   OPTIONAL(blend_colour_waits_for_a_flush, ""),
   NEEDED(line_after_a_quad_misses_its_width, ""),
   NEEDED(quad_has_an_outline_for_its_points, ""),
   OPTIONAL(two_sides_outlast_a_vertex_program, ""),
   OPTIONAL(egl_wait_returns_early, ""),
});

} // namespace
} // namespace suite
