/* Rule 1, one state at a time: a mesh is its loop, as Mesa's own buffer draws that.
 * differential.cpp mixes the states.
 */
#include "piglit/support/settings.h"
#include "piglit/support/support.h"

namespace suite {
namespace {

/* A sheet, and a patch that folds over itself. */
void draw_pair(const Mesh &mesh, bool as_loop)
{
   std::mt19937 random(7);
   glEnable(GL_AUTO_NORMAL);
   glMapGrid1f(mesh.i2, 0, 1);
   glMapGrid2f(mesh.i2, 0, 1, std::max(mesh.j2, 1), 0, 1);
   const GLenum offset = mesh.dimensions == 2 ? GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4 : 0;
   enable(GL_MAP1_COLOR_4 + offset, oracle::random_sheet(random, 4, 3, 2));
   enable(GL_MAP1_TEXTURE_COORD_2 + offset, oracle::random_net(random, 2, 2, 3));

   for (const Net &net : {sheet(), oracle::random_net(random, 3, 4, 4)}) {
      load(GL_MAP1_VERTEX_3 + offset, net);
      glEnable(GL_MAP1_VERTEX_3 + offset);
      as_loop ? mesh.unbatched_loop() : mesh.call();
   }
}

/* observe(draw) must give the same for meshes and for loops, and the same error. */
template <class Observe>
void compare(const Mesh &mesh, const Observe &observe)
{
   SCOPED_TRACE(mesh.text());
   const auto expected = observe([&] { draw_pair(mesh, true); });
   const GLenum error = glGetError();
   EXPECT_SAME(observe([&] { draw_pair(mesh, false); }), expected,
               "what its glEvalPoint loop gives");
   EXPECT_GL_ERROR(error);
}

template <void (*check)(const Setting &)>
void where_supported(const Setting &setting)
{
   if (setting.extension && !has_extension(setting.extension))
      GTEST_SKIP() << "this driver lacks " << setting.extension;
   check(setting);
}

void check_setting(const Setting &setting)
{
   make_order_visible();
   setting.apply();
   EXPECT_GL_ERROR(GL_NO_ERROR);

   int drawn = 0;
   for (const Mesh &mesh : all_meshes(7, 5)) {
      compare(mesh, [&](const Draw &draw) {
         headless::Image image = render(draw);
         drawn += count_drawn_pixels(image);
         return image;
      });
      compare(mesh, [](const Draw &draw) { return render([&] { glCallList(compile(draw)); }); });
   }
   if (!drawn && !draws_a_rectangle())
      GTEST_SKIP() << draws_nothing;
   EXPECT_GT(drawn, side);
}

[[maybe_unused]] const bool added =
   add_subtests("meshes", all_settings(), where_supported<check_setting>);

TEST(meshes, feedback_mode)
{
   make_order_visible();
   for (const GLenum polygon_mode : {GL_FILL, GL_LINE}) {
      glPolygonMode(GL_FRONT_AND_BACK, polygon_mode);
      for (const Mesh &mesh : all_meshes(4, 3)) {
         compare(mesh, [](const Draw &draw) { return feedback(draw); });
         EXPECT_FALSE(feedback([&] { mesh.call(); }).empty());
      }
   }
}

TEST(meshes, select_mode)
{
   for (const Mesh &mesh : all_meshes(4, 3)) {
      compare(mesh, select);
      EXPECT_EQ(select([&] { mesh.call(); }).at(3), 7U);
   }
}

/* The larger grids are cut into several draws, across rows and along them. */
TEST(meshes, transform_feedback)
{
   for (const auto &[n, m] : {std::pair(4, 3), std::pair(70, 61), std::pair(4200, 1), {1, 2100}}) {
      for (const Mesh &mesh : all_meshes(n, m))
         compare(mesh, [&](const Draw &draw) { return capture(mesh.primitive(), draw); });
   }
}

TEST(meshes, large_grids)
{
   make_order_visible();
   for (const auto &[n, m] : {std::pair(70, 61), std::pair(4200, 2), std::pair(2, 2100)}) {
      for (const Mesh &mesh : all_meshes(n, m))
         compare(mesh, render);
   }
}

/* At the least scale they are all in view, and at the greatest they are clipped. */
TEST(meshes, large_outlined_grids)
{
   make_order_visible();
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   for (const float scale : {0.8f, 1.f, 1.3f}) {
      SCOPED_TRACE(testing::Message() << "scaled by " << scale);
      glLoadIdentity();
      glScalef(scale, scale, scale);
      for (const bool two_sides : {true, false}) {
         glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, two_sides);
         for (const auto &[n, m] : {std::pair(70, 61), {1500, 2}, {2100, 2}, {2, 2100}})
            compare({2, GL_FILL, 0, n, 0, m}, render);
      }
   }
}

/* Outlines that are all in view may be drawn as lines, unless the state can tell. */
void check_outlines(const Setting &setting)
{
   make_order_visible();
   glLightModeli(GL_LIGHT_MODEL_TWO_SIDE, GL_FALSE);
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   glPolygonOffset(2, 50);
   glScalef(0.8f, 0.8f, 0.8f);
   setting.apply();

   for (const auto &[n, m] : {std::pair(7, 5), std::pair(40, 30)})
      compare({2, GL_FILL, 0, n, 0, m}, render);
   glEnable(GL_POLYGON_OFFSET_LINE);
   compare({2, GL_FILL, 0, 7, 0, 5}, render);
}

[[maybe_unused]] const bool outlined =
   add_subtests("outlines", all_settings(), where_supported<check_outlines>);

/* The harness runs this group with MESA_EVAL_FILL=triangles. */
void check_triangle_strips(const Setting &setting)
{
   make_order_visible();
   setting.apply();
   /* At the first scale the sheet is all in view, and at the second it is clipped. */
   for (const float scale : {0.8f, 1.6f}) {
      glScalef(scale, scale, scale);
      const Mesh mesh = {2, GL_FILL, 0, 7, 0, 5};
      compare(mesh, render);
      compare(mesh, [](const Draw &draw) { return render([&] { glCallList(compile(draw)); }); });
   }
}

[[maybe_unused]] const bool with_triangles =
   add_subtests("triangle_strips", all_settings(), where_supported<check_triangle_strips>);

TEST(triangle_strips, feedback_has_stock_mesas_triangles)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   const std::vector<float> expected = feedback([] {
      glBegin(GL_TRIANGLES);
      for (const auto &[x, y] : {std::pair(0, 0), {0, 1}, {1, 0}, {1, 0}, {0, 1}, {1, 1}})
         glVertex2i(x, y);
      glEnd();
   });
   EXPECT_FALSE(expected.empty());
   EXPECT_EQ(feedback([] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); }), expected);
}

