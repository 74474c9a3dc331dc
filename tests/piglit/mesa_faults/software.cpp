/* The faults of Gallium's draw module, llvmpipe and softpipe. */
#include "../settings.h"
#include "fault.h"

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
   fill_new_memory_with(0xfe);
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

/* A tile keeps floats until it is stored. */
bool blend_reads_an_unclamped_colour()
{
   glUseProgram(link_program("", "void main() { gl_FragColor = 2 * gl_Color; }"));
   glBlendFunc(GL_ZERO, GL_SRC_ALPHA);
   const auto layers = [](const Draw &between) -> Draw {
      return [=] {
         glDisable(GL_BLEND);
         glColor4f(1, 1, 1, 0.2f);
         glRectf(0, 0, 1, 1);
         between();
         glEnable(GL_BLEND);
         glRectf(0, 0, 1, 1);
      };
   };
   return differ(layers([] {}), layers(glFinish));
}

bool colour_in_the_vertices_changes_a_flat_quad()
{
   glShadeModel(GL_FLAT);
   const auto quad = [](bool has_colour) -> Draw {
      return [=] {
         glBegin(GL_QUADS);
         if (has_colour)
            glColor3f(1, 1, 1);
         for (const auto &corner :
              {std::array{0.f, -0.6f}, {0.3f, 0.5f}, {-0.9f, -0.2f}, {0.4f, 0.1f}})
            glVertex2fv(corner.data());
         glEnd();
      };
   };
   return differ(quad(false), quad(true));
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
   return false;
}

[[maybe_unused]] const bool added = add_faults({
   AVOIDED(clipped_neighbour_changes_a_quad, "^llvmpipe"),
   AVOIDED(list_changes_the_diagonal_of_a_quad, "^llvmpipe"),
   AVOIDED(clipped_strip_continues_the_last_pattern, "^(llvm|soft)pipe"),
   by_chance(AVOIDED(polygon_has_no_primitive_id, "^llvmpipe")),
   AVOIDED(colour_after_few_vertices_is_interpolated, "^llvmpipe"),
   AVOIDED(clipped_line_moves_with_a_last_bit, "^softpipe"),
   AVOIDED(flush_rounds_colours, "^softpipe"),
   AVOIDED(blend_reads_an_unclamped_colour, "^softpipe"),
   AVOIDED(colour_in_the_vertices_changes_a_flat_quad, "^llvmpipe"),
   by_chance(AVOIDED(read_overtakes_a_queued_scene, "^llvmpipe")),
});

} // namespace
} // namespace suite
