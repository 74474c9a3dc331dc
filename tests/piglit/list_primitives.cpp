/* Rule 9 for primitives with evaluated points: a list draws what its calls draw. */
#include "objects.h"

namespace suite {
namespace {

/* What the calls draw, and the values that they leave, from a known state. */
std::vector<float> outcome(const Draw &draw)
{
   glColor4f(0.25, 0.5, 0.75, 1);
   glNormal3f(0, 0.6f, 0.8f);
   glTexCoord4f(1, 2, 3, 4);
   glEdgeFlag(GL_TRUE);
   glMaterialfv(GL_FRONT, GL_DIFFUSE, Vec4{0.5, 0.5, 0.5, 1}.data());

   std::vector<float> all = feedback(draw);
   for (const GLenum name : {GL_CURRENT_COLOR, GL_CURRENT_NORMAL, GL_CURRENT_TEXTURE_COORDS,
                             GL_CURRENT_SECONDARY_COLOR, GL_CURRENT_FOG_COORD, GL_EDGE_FLAG}) {
      const std::vector<float> value = get_floats(name, 4);
      all.insert(all.end(), value.begin(), value.end());
   }
   all.resize(all.size() + 4);
   glGetMaterialfv(GL_FRONT, GL_DIFFUSE, &all[all.size() - 4]);
   all.push_back(float(glGetError()));
   return all;
}

void expect_lists_agree(const Draw &draw)
{
   const std::vector<float> direct = outcome(draw);
   GLuint executed = 0;
   EXPECT_EQ(outcome([&] { executed = compile(draw, GL_COMPILE_AND_EXECUTE); }), direct);
   const GLuint compiled = compile(draw);
   EXPECT_GL_ERROR(GL_NO_ERROR);
   const GLuint nested = compile([=] { glCallList(compiled); });
   for (const GLuint list : {executed, nested, compiled}) {
      EXPECT_EQ(outcome([=] { glCallList(list); }), direct) << "list " << list - executed;
      glDeleteLists(list, 1);
   }
}

/* The i-th corner of a convex polygon of n. */
std::array<float, 2> corner(int i, int n = 9)
{
   const float x = float(i) / float(n);
   return {x, x * x};
}

void vertex(int i, int n = 9)
{
   glVertex2fv(corner(i, n).data());
}

void evaluated(int i, int n = 9)
{
   glEvalCoord2fv(corner(i, n).data());
}

void draw_point()
{
   glBegin(GL_POINTS);
   glVertex2f(-0.5, -0.5);
   glEnd();
}

class list_primitives : public testing::Test {
   void SetUp() override { enable(GL_MAP2_VERTEX_3, identity(2)); }
};

TEST_F(list_primitives, values_before_the_first_point)
{
   const GLuint list = compile([] {
      glBegin(GL_QUADS);
      glColor3f(1, 0, 0);
      glNormal3f(0, 1, 0);
      for (int i = 0; i < 4; i++)
         evaluated(i);
      glEnd();
   });
   const std::vector<Vertex> vertices = capture(GL_TRIANGLES, [=] { glCallList(list); });
   EXPECT_EQ(vertices.size(), 6U);
   for (const Vertex &each : vertices) {
      EXPECT_EQ(each.color, (Vec4{1, 0, 0, 1}));
      EXPECT_EQ(each.normal, (Vec4{0, 1, 0, 1}));
   }
   EXPECT_EQ(get_floats(GL_CURRENT_COLOR, 4), (std::vector<float>{1, 0, 0, 1}));
}

TEST_F(list_primitives, a_colour_for_each_point)
{
   const GLuint list = compile([] {
      glBegin(GL_POINTS);
      for (int i = 0; i < 4; i++) {
         glColor3f(float(i), 0, 0);
         evaluated(i);
      }
      glEnd();
   });
   const std::vector<Vertex> vertices = capture(GL_POINTS, [=] { glCallList(list); });
   ASSERT_EQ(vertices.size(), 4U);
   for (int i = 0; i < 4; i++)
      EXPECT_EQ(vertices[i].color, (Vec4{float(i), 0, 0, 1}));
}

TEST_F(list_primitives, compiling_changes_no_other_list)
{
   const Draw triangles = [] {
      glBegin(GL_TRIANGLES);
      for (const int i : {0, 1, 2, 0, 2, 3})
         vertex(i);
      glEnd();
   };
   const GLuint first = compile(triangles);
   expect_lists_agree([=] {
      glCallList(first);
      glBegin(GL_POINTS);
      evaluated(4);
      glEnd();
   });
   EXPECT_EQ(feedback([=] { glCallList(first); }), feedback(triangles));
}

TEST_F(list_primitives, vertices_then_points_after_another_primitive)
{
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      for (int vertices = 1; vertices <= 5; vertices++) {
         SCOPED_TRACE(testing::Message() << "mode " << mode << ", " << vertices << " glVertex");
         expect_lists_agree([=] {
            draw_point();
            glBegin(mode);
            for (int i = 0; i < vertices + 4; i++)
               i < vertices ? vertex(i) : evaluated(i);
            glEnd();
         });
      }
   }
}

TEST_F(list_primitives, a_called_point_among_vertices)
{
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      for (int place = 0; place < 6; place++) {
         SCOPED_TRACE(testing::Message() << "mode " << mode << ", place " << place);
         const GLuint point = compile([=] { evaluated(place); });
         expect_lists_agree([=] {
            draw_point();
            glBegin(mode);
            for (int i = 0; i < 6; i++)
               i == place ? glCallList(point) : vertex(i);
            glEnd();
         });
      }
   }
}