TEST(triangle_strips, large_grids)
{
   make_order_visible();
   for (const auto &[n, m] : {std::pair(70, 61), std::pair(4200, 2), std::pair(2, 2100)}) {
      const Mesh mesh = {2, GL_FILL, 0, n, 0, m};
      compare(mesh, render);
      compare(mesh, [&](const Draw &draw) { return capture(GL_TRIANGLES, draw); });
   }
}

TEST(triangle_strips, strips_of_the_program_keep_their_primitive)
{
   make_order_visible();
   enable(GL_MAP2_VERTEX_3, sheet());
   glMapGrid2f(4, 0, 1, 4, 0, 1);
   const auto draw = [](bool as_loop) {
      for (const GLenum mode : {GL_QUAD_STRIP, GL_TRIANGLE_STRIP}) {
         const Mesh mesh = {2, GL_FILL, 0, 4, 0, 2};
         as_loop ? mesh.unbatched_loop() : mesh.call();
         glBegin(mode);
         for (int k = 0; k < 7; k++)
            glEvalPoint2(k / 2, 3 + k % 2);
         glEnd();
      }
   };
   EXPECT_EQ(feedback([&] { draw(false); }), feedback([&] { draw(true); }));
}

/* Each glVertex ends a batch, and the next mesh has to follow it. */
TEST(meshes, among_plain_primitives)
{
   make_order_visible();
   for (const Mesh &mesh : all_meshes(3, 2)) {
      const auto draw = [&](bool finish) {
         for (int k = 0; k < 90; k++) {
            if (k % 45 == 0) {
               glBegin(GL_POINTS);
               glVertex2f(0.01f * float(k), 0.2f);
               glEnd();
            }
            std::mt19937 random(k);
            enable(mesh.dimensions == 2 ? GL_MAP2_VERTEX_3 : GL_MAP1_VERTEX_3,
                   oracle::random_net(random, 3, 3, 3));
            finish ? mesh.unbatched_loop() : mesh.call();
            if (finish)
               glFinish();
         }
      };
      glEnable(GL_AUTO_NORMAL);
      glMapGrid1f(3, 0, 1);
      glMapGrid2f(3, 0, 1, 2, 0, 1);
      const std::vector<float> expected = feedback([&] { draw(true); });
      EXPECT_GT(expected.size(), 90U);
      SCOPED_TRACE(mesh.text());
      EXPECT_SAME(feedback([&] { draw(false); }), expected, "the feedback of its glEvalPoint loop");
   }
}

