/* Rule 9 for the glVertex primitives of a list that is replayed as calls. Those before the cause
 * are read back from the arrays that Mesa has made of them.
 */
#include "list_support.h"

namespace suite {
namespace {

/* Stock Mesa replays these as calls too. Joined, the strips would gain lines. */
TEST_F(list_primitives, other_primitives_of_the_list_stay_apart)
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const Draw strips = [] {
      for (int i = 0; i < 8; i += 4) {
         glBegin(GL_TRIANGLE_STRIP);
         for (const int j : {0, 1, 3, 2})
            vertex(i + j);
         glEnd();
      }
      glLineWidth(1);
   };
   expect_lists_agree([&] {
      strips();
      Mesh{2, GL_POINT, 0, 1, 0, 0}.loop();
      strips();
   });
}

/* No evaluator is called. Stock Mesa replays the called list as calls too. */
TEST_F(list_primitives, strips_of_a_called_list_stay_apart)
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const Draw strips = [] {
      primitive_of(GL_TRIANGLE_STRIP, 4);
      primitive_of(GL_TRIANGLE_STRIP, 4, 5);
   };
   const GLuint inner = compile(strips), empty = compile([] {});
   const GLuint outer = compile([=] {
      glCallList(inner);
      glBegin(GL_POINTS);
      glCallList(empty);
      glEnd();
   });
   EXPECT_SAME(render([=] { glCallList(outer); }), render(strips), "the outlines of two strips");
}

TEST_F(list_primitives, called_lists_may_be_missing_or_recursive)
{
   require_optional_fixes();
   constexpr GLuint missing = 100, recursive = 101;
   glNewList(recursive, GL_COMPILE);
   glCallList(recursive);
   glEndList();
   expect_lists_agree([] {
      glCallList(missing);
      glCallList(recursive);
      Mesh{2, GL_POINT, 0, 1, 0, 0}.loop();
   });
}

TEST_F(list_primitives, plain_primitives_of_two_modes_follow_a_point)
{
   expect_lists_agree([] {
      Mesh{2, GL_POINT, 0, 1, 0, 0}.loop();
      for (const GLenum mode : {GL_LINES, GL_TRIANGLES}) {
         glBegin(mode);
         for (int i = 0; i < 6; i++)
            vertex(i);
         glEnd();
      }
   });
}

/* What makes Mesa replay a list as calls. */
std::vector<Draw> fallbacks()
{
   const GLuint empty = compile([] {});
   const auto points = [](const Draw &inside) -> Draw {
      return [=] {
         glBegin(GL_POINTS);
         inside();
         glEnd();
      };
   };
   return {points([] { evaluated(1); }), points([=] { glCallList(empty), vertex(1); })};
}

/* Each of these is drawn before a fallback: in the same list, and in one that it calls. */
void expect_agreement_before_a_fallback(const Draw &draw)
{
   const GLuint inner = compile(draw);
   for (const Draw &fallback : fallbacks()) {
      for (const Draw &first : {draw, Draw([=] { glCallList(inner); })}) {
         const Draw rest = [&] {
            glPushMatrix();
            fallback();
            glPopMatrix();
         };
         const Draw all = [&] { first(), rest(); };
         expect_lists_agree(all);
         EXPECT_EQ(outcome(all), outcome([&] { draw(), rest(); }));
      }
   }
}

TEST_F(list_primitives, a_value_inside_a_primitive_replaces_the_one_before)
{
   for (int place = 0; place <= 3; place += 3) {
      expect_agreement_before_a_fallback([=] {
         glColor3f(1, 0, 0);
         glBegin(GL_TRIANGLES);
         for (int i = 0; i <= 3; i++) {
            if (i == 0 || i == place)
               glColor3f(0, 1, float(i) / 3);
            if (i < 3)
               vertex(i);
         }
         glEnd();
      });
   }
}

TEST_F(list_primitives, leftover_vertices_join_no_later_primitive)
{
   for (const auto &[mode, size] : {std::pair(GL_LINES, 2), {GL_TRIANGLES, 3}}) {
      for (int count = 1; count < 2 * size; count++) {
         expect_agreement_before_a_fallback([mode = mode, size = size, count] {
            primitive_of(mode, count);
            primitive_of(mode, size, 5);
         });
      }
   }
}

/* Mesa keeps no current values for a list's glDrawArrays, and no copy of its leftover vertex. */
TEST_F(list_primitives, a_leftover_vertex_of_an_array_changes_no_value)
{
   const std::array<float, 6> positions = {0, 0, 0.5, 0, 0.5, 0.5};
   glVertexPointer(2, GL_FLOAT, 0, positions.data());
   glEnableClientState(GL_VERTEX_ARRAY);
   expect_lists_agree([] {
      glBegin(GL_TRIANGLES);
      glColor3f(0, 1, 0);
      for (int i = 0; i < 3; i++)
         vertex(i);
      glEnd();
      glDrawArrays(GL_LINES, 0, 3);
      glLineWidth(1);
      Mesh{2, GL_POINT, 0, 1, 0, 0}.loop();
   });
}

/* The value splits the primitive, which then ends with or without another after it. */
TEST_F(list_primitives, earlier_primitives_that_were_split)
{
   require_optional_fixes();
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      for (const int count : {0, 1, 2, 3, 7}) {
         for (int variant = 0; variant < 2 * (count + 1); variant++) {
            SCOPED_TRACE(testing::Message() << primitive_name(mode) << ", " << count
                                            << " vertices, variant " << variant);
            expect_lists_agree([=] {
               draw_point();
               glBegin(mode);
               for (int i = 0; i <= count; i++) {
                  if (i == variant / 2)
                     glColor3f(1, 0, 0.5);
                  if (i < count)
                     vertex(i);
               }
               glEnd();
               if (variant % 2)
                  primitive_of(GL_TRIANGLES, 3);
               glLineWidth(1);
               Mesh{2, GL_POINT, 0, 1, 0, 0}.loop();
            });
         }
      }
   }
}

/* Mesa has stored equal vertices once, and converted or joined the primitives. */
TEST_F(list_primitives, earlier_primitives_that_share_vertices)
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   for (const Draw &fallback : fallbacks()) {
      for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
         SCOPED_TRACE(primitive_name(mode));
         expect_lists_agree([&] {
            for (int part = 0; part < 2; part++) {
               for (int count = 0; count < 8; count++)
                  primitive_of(mode, count * 3 % 8, part + count % 2);
               glLineWidth(1);
            }
            fallback();
         });
      }
   }
}

/* Corners out of order make the cut between a primitive's triangles visible. */
TEST_F(list_primitives, plain_primitives_keep_their_diagonals)
{
   for (GLenum mode = GL_TRIANGLES; mode <= GL_POLYGON; mode++) {
      const Draw draw = [=] {
         glBegin(mode);
         for (const int i : mode == GL_QUAD_STRIP ? std::array{0, 3, 6, 8} : std::array{0, 8, 3, 6})
            vertex(i);
         glEnd();
         glLineWidth(2);
         Mesh{2, GL_POINT, 0, 1, 0, 0}.loop();
         glLineWidth(1);
      };
      const GLuint list = compile(draw);
      const headless::Image direct = render(draw);
      EXPECT_GT(count_drawn_pixels(direct), 20);
      SCOPED_TRACE(primitive_name(mode));
      EXPECT_SAME(render([=] { glCallList(list); }), direct,
                  "from glCallList, the picture of the direct calls");
   }
}

} // namespace
} // namespace suite