/* A value that is new to a primitive makes Mesa split it there. */
TEST_F(list_primitives, any_value_anywhere)
{
   const std::vector<Draw> setters = {
      [] { glColor3f(1, 0, 0); },
      [] { glNormal3f(0, 0, 1); },
      [] { glTexCoord2f(7, 8); },
      [] { glSecondaryColor3f(0, 1, 0); },
      [] { glFogCoordf(3); },
      [] { glEdgeFlag(GL_FALSE); },
      [] {
         glMaterialfv(GL_FRONT, GL_DIFFUSE, Vec4{1, 0, 0, 1}.data());
      },
      [] { glVertex4f(0.5, 1, 0.5, 2); },
      [] { glVertexAttrib4f(1000, 0, 0, 0, 0); },
   };
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glEnable(GL_LIGHT0);
   for (size_t which = 0; which < setters.size(); which++) {
      which == 1 || which == 6 ? glEnable(GL_LIGHTING) : glDisable(GL_LIGHTING);
      for (const GLenum mode : {GL_LINE_LOOP, GL_TRIANGLE_STRIP, GL_POLYGON}) {
         for (int place = 0; place <= 6; place++) {
            SCOPED_TRACE(testing::Message() << which << ", mode " << mode << ", place " << place);
            expect_lists_agree([&] {
               glBegin(mode);
               for (int i = 0; i <= 6; i++) {
                  if (i == place)
                     setters[which]();
                  if (i < 6)
                     i == 4 ? evaluated(i) : vertex(i);
               }
               glEnd();
            });
         }
      }
   }
}

TEST_F(list_primitives, generic_attributes_of_each_type)
{
   const GLuint program = link_program(R"(
      #extension GL_ARB_explicit_attrib_location : require
      layout(location = 5) in vec4 f;
      layout(location = 6) in ivec4 i;
      layout(location = 7) in uvec4 u;
      void main() {
         gl_Position = gl_Vertex;
         gl_FrontColor = vec4(f.y, float(i.y) / -4, float(u.y) / 4, 1);
      })",
                                       "");
   glUseProgram(program);
   const GLuint list = compile([] {
      glBegin(GL_POINTS);
      for (int i = 1; i <= 3; i++) {
         glVertexAttrib2f(5, 0, float(i) / 4);
         glVertexAttribI2i(6, 0, -i);
         glVertexAttribI2ui(7, 0, i);
         i == 1 ? vertex(i) : evaluated(i);
      }
      glEnd();
   });
   const std::vector<float> tokens = feedback([=] { glCallList(list); }, GL_3D_COLOR);
   ASSERT_EQ(tokens.size(), 3U * 8);
   for (int i = 0; i < 9; i++)
      EXPECT_EQ(tokens[i / 3 * 8 + 4 + i % 3], float(1 + int(i / 3)) / 4) << i;
}

TEST_F(list_primitives, attributes_of_doubles)
{
   if (!has_extension("GL_ARB_vertex_attrib_64bit"))
      GTEST_SKIP() << "no GL_ARB_vertex_attrib_64bit";
   glCallList(compile([] {
      glBegin(GL_POINTS);
      glVertexAttribL4d(3, 0.1, 0.2, 0.3, 0.4);
      evaluated(0);
      glEnd();
   }));
   std::array<double, 4> value{};
   glGetVertexAttribLdv(3, GL_CURRENT_VERTEX_ATTRIB, value.data());
   EXPECT_EQ(value, (std::array{0.1, 0.2, 0.3, 0.4}));
}

TEST_F(list_primitives, primitive_restart_and_attribute_zero)
{
   const auto restart = PFNGLPRIMITIVERESTARTNVPROC(eglGetProcAddress("glPrimitiveRestartNV"));
   expect_lists_agree([=] {
      glBegin(GL_LINE_STRIP);
      evaluated(0);
      glVertexAttrib2f(0, 0.5, 0.75);
      restart();
      evaluated(2);
      vertex(3);
      glEnd();
      glBegin(GL_POINTS);
      evaluated(0);
      glVertexAttribI4i(0, 0, 0, 0, 0x3f800000);
      glEnd();
   });
}