void check_queries(const std::vector<GLenum> &targets)
{
   for (const GLenum target : targets) {
      SCOPED_TRACE(token_name(target));
      for (const Mesh &mesh : all_meshes(9, 4)) {
         compare(mesh, [&](const Draw &draw) { return query(target, draw); });
         EXPECT_GT(query(target, [&] { mesh.call(); }), 0U);
      }
   }
}

TEST(meshes, occlusion_query)
{
   check_queries({GL_SAMPLES_PASSED});
}

TEST(meshes, primitive_query)
{
   if (!count_of_one(GL_LINE_STRIP))
      GTEST_SKIP() << "this driver counts no primitives, even of glVertex";
   check_queries({GL_PRIMITIVES_GENERATED});
}

TEST(meshes, pipeline_statistics_queries)
{
   if (!has_extension("GL_ARB_pipeline_statistics_query"))
      GTEST_SKIP() << "this driver lacks GL_ARB_pipeline_statistics_query";
   check_queries({GL_VERTICES_SUBMITTED, GL_PRIMITIVES_SUBMITTED, GL_VERTEX_SHADER_INVOCATIONS});
}

/* Mesa's loops get these two wrong unless something flushes between them, as its glMap does. */
TEST(meshes, primitive_ids_restart_after_a_map)
{
   glUseProgram(link_program("void main() { gl_Position = gl_Vertex; }",
                             "void main() { gl_FragColor = vec4(gl_PrimitiveID == 0); }"));
   if (!draws_a_rectangle())
      GTEST_SKIP() << draws_nothing;
   const headless::Image image = render([] {
      for (const float x : {-0.49f, 0.01f, 0.51f}) {
         enable(GL_MAP1_VERTEX_3, constant({x, 0.01f, 0}));
         glEvalMesh1(GL_POINT, 0, 0);
      }
   });
   EXPECT_EQ(count_drawn_pixels(image), 3);
}

TEST(meshes, uniform_buffer_changes_after_a_grid)
{
   glUseProgram(link_program("uniform Block { vec4 shift; };"
                             "void main() { gl_Position = gl_Vertex + shift; }",
                             "void main() { gl_FragColor = vec4(1); }"));
   GLuint buffer = 0;
   glGenBuffers(1, &buffer);
   glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer);
   glBufferData(GL_UNIFORM_BUFFER, sizeof(Vec4), nullptr, GL_DYNAMIC_DRAW);
   enable(GL_MAP2_VERTEX_3, identity(2));

   const headless::Image image = render([] {
      for (const float shift : {0.f, -1.f}) {
         glMapGrid2f(1, 0, 1, 1, 0, 1);
         glBufferSubData(GL_UNIFORM_BUFFER, 0, sizeof(Vec4), Vec4{shift, shift, 0, 0}.data());
         glEvalMesh2(GL_FILL, 0, 1, 0, 1);
      }
   });
   EXPECT_EQ(count_drawn_pixels(image), side * side / 2);
}

TEST(meshes, conditional_rendering)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   GLuint nothing = 0;
   glGenQueries(1, &nothing);
   glBeginQuery(GL_SAMPLES_PASSED, nothing);
   glEndQuery(GL_SAMPLES_PASSED);

   const headless::Image image = render([&] {
      glEvalMesh2(GL_FILL, 0, 1, 0, 1);
      glBeginConditionalRender(nothing, GL_QUERY_WAIT);
      glEvalMesh2(GL_FILL, -1, 1, -1, 1);
      glEndConditionalRender();
      glEvalMesh2(GL_FILL, -1, 0, -1, 0);
   });
   EXPECT_EQ(count_drawn_pixels(image), side * side / 2);
}

} // namespace
} // namespace suite
