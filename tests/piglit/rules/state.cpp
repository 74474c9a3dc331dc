/* Rules 4 and 5: which map feeds what, and that nothing else changes or is wrongly used. */
#include "piglit/support/support.h"

namespace suite {
namespace {

/* The vertex at (0, 0) of a surface from glEvalCoord, which glEvalMesh must give as well. */
Vertex first_vertex()
{
   const Vertex vertex = evaluate(2, 0, 0);
   EXPECT_EQ(capture(GL_POINTS, [] { glEvalMesh2(GL_POINT, 0, 0, 0, 0); }).at(0), vertex);
   return vertex;
}

void draw_in_every_way()
{
   glEnable(GL_MAP1_VERTEX_3);
   glEnable(GL_MAP2_VERTEX_3);
   for (const Mesh &mesh : all_meshes(1, 1)) {
      mesh.call();
      mesh.loop();
      mesh.call();
   }
}

TEST(state, only_texture_unit_0_is_fed)
{
   glEnable(GL_MAP2_VERTEX_3);
   enable(GL_MAP2_TEXTURE_COORD_2, constant({1, 2}));
   glMultiTexCoord4f(GL_TEXTURE1, 5, 6, 7, 8);
   glActiveTexture(GL_TEXTURE1);
   EXPECT_EQ(first_vertex().tex_coord, (Vec4{1, 2, 0, 1}));
   EXPECT_EQ(first_vertex().tex_coord1, (Vec4{5, 6, 7, 8}));
}

TEST(state, index_maps_and_curve_maps_feed_no_surface)
{
   glEnable(GL_MAP2_VERTEX_3);
   const Vertex plain = first_vertex();
   enable(GL_MAP2_INDEX, constant({0.5}));
   enable(GL_MAP1_COLOR_4, constant({0, 0, 0, 0}));
   enable(GL_MAP1_VERTEX_4, constant({7, 7, 7, 7}));
   EXPECT_EQ(first_vertex(), plain);
   EXPECT_EQ(get_floats(GL_CURRENT_INDEX, 1)[0], 1);
}

TEST(state, unmapped_attributes_are_the_current_values)
{
   glEnable(GL_MAP1_VERTEX_3);
   const std::vector<Vertex> vertices = capture(GL_POINTS, [] {
      for (const float x : {1.f, 2.f, 3.f}) {
         glColor4f(x, 0, 0, 0.5);
         glEvalMesh1(GL_POINT, 0, 0);
         glNormal3f(0, x, 0);
         glEvalMesh1(GL_POINT, 0, 0);
      }
      glColor3f(9, 9, 9);
   });
   ASSERT_EQ(vertices.size(), 6U);
   for (size_t i = 0; i < 3; i++) {
      const auto x = float(i + 1);
      EXPECT_EQ(vertices[2 * i].color, (Vec4{x, 0, 0, 0.5}));
      EXPECT_EQ(vertices[2 * i].normal, (Vec4{0, x - 1, i == 0 ? 1.f : 0.f, 1}));
      EXPECT_EQ(vertices[2 * i + 1].normal, (Vec4{0, x, 0, 1}));
   }
}

TEST(state, current_values_and_tracked_materials_stay)
{
   for (const GLenum offset : {0, GL_MAP2_COLOR_4 - GL_MAP1_COLOR_4}) {
      enable(GL_MAP1_COLOR_4 + offset, constant({0, 1, 0, 0}));
      enable(GL_MAP1_NORMAL + offset, constant({1, 1, 1}));
      enable(GL_MAP1_TEXTURE_COORD_4 + offset, constant({9, 9, 9, 9}));
   }
   glEnable(GL_LIGHTING);
   glEnable(GL_COLOR_MATERIAL);
   glColor3f(0.5, 0.25, 1);
   glNormal3f(0, -1, 0);
   glTexCoord2f(3, 4);
   draw_in_every_way();

   Vec4 diffuse{};
   glGetMaterialfv(GL_FRONT, GL_DIFFUSE, diffuse.data());
   EXPECT_EQ(diffuse, (Vec4{0.5, 0.25, 1, 1}));
   EXPECT_EQ(get_floats(GL_CURRENT_COLOR, 4), (std::vector<float>{0.5, 0.25, 1, 1}));
   EXPECT_EQ(get_floats(GL_CURRENT_NORMAL, 3), (std::vector<float>{0, -1, 0}));
   EXPECT_EQ(get_floats(GL_CURRENT_TEXTURE_COORDS, 4), (std::vector<float>{3, 4, 0, 1}));
}

TEST(state, evaluated_colour_drives_colour_material)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   enable(GL_MAP2_COLOR_4, constant({0, 1, 0, 1}));
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   glColorMaterial(GL_FRONT_AND_BACK, GL_DIFFUSE);
   for (const GLenum capability : {GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL})
      glEnable(capability);
   glColor3f(1, 0, 0);

