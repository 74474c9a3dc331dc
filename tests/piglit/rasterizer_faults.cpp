/* The faults of Gallium's draw module and rasterizers, and the crashes. */
#include "../common/allocations.h"
#include "mesa_faults.h"
#include "settings.h"

#include <malloc.h>
#include <thread>
#include <unistd.h>

namespace suite {
namespace {

bool clipped_neighbour_changes_a_quad()
{
   const auto quad_with = [](float x) -> Draw {
      return [=] {
         primitive(GL_QUADS, {{0.7f, -0.9f}, {0.3f, -0.3f}, {-0.5, -0.9f}, {0.6f, 0.6f}});
         primitive(GL_QUADS, {{x, 0}, {x, 0}, {x, 0}, {x, 0}});
      };
   };
   return differ(quad_with(0), quad_with(9));
}

bool list_changes_the_diagonal_of_a_quad()
{
   const Draw quad = [] {
      primitive(GL_QUADS, {{0.7f, -0.9f}, {0.3f, -0.3f}, {-0.5, -0.9f}, {0.6f, 0.6f}});
   };
   return differ(quad, [&] { glCallList(compile(quad)); });
}

bool clipped_strip_continues_the_last_pattern()
{
   glLineStipple(1, 0x00ff);
   glEnable(GL_LINE_STIPPLE);
   const auto strip_after = [](float length) {
      primitive(GL_LINES, {{0, 0.1f}, {length, 0.1f}});
      return render([] { primitive(GL_LINE_STRIP, {{-3, 0.1f}, {-2, 0.1f}, {0.9f, 0.1f}}); });
   };
   const headless::Image first = strip_after(0.1f);
   return count_different_pixels(first, strip_after(0.2f)) > 0;
}

/* It is memory that was never written. */
bool polygon_has_no_primitive_id()
{
   mallopt(M_PERTURB, 1);
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }",
                             "void main() { gl_FragColor = vec4(gl_PrimitiveID != 0); }"));
   return 0 < count_drawn_pixels(render([] {
             primitive(GL_POLYGON, {{0, 0}, {1, 0}, {0, 1}});
             primitive(GL_POLYGON, {{0, 0}, {-1, 0}, {-1, -1}, {0, -1}});
          }));
}

/* After more than eight vertices or a flush it is a constant, which rounds differently. */
bool colour_after_few_vertices_is_interpolated()
{
   use_perspective();
   const auto two_triangles = [](const Draw &between) -> Draw {
      return [=] {
         for (const float red : {1.f, 0.5f}) {
            glColor3f(red, 0, 0);
            primitive(GL_TRIANGLES, {{-0.9f, -0.9f}, {0.9f, -0.8f}, {0, 0.9f}});
            between();
         }
      };
   };
   return differ(two_triangles([] {}), two_triangles(glFinish));
}

/* Its ends are cut to whole pixels, and a clipped end is on the border of two. */
bool clipped_line_moves_with_a_last_bit()
{
   std::mt19937 random(1);
   for (int k = 0; k < 200; k++) {
      const float start = oracle::uniform(random), x = 2.5f + oracle::uniform(random);
      const auto line_to = [=](float end) {
         return render([=] { primitive(GL_LINES, {{start, 0.88f}, {end, -0.93f}}); });
      };
      if (count_different_pixels(line_to(x), line_to(std::nextafter(x, 9.f))) > 8)
         return true;
   }
   return false;
}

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

bool flush_rounds_colours()
{
   glEnable(GL_BLEND);
   glBlendFunc(GL_ONE, GL_ONE);
   glColor3f(0.0015f, 0, 0);
   const auto layers = [](const Draw &between) -> Draw {
      return [=] {
         for (int i = 0; i < 4; i++) {
            glRectf(0, 0, 1, 1);
            between();
         }
      };
   };
   return differ(layers([] {}), layers(glFinish));
}

/* llvmpipe looks no further than the first queued scene that uses a texture, which may only read
 * it. With one processor it queues nothing.
 */
bool read_overtakes_a_queued_scene()
{
   const auto draw_long = [] {
      for (int i = 0; i < 2000; i++)
         glRectf(-1, -1, 1, 1);
   };
   define_texture(1, side, 0);
   const GLuint framebuffer = bind_new_framebuffer(1);
   glEnable(GL_BLEND);
   for (int attempt = 0; attempt < 50; attempt++) {
      glBindFramebuffer(GL_FRAMEBUFFER, 0);
      glEnable(GL_TEXTURE_2D);
      draw_long();
      glDisable(GL_TEXTURE_2D);
      glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
      draw_long();
      glColor3ub(attempt, 0, 0);
      glRectf(-1, -1, 1, 1);
      glColor3ub(255, 0, 0);
      glBindFramebuffer(GL_FRAMEBUFFER, 0);
      glClear(GL_COLOR_BUFFER_BIT);
      if (read_texture(1)[0] != attempt)
         return true;
   }
   return std::thread::hardware_concurrency() < 2;
}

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

