/* Rule 14: evaluated vertices draw just what the same values draw through glVertex. Each case is a
 * way in which Mesa's picture depends on its vertex template, or on where its draws end.
 */
#include "piglit/support/objects.h"
#include "piglit/support/settings.h"

namespace suite {
namespace {

/* Draws on rectangles, with evaluators or with glVertex. Their points are exact in floats. */
class Pen {
public:
   explicit Pen(bool evaluates) : evaluates_(evaluates) {}

   /* Stock Mesa's glMapGrid makes the same flush as its glMap. */
   void map(float x, float y, float width, float height)
   {
      area_ = {x, y, width, height};
      const float right = x + width, top = y + height;
      if (evaluates_)
         enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {x, y, 0, x, top, 0, right, y, 0, right, top, 0}));
      glMapGrid2f(segments, 0, 1, segments, 0, 1);
   }

   void point(int i, int j) const
   {
      const float u = float(i) / segments, v = float(j) / segments;
      evaluates_ ? glEvalCoord2f(u, v)
                 : glVertex3f(area_[0] + u * area_[2], area_[1] + v * area_[3], 0);
   }

   void mesh(GLenum mode, int columns, int rows) const
   {
      const Mesh mesh = {2, mode, 0, columns, 0, rows};
      evaluates_ ? mesh.call()
                 : mesh.loop(
                      glBegin, [&](int i, int j) { point(i, j); }, glEnd);
   }

   static constexpr int segments = 8;

private:
   bool evaluates_;
   Vec4 area_{};
};

/* Each has a new context. The evaluators draw many frames, and all must be the same. */
void expect_as_vertices(const std::function<void(Pen &)> &frame)
{
   const auto draw = [&](const Context &own, bool evaluates) {
      Pen pen(evaluates);
      glLoadIdentity();
      glColor3f(1, 1, 1);
      glClear(GL_COLOR_BUFFER_BIT);
      frame(pen);
      return own.read();
   };
   const headless::Image expected = draw(Context(side, side), false);
   EXPECT_GT(count_drawn_pixels(expected), side / 4);

   const Context own(side, side);
   for (int k = 0; k < 20; k++)
      EXPECT_SAME(draw(own, true), expected, "the picture of glVertex") << "\nframe:    " << k;
   context().make_current();
}

/* Nothing is clipped, which on zink would round a quad's colours otherwise than its triangles'. */
void use_perspective_in_view()
{
   use_perspective();
   glScalef(0.7f, 0.7f, 1);
}

void vertex_points(int count)
{
   glBegin(GL_POINTS);
   for (int i = 0; i < count; i++)
      glVertex2f(0.9f, 0.1f * float(i));
   glEnd();
}

/* A colour that is set after at most 8 vertices is interpolated, and any other is a constant. */
TEST(invisible, colour_after_a_few_vertices)
{
   for (const int size : {1, 6, 8}) {
      for (const int points : {2, 8, 9}) {
         SCOPED_TRACE(testing::Message() << points << " points, and meshes of " << size);
         expect_as_vertices([=](Pen &pen) {
            use_perspective_in_view();
            for (int k = 0; k < 16; k++) {
               pen.map(float(k % 4) / 2 - 1, float(int(k / 4)) / 2 - 1, 0.5, 0.5);
               glColor3f(1, 0, 0);
               vertex_points(points);
               glColor3f(0.1f, 0.3f, 0.5f);
               pen.mesh(GL_FILL, size, size);
            }
         });
      }
   }
}

/* The same, where the earlier vertices are evaluated too. */
TEST(invisible, colour_after_a_small_mesh)
{
   for (const int columns : {3, 4}) {
      expect_as_vertices([=](Pen &pen) {
         use_perspective_in_view();
         for (int k = 0; k < 16; k++) {
            pen.map(float(k % 4) / 2 - 1, float(int(k / 4)) / 2 - 1, 0.5, 0.5);
            pen.mesh(GL_FILL, columns, 1);
            glColor3f(0.1f, 0.3f, 0.5f);
            pen.mesh(GL_FILL, 8, 8);
         }
      });
   }
}