   const headless::Image image = render([] {
      glEvalMesh2(GL_FILL, 0, 1, 0, 1);
      glRectf(-1, -1, 0, 0);
   });
   EXPECT_TRUE(image.at(48, 48)[0] < 20 && image.at(48, 48)[1] == 255);
   EXPECT_TRUE(image.at(16, 16)[0] == 255 && image.at(16, 16)[1] < 20);
}

TEST(state, vertices_and_evaluated_points_mix_in_a_primitive)
{
   enable(GL_MAP1_VERTEX_4, constant({1, 2, 3, 4}));
   enable(GL_MAP1_COLOR_4, constant({0, 1, 0, 0.5}));
   enable(GL_MAP1_TEXTURE_COORD_1, constant({7}));

   /* Long enough to fill Mesa's vertex buffer several times. */
   constexpr size_t pairs = 20000;
   const std::vector<Vertex> vertices = capture(GL_LINES, [] {
      glBegin(GL_LINE_STRIP);
      for (size_t i = 0; i < pairs; i++) {
         glColor3f(float(i), 0, 0);
         if (i == 5)
            glTexCoord3f(1, 2, 3);
         glVertex2f(float(i), 0);
         glEvalCoord1f(0);
      }
      glEnd();
   });

   ASSERT_EQ(vertices.size(), 2 * (2 * pairs - 1));
   const Vec4 unit_w = {0, 0, 0, 1}, normal = {0, 0, 1, 1};
   for (size_t i = 0; i < pairs; i++) {
      const Vec4 given = {float(i), 0, 0, 1};
      EXPECT_EQ(vertices[4 * i],
                (Vertex{given, normal, given, i < 5 ? unit_w : Vec4{1, 2, 3, 1}, unit_w}));
      EXPECT_EQ(vertices[4 * i + 1],
                (Vertex{{1, 2, 3, 4}, normal, {0, 1, 0, 0.5}, {7, 0, 0, 1}, unit_w}));
   }
}

TEST(state, arrays_buffers_and_primitive_restart_are_not_used_or_changed)
{
   enable(GL_MAP2_VERTEX_3, sheet());
   glMapGrid2f(3, 0, 1, 3, 0, 1);
   const Draw mesh = [] { glEvalMesh2(GL_FILL, 0, 3, 0, 3); };
   const std::vector<Vertex> expected = capture(GL_TRIANGLES, mesh);

   const std::array<float, 8> data = {5, 6, 7, 8, 0, 0.5, 0, 1};
   const std::array<GLushort, 2> indices = {1, 0};
   std::array<GLuint, 2> buffers{};
   GLuint array_object = 0;
   glGenVertexArrays(1, &array_object);
   glBindVertexArray(array_object);
   glGenBuffers(2, buffers.data());
   glBindBuffer(GL_ARRAY_BUFFER, buffers[0]);
   glBufferData(GL_ARRAY_BUFFER, sizeof(data), data.data(), GL_STATIC_DRAW);
   glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, buffers[1]);
   glBufferData(GL_ELEMENT_ARRAY_BUFFER, sizeof(indices), indices.data(), GL_STATIC_DRAW);
   glVertexPointer(4, GL_FLOAT, 0, nullptr);
   glColorPointer(4, GL_FLOAT, 0, nullptr);
   glEnableClientState(GL_VERTEX_ARRAY);
   glEnableClientState(GL_COLOR_ARRAY);
   glEnable(GL_PRIMITIVE_RESTART);
   glPrimitiveRestartIndex(1);

   EXPECT_EQ(capture(GL_TRIANGLES, mesh), expected);
   const std::vector<Vertex> mixed = capture(GL_POINTS, [] {
      glEvalMesh2(GL_POINT, 0, 1, 0, 0);
      glDrawElements(GL_POINTS, 2, GL_UNSIGNED_SHORT, nullptr);
      glEvalMesh2(GL_POINT, 0, 1, 0, 0);
   });
   ASSERT_EQ(mixed.size(), 5U);
   EXPECT_EQ(mixed[2].position, (Vec4{5, 6, 7, 8}));
   EXPECT_EQ(mixed[2].color, (Vec4{5, 6, 7, 8}));
   EXPECT_EQ(mixed[4], mixed[1]);
   EXPECT_EQ(get_floats(GL_VERTEX_ARRAY_BINDING, 1)[0], array_object);
   EXPECT_EQ(get_floats(GL_ARRAY_BUFFER_BINDING, 1)[0], buffers[0]);
   EXPECT_EQ(get_floats(GL_ELEMENT_ARRAY_BUFFER_BINDING, 1)[0], buffers[1]);
}

/* The batch has emptied Mesa's vertex template, which had room for the alpha. */
TEST(state, short_colour_leaves_earlier_vertices_their_alpha)
{
   enable(GL_MAP1_VERTEX_3, identity(1));
   const std::vector<Vertex> ends = capture(GL_LINES, [] {
      glEvalMesh1(GL_LINE, 0, 1);
      glColor4f(0, 1, 0, 0.5);
      glBegin(GL_LINES);
      glEvalCoord1f(0);
      glColor3f(1, 0, 0);
      glEvalCoord1f(1);
      glEnd();
   });
   ASSERT_EQ(ends.size(), 4U);
   EXPECT_EQ(ends[2].color, (Vec4{0, 1, 0, 0.5}));
   EXPECT_EQ(ends[3].color, (Vec4{1, 0, 0, 1}));
}

} // namespace
} // namespace suite
