/* The faults that show on zink alone. */
#include "../settings.h"
#include "fault.h"

#include <EGL/egl.h>

namespace suite {
namespace {

/* Where planes are lowered into the vertex shader, it needs new constants. */
bool first_clip_plane_is_ignored()
{
   const Draw line = [] { primitive(GL_LINES, {{-0.9f, 0.1f}, {-0.5, 0.1f}}); };
   glEnable(GL_LIGHTING);
   render(line);
   glClipPlane(GL_CLIP_PLANE0, std::array{1., 0., 0., 0.}.data());
   glEnable(GL_CLIP_PLANE0);
   return count_drawn_pixels(render(line)) > 0;
}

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

bool conditional_clear_is_lost()
{
   GLuint nothing = 0;
   glGenQueries(1, &nothing);
   glEnable(GL_DEPTH_TEST);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   glFinish();
   glRectf(-1, -1, 1, 1);
   glBeginQuery(GL_SAMPLES_PASSED, nothing);
   glEndQuery(GL_SAMPLES_PASSED);
   glBeginConditionalRender(nothing, GL_QUERY_WAIT_INVERTED);
   glClear(GL_DEPTH_BUFFER_BIT);
   glEndConditionalRender();
   glColor3f(1, 0, 0);
   glRectf(-1, -1, 1, 1);
   return context().read().rgba.at(1) != 0;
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

/* The buffer is overwritten while a copy still reads it, and cleared while a draw does. */
bool mapped_write_after_a_clear_is_lost()
{
   glUseProgram(link_program("void main() { gl_Position = ftransform(); }",
                             "uniform Block { vec4 base; }; void main() { gl_FragColor = base; }"));
   const Vec4 black = {0, 0, 0, 1}, red = {1, 0, 0, 1};
   for (const GLuint name : {1, 2}) {
      glBindBuffer(GL_UNIFORM_BUFFER, name);
      glBufferData(GL_UNIFORM_BUFFER, sizeof(black), black.data(), GL_DYNAMIC_DRAW);
   }
   glCopyNamedBufferSubData(2, 1, 0, 0, sizeof(black));
   glNamedBufferSubData(2, 0, sizeof(black), black.data());
   glBindBufferBase(GL_UNIFORM_BUFFER, 0, 2);
   glRectf(-1, -1, 1, 1);
   glTranslatef(0, 0, 0); /* This sends the rectangle to the driver. */
   glClearNamedBufferData(2, GL_RGBA32F, GL_RGBA, GL_FLOAT, black.data());
   write_mapped(2, red.data());
   glRectf(-1, -1, 1, 1);
   return context().read().rgba.at(0) != 0xff;
}

/* One that comes from the shader cache is right. */
bool new_program_gives_wrong_feedback()
{
   const Draw draw = [] { glRectf(-0.5, -0.5, 0.25, 0.25); };
   const std::vector<float> expected = feedback(draw, GL_3D);
   glUseProgram(
      link_program("void main() { gl_Position = ftransform(); gl_TexCoord[0] = gl_Vertex; }",
                   "void main() { gl_FragColor = gl_TexCoord[0]; }"));
   return feedback(draw, GL_3D) != expected;
}

bool unfilled_quad_strip_has_diagonals()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const headless::Image image = render([] {
      primitive(GL_QUAD_STRIP, {{-0.9f, -0.9f}, {-0.9f, 0.9f}, {0.9f, -0.9f}, {0.9f, 0.9f}});
   });
   for (int x = side / 4; x < 3 * side / 4; x++) {
      if (image.at(x, side / 2)[0])
         return true;
   }
   return false;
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

bool quad_after_an_unfilled_one_is_not_filled()
{
   return count_drawn_pixels(render([] {
             for (const GLenum mode : {GL_POINT, GL_FILL}) {
                glPolygonMode(GL_FRONT_AND_BACK, mode);
                glRectf(-1, -1, 1, 1);
             }
          })) < side * side;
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

bool outline_of_a_quad_is_not_culled()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glEnable(GL_CULL_FACE);
   return count_drawn_pixels(render([] { glRectf(0.7f, -0.7f, -0.7f, 0.7f); })) > 0;
}

/* The side of some lines comes from memory that was never written. */
bool outline_takes_either_side()
{
   fill_new_memory_with(0x41);
   glEnable(GL_LIGHTING);
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
   glMaterialfv(GL_BACK, GL_EMISSION, Vec4{1, 0, 0, 1}.data());
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const headless::Image image = render([] {
      for (int i = 0; i < 50; i++)
         glRectf(-0.9f, -0.9f, float(i) / 100, 0.9f);
   });
   for (size_t red = 0; red < image.rgba.size(); red += 4) {
      if (image.rgba[red] == 0xff)
         return true;
   }
   return false;
}

bool smooth_outline_is_right_only_once()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glEnable(GL_LINE_SMOOTH);
   const Draw quad = [] { glRectf(-0.9f, -0.9f, 0.8f, 0.8f); };
   return differ(quad, quad);
}

/* It takes several strips in the first call that draws with a shader. Which lines are lost varies
 * from run to run.
 */
bool first_smooth_outlines_lose_lines()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glEnable(GL_LINE_SMOOTH);
   const Draw strips = [] {
      for (const float y : {-0.9f, -0.3f, 0.3f})
         primitive(GL_QUAD_STRIP, {{-0.9f, y}, {-0.9f, y + 0.5f}, {0.9f, y}, {0.9f, y + 0.5f}});
   };
   return differ(strips, strips);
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

/* EGL likens the call to glFinish. Mesa only flushes a GPU driver, which zink is on release 25. */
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
   FIXED(first_clip_plane_is_ignored, "^zink"),
   by_chance(FIXED(user_indices_outlast_their_draw, "^zink.*Mesa 26")),
   AVOIDED(conditional_clear_is_lost, "^zink.*Mesa 22"),
   by_chance(FIXED(fence_overtakes_a_clear, "^zink")),
   by_chance(AVOIDED(mapped_write_after_a_clear_is_lost, "^zink")),
   AVOIDED(new_program_gives_wrong_feedback, "^zink.*Mesa 25"),
   AVOIDED(unfilled_quad_strip_has_diagonals, "^zink.*Mesa 22|^virgl"),
   FIXED(blend_colour_waits_for_a_flush, "^zink.*Mesa 22"),
   FIXED(line_after_a_quad_misses_its_width, "^zink.*Mesa 25"),
   FIXED(quad_after_an_unfilled_one_is_not_filled, "^zink.*Mesa 25"),
   /* On an older Vulkan driver, zink 26 makes the points itself. */
   FIXED(quad_has_an_outline_for_its_points, "^zink.*Mesa 25|^zink Vulkan 1.4.*Mesa 26"),
   AVOIDED(outline_of_a_quad_is_not_culled, "^zink.*Mesa 2[56]"),
   by_chance(AVOIDED(outline_takes_either_side, old_lavapipe)),
   AVOIDED(smooth_outline_is_right_only_once, old_lavapipe),
   by_chance(AVOIDED(first_smooth_outlines_lose_lines, outlines_on_lavapipe)),
   FIXED(two_sides_outlast_a_vertex_program, "^zink"),
   by_chance(FIXED_ON("^(llvm|soft)pipe|Mesa 22", egl_wait_returns_early, "^zink")),
});

} // namespace
} // namespace suite
