/* Rule 9 for primitives with evaluated points: a list draws what its calls draw. */
#include "list_support.h"

namespace suite {
namespace {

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
         SCOPED_TRACE(testing::Message()
                      << primitive_name(mode) << ", " << vertices << " glVertex");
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
         SCOPED_TRACE(testing::Message() << primitive_name(mode) << ", place " << place);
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
   require_optional_fixes();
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
            SCOPED_TRACE(testing::Message() << "value " << which << " in " << primitive_name(mode)
                                            << ", place " << place);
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
   require_optional_fixes();
   const auto restart = PFNGLPRIMITIVERESTARTNVPROC(address_of("glPrimitiveRestartNV"));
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
         SCOPED_TRACE(testing::Message() << primitive_name(mode) << ", cut " << cut);
         const GLuint head = compile(span(0, cut)), tail = compile(span(cut, calls.size()));
         const Draw both = [=] { glCallLists(2, GL_UNSIGNED_INT, std::array{head, tail}.data()); };
         EXPECT_EQ(outcome(both), direct);
         expect_lists_agree(both);
      }
   }
}

/* Mesa splits the primitive at each value, and repeats some vertices in the next part. */
TEST_F(list_primitives, two_values_before_a_point)
{
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      for (int places = 0; places < 36; places++) {
         SCOPED_TRACE(testing::Message() << primitive_name(mode) << ", places " << places);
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

/* Mesa splits these at each MiB. */
TEST_F(list_primitives, a_point_after_very_many_vertices)
{
   require_optional_fixes();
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
            ASSERT_EQ(ends[end].position[0], corner(i, count)[0])
               << primitive_name(mode) << ", line end " << end;
            ASSERT_EQ(ends[end].color[0], float(std::min(i, count - 1)))
               << primitive_name(mode) << ", line end " << end;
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
