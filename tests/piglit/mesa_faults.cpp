/* Faults that Mesa has without any evaluator, and that the random sequences meet. Each is either
 * fixed by our patch or avoided by the generator, and this is the evidence for both: the group runs
 * on stock Mesa too. One that no longer shows fails, so that the generator can stop avoiding it.
 */
#include "objects.h"
#include "settings.h"

#include <malloc.h>
#include <regex>
#include <thread>
#include <unistd.h>

namespace suite {
namespace {

bool differ(const Draw &a, const Draw &b)
{
   const headless::Image first = render(a);
   return count_different_pixels(first, render(b)) > 0;
}

void primitive(GLenum mode, const std::vector<std::array<float, 2>> &corners)
{
   glBegin(mode);
   for (const auto &corner : corners)
      glVertex2fv(corner.data());
   glEnd();
}

void two_strips()
{
   primitive(GL_TRIANGLE_STRIP, {{-0.9f, -0.9f}, {-0.5, -0.9f}, {-0.9f, -0.5}, {-0.5, -0.5}});
   primitive(GL_TRIANGLE_STRIP, {{0.5, 0.5}, {0.9f, 0.5}, {0.5, 0.9f}, {0.9f, 0.9f}});
}

size_t count_lines(const Draw &draw)
{
   return capture(GL_LINES, draw).size() / 2;
}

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

bool short_value_keeps_old_components()
{
   for (int i = 0; i < 2; i++) {
      glColor4f(0, 0, 0, 0.5);
      glColor3f(0, 0, 0);
   }
   return get_floats(GL_CURRENT_COLOR, 4)[3] != 1;
}

bool empty_primitive_loses_others()
{
   return differ(two_strips, [] {
      primitive(GL_POINTS, {{9, 9}});
      primitive(GL_TRIANGLE_STRIP, {});
      two_strips();
   });
}

bool pop_misses_a_waiting_value()
{
   glPushAttrib(GL_CURRENT_BIT);
   glColor3f(0, 0, 0);
   glPopAttrib();
   glFinish();
   return get_floats(GL_CURRENT_COLOR, 4)[0] != 1;
}

bool nested_pop_forgets_a_change()
{
   glPushAttrib(GL_CURRENT_BIT);
   glColor3f(0, 0, 0);
   glPushAttrib(GL_CURRENT_BIT);
   glPopAttrib();
   glPopAttrib();
   return get_floats(GL_CURRENT_COLOR, 4)[0] != 1;
}

bool nested_pop_forgets_other_groups()
{
   glPushAttrib(GL_LINE_BIT);
   glPushAttrib(GL_FOG_BIT);
   glLineWidth(2);
   glPopAttrib();
   glPopAttrib();
   return get_floats(GL_LINE_WIDTH, 1)[0] != 1;
}

bool pop_cuts_a_value()
{
   const Draw point = [] { glVertex2i(0, 0); };
   glColor4f(0, 0, 0, 0.5);
   points(point);
   glPushAttrib(GL_CURRENT_BIT);
   glColor3f(1, 1, 1);
   points(point);
   glPopAttrib();
   return points(point).at(0).color[3] != 0.5;
}

bool short_value_cuts_earlier_vertices()
{
   glColor4f(0, 0, 0, 0.5);
   const std::vector<Vertex> ends = capture(GL_LINES, [] {
      glBegin(GL_LINES);
      glVertex2i(0, 0);
      glColor3f(1, 1, 1);
      glVertex2i(1, 1);
      glEnd();
   });
   return ends.at(0).color[3] != 0.5;
}

bool vertices_are_overtaken()
{
   define_texture(1, 2, 0xff00ff00);
   glEnable(GL_TEXTURE_2D);
   return differ(two_strips, [] {
      two_strips();
      glBindTextureUnit(0, 0);
   });
}

bool material_overtakes_while_compiling()
{
   glEnable(GL_LIGHTING);
   const Draw draw = [] {
      glMaterialfv(GL_FRONT, GL_EMISSION, Vec4{1, 0, 0, 1}.data());
      two_strips();
      glMaterialfv(GL_FRONT, GL_EMISSION, Vec4{0, 1, 0, 1}.data());
   };
   return differ(draw, [&] { compile(draw, GL_COMPILE_AND_EXECUTE); });
}

bool split_restarts_primitive_ids()
{
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }",
                             "void main() { gl_FragColor = vec4(gl_PrimitiveID); }"));
   const auto points_around = [](const Draw &between) -> Draw {
      return [=] {
         glBegin(GL_POINTS);
         glVertex2f(0.1f, 0.1f);
         between();
         glVertex2f(0.6f, 0.6f);
         glEnd();
      };
   };
   return differ(points_around([] {}), points_around([] { glNormal3f(0, 0, 1); }));
}