TEST_F(list_primitives, begin_and_end_in_different_lists)
{
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      const std::vector<Draw> calls = {
         draw_point,
         [=] { glBegin(mode); },
         [] { vertex(0); },
         [] { vertex(1); },
         [] { glColor3f(1, 0, 0); },
         [] { vertex(2); },
         [] { evaluated(3); },
         [] { vertex(4); },
         [] { evaluated(5); },
         glEnd,
         draw_point,
      };
      const auto span = [&](size_t first, size_t last) -> Draw {
         return [&calls, first, last] {
            std::for_each(&calls[first], calls.data() + last, [](const Draw &call) { call(); });
         };
      };
      const std::vector<float> direct = outcome(span(0, calls.size()));
      for (size_t cut = 2; cut < calls.size() - 1; cut++) {
         SCOPED_TRACE(testing::Message() << "mode " << mode << ", cut " << cut);
         const GLuint head = compile(span(0, cut)), tail = compile(span(cut, calls.size()));
         const Draw both = [=] { glCallLists(2, GL_UNSIGNED_INT, std::array{head, tail}.data()); };
         EXPECT_EQ(outcome(both), direct);
         expect_lists_agree(both);
      }
   }
}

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

void primitive_of(GLenum mode, int count, int first = 0)
{
   glBegin(mode);
   for (int i = 0; i < count; i++)
      vertex(first + i);
   glEnd();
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
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      for (int variant = 0; variant < 14; variant++) {
         SCOPED_TRACE(testing::Message() << "mode " << mode << ", variant " << variant);
         expect_lists_agree([=] {
            draw_point();
            glBegin(mode);
            for (int i = 0; i < 7; i++) {
               if (i == variant / 2)
                  glColor4f(0.25, 0.5, 0.75, 1);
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

/* Mesa has stored equal vertices once, and converted or joined the primitives. */
TEST_F(list_primitives, earlier_primitives_that_share_vertices)
{
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   for (const Draw &fallback : fallbacks()) {
      for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
         SCOPED_TRACE(mode);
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

/* Mesa splits the primitive at each value, and repeats some vertices in the next part. */
TEST_F(list_primitives, two_values_before_a_point)
{
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      for (int places = 0; places < 36; places++) {
         SCOPED_TRACE(testing::Message() << "mode " << mode << ", places " << places);
         expect_lists_agree([=] {
            primitive_of(GL_TRIANGLES, 3);
            glBegin(mode);
            for (int i = 0; i < 8; i++) {
               if (i == places % 6)
                  glColor4f(1, 0, 0, 1);
               if (i == places / 6)
                  glTexCoord4f(5, 6, 7, 8);
               i < 6 ? vertex(i) : evaluated(i);
            }
            glEnd();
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
      EXPECT_EQ(count_different_pixels(direct, render([=] { glCallList(list); })), 0) << mode;
   }
}

/* Mesa splits these at each MiB. */
TEST_F(list_primitives, a_point_after_very_many_vertices)
{
   for (const GLenum mode : {GL_LINE_STRIP, GL_LINE_LOOP}) {
      for (const int count : {20'000, 70'000}) {
         const Draw draw = [=] {
            glBegin(mode);
            for (int i = 0; i < count; i++) {
               glColor4f(float(i), 0, 0, 1);
               glNormal3f(0, 0, 1);
               glTexCoord4f(0, 0, 0, 1);
               vertex(i, count);
            }
            evaluated(1, 1);
            glEnd();
         };
         const GLuint list = compile(draw);
         Recorder recorder(GL_LINES, 2 * count + 8);
         glCallList(list);
         const std::vector<Vertex> ends = recorder.finish();
         ASSERT_EQ(ends.size(), size_t(2) * (count + (mode == GL_LINE_LOOP)));
         for (size_t end = 0; end < ends.size(); end++) {
            const int i = int((end + 1) / 2) % (count + 1);
            ASSERT_EQ(ends[end].position[0], corner(i, count)[0]) << mode << ", " << end;
            ASSERT_EQ(ends[end].color[0], float(std::min(i, count - 1))) << mode << ", " << end;
         }
      }
   }
}

TEST_F(list_primitives, shared_with_a_context_that_has_other_maps)
{
   const GLuint list = compile([] {
      glBegin(GL_POINTS);
      glVertex2f(3, 4);
      glColor3f(1, 0, 0);
      glEvalCoord2f(0, 0);
      glEnd();
   });
   glFinish();
   in_another_thread(context(), [=] {
      enable(GL_MAP2_VERTEX_3, constant({5, 6, 7}));
      const std::vector<Vertex> vertices = capture(GL_POINTS, [=] { glCallList(list); });
      ASSERT_EQ(vertices.size(), 2U);
      EXPECT_EQ(vertices[0].color, (Vec4{1, 1, 1, 1}));
      EXPECT_EQ(vertices[1].color, (Vec4{1, 0, 0, 1}));
      EXPECT_EQ(vertices[1].position, (Vec4{5, 6, 7, 1}));
      glDeleteLists(list, 1);
   });
}

} // namespace
} // namespace suite