/* The points of a triangle strip, whose size zink 25 loses on lavapipe 22, and none of the quad
 * that faces away.
 */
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
   });
}

bool outline_of_a_quad_is_not_culled()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glEnable(GL_CULL_FACE);
   return count_drawn_pixels(render([] { glRectf(0.7f, -0.7f, -0.7f, 0.7f); })) > 0;
}

/* zink 25 makes the outline with a geometry shader, and lavapipe 22 leaves the side of its lines
 * unset.
 */
bool outline_takes_either_side()
{
   glEnable(GL_LIGHTING);
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, 1);
   glMaterialfv(GL_BACK, GL_EMISSION, Vec4{1, 0, 0, 1}.data());
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   for (int quads = 1; quads < 100; quads++) {
      const headless::Image image = render([=] {
         for (int i = 0; i < quads; i++)
            glRectf(-0.9f, -0.9f, float(i) / 100, 0.9f);
      });
      for (size_t red = 0; red < image.rgba.size(); red += 4) {
         if (image.rgba[red] == 0xff)
            return true;
      }
   }
   return false;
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

/* The triangles fill about 50 blocks of a scene. Under discard, the same draws fill none. */
bool every_frame_allocates_its_scene()
{
   const Draw frame = [] {
      glBegin(GL_TRIANGLES);
      for (int i = 0; i < 60000; i++)
         glVertex2f(0.1f * float(i % 3 == 1), 0.1f * float(i % 3 == 2));
      glEnd();
      glFinish();
   };
   const auto steady = [&] {
      frame();
      frame();
      return allocations::count(frame);
   };
   const long drawn = steady();
   glEnable(GL_RASTERIZER_DISCARD);
   return drawn > steady() + 20;
}

[[maybe_unused]] const bool added =
   add_subtests<Fault>("mesa_faults",
                       {
                          AVOIDED(clipped_neighbour_changes_a_quad, "^llvmpipe"),
                          AVOIDED(list_changes_the_diagonal_of_a_quad, "^llvmpipe"),
                          AVOIDED(clipped_strip_continues_the_last_pattern, "^(llvm|soft)pipe"),
                          AVOIDED(colour_after_few_vertices_is_interpolated, "^llvmpipe"),
                          AVOIDED(polygon_has_no_primitive_id, "^llvmpipe"),
                          AVOIDED(clipped_line_moves_with_a_last_bit, "^softpipe"),
                          FIXED(first_clip_plane_is_ignored, "^zink"),
                          AVOIDED(conditional_clear_is_lost, "^zink.*Mesa 22"),
                          AVOIDED(new_program_gives_wrong_feedback, "^zink.*Mesa 25"),
                          AVOIDED(flush_rounds_colours, "^softpipe"),
                          AVOIDED(read_overtakes_a_queued_scene, "^llvmpipe"),
                          FIXED_ON(allocations::observable() ? "^llvmpipe" : nullptr,
                                   every_frame_allocates_its_scene, "^llvmpipe"),
                          AVOIDED(blit_in_the_linear_rasterizer_crashes, "^llvmpipe.*Mesa 25"),
                          AVOIDED(stipple_with_two_polygon_modes_crashes, "^softpipe"),
                          AVOIDED(second_text_for_a_program_crashes, "Mesa 25"),
                          FIXED(lit_feedback_crashes, "^(softpipe|zink).*Mesa 22"),
                          FIXED(short_polygon_in_a_list_crashes, "^zink"),
                          AVOIDED(unfilled_quad_strip_has_diagonals, "^zink.*Mesa 22"),
                          AVOIDED(outline_takes_either_side, outlines_lack_sides),
                          FIXED(two_sides_outlast_a_vertex_program, "^zink"),
                          FIXED(blend_colour_waits_for_a_flush, "^zink.*Mesa 22"),
                          FIXED(line_after_a_quad_misses_its_width, "^zink.*Mesa 25"),
                          FIXED(quad_after_an_unfilled_one_is_not_filled, "^zink.*Mesa 25"),
                          FIXED(quad_has_an_outline_for_its_points, "^zink.*Mesa 25"),
                          AVOIDED(outline_of_a_quad_is_not_culled, "^zink.*Mesa 25"),
                          FIXED_ON("^(llvm|soft)pipe|Mesa 22", egl_wait_returns_early, "^zink"),
                       },
                       check_fault);

} // namespace
} // namespace suite