bool split_adds_an_edge()
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const auto polygon_around = [](const Draw &between) -> Draw {
      return [=] {
         glBegin(GL_POLYGON);
         glVertex2f(0, 0);
         glVertex2f(0.5, 0);
         glVertex2f(0.5, 0.5);
         between();
         glVertex2f(0, 0.5);
         glEnd();
      };
   };
   return differ(polygon_around([] {}), polygon_around([] { glNormal3f(0, 0, 1); }));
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

bool bitmap_depends_on_the_last_draw()
{
   define_texture(1, 2, 0xff00ff00);
   glTexSubImage2D(GL_TEXTURE_2D, 0, 1, 0, 1, 1, GL_RGBA, GL_UNSIGNED_BYTE, "\xff\0\0\xff");
   glEnable(GL_TEXTURE_2D);
   const auto bitmap_after = [](const Draw &inside) -> Draw {
      return [=] {
         glBegin(GL_POINTS);
         inside();
         glVertex2i(9, 9);
         glEnd();
         glWindowPos2i(8, 8);
         glBitmap(8, 33, 0, 0, 0, 0, std::vector<GLubyte>(size_t(4) * 33, 0xff).data());
      };
   };
   return differ(bitmap_after([] {}), bitmap_after([] { glTexCoord2f(0, 0); }));
}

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
      return true;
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

struct Fault {
   const char *name;
   bool (*shows)();
   bool fixed;
   const char *where; /* a regular expression over "GL_RENDERER; GL_VERSION" */
};

void check(const Fault &fault)
{
   const std::string driver =
      headless::gl_string(GL_RENDERER) + "; " + headless::gl_string(GL_VERSION);
   if (sanitized && !fault.fixed)
      GTEST_SKIP() << "Mesa's own faults may fail its assertions";
   if (fault.fixed && headless::has_module())
      EXPECT_FALSE(fault.shows());
   else if (std::regex_search(driver, std::regex(fault.where)))
      EXPECT_TRUE(fault.shows());
   else
      GTEST_SKIP() << "it is known only where the driver is " << fault.where;
}

#define FIXED(function, where)                                                                     \
   {                                                                                               \
#function, function, true, where                                                             \
   }
#define AVOIDED(function, where)                                                                   \
   {                                                                                               \
#function, function, false, where                                                            \
   }

[[maybe_unused]] const bool added =
   add_subtests<Fault>("mesa_faults",
                       {
                          FIXED(loop_loses_a_vertex, ""),
                          FIXED(loop_repeats_a_line, ""),
                          FIXED(short_value_keeps_old_components, ""),
                          FIXED(empty_primitive_loses_others, "^llvmpipe"),
                          FIXED(pop_misses_a_waiting_value, "Mesa 22"),
                          FIXED(material_overtakes_while_compiling, ""),
                          AVOIDED(split_restarts_primitive_ids, "^llvmpipe"),
                          AVOIDED(split_adds_an_edge, ""),
                          AVOIDED(blit_in_the_linear_rasterizer_crashes, "^llvmpipe.*Mesa 25"),
                          AVOIDED(read_overtakes_a_queued_scene, "^llvmpipe"),
                          FIXED(nested_pop_forgets_other_groups, "Mesa 22"),
                          AVOIDED(nested_pop_forgets_a_change, ""),
                          AVOIDED(pop_cuts_a_value, ""),
                          AVOIDED(short_value_cuts_earlier_vertices, ""),
                          AVOIDED(vertices_are_overtaken, ""),
                          AVOIDED(list_joins_strips, ""),
                          AVOIDED(list_skips_the_check_of_its_primitive, ""),
                          AVOIDED(bitmap_depends_on_the_last_draw, ""),
                          AVOIDED(clipped_neighbour_changes_a_quad, "^llvmpipe"),
                          AVOIDED(polygon_has_no_primitive_id, "^llvmpipe"),
                          AVOIDED(second_text_for_a_program_crashes, "Mesa 25"),
                          AVOIDED(flush_rounds_colours, "^softpipe"),
                          AVOIDED(stipple_with_two_polygon_modes_crashes, "^softpipe"),
                       },
                       check);

} // namespace
} // namespace suite