/* Mesa splits it at the second colour, unless its vertex template already has one. */
void strip_with_two_colours(const Pen &pen, int row, bool starts_with_one)
{
   glBegin(GL_LINE_STRIP);
   for (int i = 0; i <= Pen::segments; i++) {
      if (i == 3 || (i == 0 && starts_with_one))
         glColor3f(1, float(i) / 3, 0.5);
      pen.point(i, row);
   }
   glEnd();
}

TEST(invisible, stipple_goes_on_past_a_colour)
{
   expect_as_vertices([](Pen &pen) {
      glLineStipple(1, 0x0f35);
      glEnable(GL_LINE_STIPPLE);
      pen.map(-0.875, -0.765625, 1.75, 1);
      for (const int row : {1, 5})
         strip_with_two_colours(pen, row, true);
   });
}

TEST(invisible, primitive_ids_go_on_past_a_colour)
{
   const auto use_program = [] {
      glUseProgram(
         link_program("void main() { gl_Position = gl_Vertex; }",
                      "void main() { gl_FragColor = vec4(gl_PrimitiveID, 8, 0, 8) / 8; }"));
   };
   use_program();
   if (!draws_a_rectangle())
      GTEST_SKIP() << draws_nothing;

   expect_as_vertices([&](Pen &pen) {
      if (!current_program())
         use_program();
      pen.map(-0.875, -0.765625, 1.75, 1);
      glBegin(GL_POINTS);
      glColor3f(1, 0, 0);
      glVertex3f(0.9f, 0.9f, 0);
      glEnd();
      strip_with_two_colours(pen, 1, false);
   });
}

/* Gallium's draw module sets its stages up for the first polygon of a draw. */
TEST(invisible, faces_with_different_polygon_modes)
{
   for (const GLenum capability : {GL_LINE_SMOOTH, GL_LINE_STIPPLE, GL_POLYGON_OFFSET_LINE}) {
      SCOPED_TRACE(token_name(capability));
      expect_as_vertices([=](Pen &pen) {
         glPolygonMode(GL_BACK, GL_LINE);
         glEnable(capability);
         glEnable(GL_BLEND);
         glBlendFunc(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA);
         for (const float height : {-0.75f, 0.75f}) {
            pen.map(-0.875, height / 8, 1.75, height);
            pen.mesh(GL_FILL, 8, 4);
         }
      });
   }
}

/* Without a depth buffer, llvmpipe draws a rectangle by other arithmetic if its scene has no more.
 */
TEST(invisible, rectangle_after_many_lines)
{
   expect_as_vertices([](Pen &pen) {
      if (!glIsTexture(1)) {
         glBindTexture(GL_TEXTURE_2D, 1);
         glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA, side, side, 0, GL_BGRA, GL_UNSIGNED_BYTE, nullptr);
         bind_new_framebuffer(1);
         /* llvmpipe chooses its arithmetic at the first draw, and for the next scene. */
         glRectf(-1, -1, 1, 1);
         glFinish();
         glClear(GL_COLOR_BUFFER_BIT);
      }
      pen.map(-0.859375, -0.859375, 0.5, 0.5);
      pen.mesh(GL_LINE, 20, 20);
      glBegin(GL_QUADS);
      for (const auto &[x, y] : {std::pair(-1.f, -1.f), {1, -1}, {1, 1}, {-1, 1}}) {
         glColor3f(0.4f + 0.3f * x, 0.5f + 0.23f * y, 0.7f);
         glVertex2f(0.75f * x, 0.75f * y);
      }
      glEnd();
   });
}

/* Each strip is a draw of its own, and zink uploads indices for only one draw of a call. */
TEST(invisible, stippled_mesh_has_every_strip)
{
   expect_as_vertices([](Pen &pen) {
      glLineStipple(1, 0x0f35);
      glEnable(GL_LINE_STIPPLE);
      pen.map(-0.859375, -0.859375, 1, 1);
      pen.mesh(GL_LINE, 12, 12);
   });
}

} // namespace
} // namespace suite
