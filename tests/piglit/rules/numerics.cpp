/* Rules 2, 3, 6 and 7 through GL. The unit tests go further, on every instruction set. */
#include "piglit/support/support.h"
#include "shapes.h"

#include <cfenv>

namespace suite {
namespace {

std::vector<Vertex> grid_points(int n, int m)
{
   return capture(GL_POINTS, [&] { glEvalMesh2(GL_POINT, 0, n, 0, m); });
}

/* Eight rational patches, collapsed at the poles. */
std::vector<shapes::Patch> ball()
{
   return shapes::revolve(
      {{0, -1}, {0.55f, -1}, {1, -0.55f}, {1, 0}, {1, 0.55f}, {0.55f, 1}, {0, 1}});
}

Net net_of(const shapes::Patch &patch)
{
   Net net(4, 3, 4);
   memcpy(net.values.data(), &patch.points, sizeof(patch.points));
   return net;
}

TEST(numerics, accuracy_at_every_order)
{
   std::mt19937 random(1);
   glMapGrid1f(7, 0, 1);
   glMapGrid2f(7, 0, 1, 3, 0, 1);
   for (int order = 1; order <= 30; order++) {
      const Net curve = oracle::random_net(random, 4, order, 1);
      const Net surface = oracle::random_net(random, 3, order, order % 2 ? 31 - order : order);
      enable(GL_MAP1_VERTEX_4, curve);
      enable(GL_MAP2_VERTEX_3, surface);
      const std::vector<Vertex> vertices = capture(GL_POINTS, [] {
         glEvalMesh1(GL_POINT, 0, 7);
         glEvalMesh2(GL_POINT, 0, 7, 0, 3);
      });

      for (int i = 0; i <= 7; i++) {
         EXPECT_CLOSE(vertices.at(i).position, oracle::value(curve, i / 7.L)) << order;
         for (int j = 0; j <= 3; j++) {
            EXPECT_CLOSE(vertices.at(8 + 8 * j + i).position,
                         oracle::value(surface, i / 7.L, j / 3.L));
         }
      }
   }
}

TEST(numerics, flat_patch_lies_in_its_plane)
{
   glEnable(GL_DEPTH_TEST);
   glDepthFunc(GL_LEQUAL);
   glMapGrid2f(10, 0, 1, 10, 0, 1);
   for (const float z : {0.7f, -0.1f, 1.f / 3}) {
      Net net = sheet();
      for (size_t i = 2; i < net.values.size(); i += 3)
         net.values[i] = z;
      enable(GL_MAP2_VERTEX_3, net);
      for (const Vertex &vertex : grid_points(10, 10))
         ASSERT_EQ(vertex.position[2], z);

      const Draw patch = [] { glEvalMesh2(GL_FILL, 0, 10, 0, 10); };
      const Draw over_a_quad = [&] {
         glColorMask(GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
         glBegin(GL_QUADS);
         for (const auto &[x, y] : {std::pair(-1.f, -1.f), {1, -1}, {1, 1}, {-1, 1}})
            glVertex3f(x, y, z);
         glEnd();
         glColorMask(GL_TRUE, GL_TRUE, GL_TRUE, GL_TRUE);
         patch();
      };
      EXPECT_SAME(render(over_a_quad), render(patch), "all of the patch");
   }
}

TEST(numerics, indices_outside_the_grid_extrapolate)
{
   const Net net = sheet();
   enable(GL_MAP2_VERTEX_3, net);
   glMapGrid2f(10, 0, 1, 5, 0, 1);
   const std::vector<Vertex> vertices =
      capture(GL_POINTS, [] { glEvalMesh2(GL_POINT, -2, 12, 6, 6); });
   for (int i = -2; i <= 12; i++)
      EXPECT_CLOSE(vertices.at(i + 2).position, oracle::value(net, i / 10.L, 1.2L));
}

TEST(numerics, domain_ends_give_the_end_control_points)
{
   std::mt19937 random(2);
   glEnable(GL_MAP2_VERTEX_4);
   for (int order = 1; order <= 30; order++) {
      const Net net = oracle::random_net(random, 4, order, 3);
      const float u1 = oracle::uniform(random, -9, 9), u2 = oracle::uniform(random, -9, 9);
      glMap2f(GL_MAP2_VERTEX_4, u1, u2, 12, order, u2, u1, 4, 3, net.values.data());
      glMapGrid2f(order + 6, u1, u2, 49, u2, u1);
      const std::vector<Vertex> corners = points([&] {
         glEvalCoord2f(u1, u2);
         glEvalCoord2f(u2, u1);
         glEvalPoint2(0, 0);
         glEvalPoint2(order + 6, 49);
      });
      for (size_t k = 0; k < 4; k++) {
         const float *point = k % 2 ? net.at(order - 1, 2) : net.at(0, 0);
         EXPECT_EQ(corners.at(k).position, (Vec4{point[0], point[1], point[2], point[3]}));
      }
   }
}

TEST(numerics, mesh_point_and_list_give_the_same_bits)
{
   std::mt19937 random(3);
   glEnable(GL_AUTO_NORMAL);
   glMapGrid2f(37, 0.1f, 0.93f, 11, 1, -0.2f);
   const Mesh mesh = {2, GL_POINT, -3, 40, 0, 12};
   const GLuint list = compile([&] {
      mesh.call();
      mesh.loop();
   });
   for (const int order : {1, 2, 3, 4, 5, 16, 30}) {
      enable(GL_MAP2_VERTEX_4, oracle::random_net(random, 4, order, 4));
      enable(GL_MAP2_COLOR_4, oracle::random_net(random, 4, 2, order));
      enable(GL_MAP2_TEXTURE_COORD_3, oracle::random_net(random, 3, order, order));
      std::vector<Vertex> expected = capture(GL_POINTS, [&] { mesh.unbatched_loop(); });
      ASSERT_EQ(expected.size(), 44U * 13);
      EXPECT_EQ(capture(GL_POINTS, [&] { mesh.call(); }), expected);
      EXPECT_EQ(capture(GL_POINTS, [&] { mesh.loop(); }), expected);

      const std::vector<Vertex> once = expected;
      expected.insert(expected.end(), once.begin(), once.end());
      EXPECT_EQ(capture(GL_POINTS, [&] { glCallList(list); }), expected);
   }
}

TEST(numerics, normals_are_unit_at_any_scale_and_ignore_the_domain)
{
   glEnable(GL_AUTO_NORMAL);
   for (const GLenum target : {GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4}) {
      const int size = target == GL_MAP2_VERTEX_3 ? 3 : 4;
      for (const float scale : {1e-15f, 1e-7f, 1.f, 1e7f, 1e15f}) {
         Net net = sheet(4, size);
         for (size_t i = 0; i < net.values.size(); i++)
            net.values[i] *= i % size < 3 ? scale : 1;
         glMap2f(target, 5, -3, 4 * size, 4, 0, 1, size, 4, net.values.data());
         glEnable(target);
         glMapGrid2f(4, 5, -3, 4, 0, 1);

         const std::vector<Vertex> vertices = grid_points(4, 4);
         for (int j = 0; j <= 4; j++) {
            for (int i = 0; i <= 4; i++) {
               EXPECT_CLOSE(vertices.at(5 * j + i).normal, oracle::normal(net, i / 4.L, j / 4.L))
                  << scale;
            }
         }
      }
   }
}

TEST(numerics, normals_at_the_poles_of_a_ball)
{
   glEnable(GL_AUTO_NORMAL);
   glMapGrid2f(5, 0, 1, 1, 0, 1);
   for (size_t k = 0; k < 8; k++) {
      enable(GL_MAP2_VERTEX_4, net_of(ball()[k]));
      const std::vector<Vertex> vertices = grid_points(5, 1);
      for (size_t i = 0; i <= 5; i++)
         EXPECT_CLOSE(vertices.at(k < 4 ? i : 6 + i).normal, {0, k < 4 ? -1.L : 1.L, 0, 1});
   }
}

/* Its tangents there are nearly parallel, but the edge is a hundred units of a sixth digit long. */
TEST(numerics, normal_at_a_short_edge_is_the_same_wherever_it_stands)
{
   glEnable(GL_AUTO_NORMAL);
   for (const float y : {0.f, 1.f, 9.f}) {
      enable(GL_MAP2_VERTEX_3, Net(3, 2, 3,
                                   {0, y, 0, 0, y + 0.001f, 0, 0, y + 0.1f, 0.1f, 0.001f, y, 0,
                                    0.1f, y + 0.001f, 0, 0.1f, y + 0.1f, 0.1f}));
      EXPECT_CLOSE(evaluate(2, 1, 0).normal, {0, 0, 1, 1});
   }
}

TEST(numerics, normals_of_a_patch_without_area_are_zero)
{
   glEnable(GL_AUTO_NORMAL);
   glMapGrid2f(3, 0, 1, 3, 0, 1);
   for (const Net &net :
        {constant({1, 2, 3}), identity(1), Net(3, 2, 2, {0, 0, 0, 1, 2, 3, 2, 4, 6, 4, 8, 12})}) {
      enable(GL_MAP2_VERTEX_3, net);
      for (const Vertex &vertex : grid_points(3, 3))
         EXPECT_EQ(vertex.normal, (Vec4{0, 0, 0, 1}));
   }
}

TEST(numerics, automatic_normals_light_the_surface)
{
   enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {-1, -1, 0.75, -1, 1, 0.75, 1, -1, -0.75, 1, 1, -0.75}));
   for (const GLenum capability : {GL_AUTO_NORMAL, GL_LIGHTING, GL_LIGHT0})
      glEnable(capability);
   glMapGrid2f(3, 0, 1, 3, 0, 1);

   /* The normal is (0.6, 0, 0.8), and the default light and material give 0.04 + 0.8 z. */
   const headless::Image image = render([] { glEvalMesh2(GL_FILL, 0, 3, 0, 3); });
   EXPECT_NEAR(image.at(20, 40)[0], 255 * (0.04 + 0.8 * 0.8), 1);
}

/* Mesa's own state validation may raise flags, so only calls that draw nothing yet are watched. */
TEST(numerics, no_stray_floating_point_flags)
{
   glEnable(GL_AUTO_NORMAL);
   glEnable(GL_LIGHTING); /* or no normal would be evaluated */
   glMapGrid2f(5, 0, 1, 5, 0, 1);
   enable(GL_MAP2_VERTEX_4, sheet(1, 4));
   for (const Net &net : {net_of(ball()[0]), constant({0, 0, 0, 0}), Net(4, 4, 4), sheet(2, 4)}) {
      glEvalMesh2(GL_POINT, -1, 0, 0, 0);
      std::feclearexcept(FE_ALL_EXCEPT);
      load(GL_MAP2_VERTEX_4, net);
      glEvalMesh2(GL_POINT, -1, 6, -1, 6);
      EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO), 0);

      /* A new map has the pending points evaluated. */
      std::feclearexcept(FE_ALL_EXCEPT);
      glBegin(GL_POINTS);
      glEvalCoord2f(0.5, 0);
      glEnd();
      load(GL_MAP2_VERTEX_4, net);
      EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO), 0);

      glFinish();
      glBegin(GL_POINTS);
      std::feclearexcept(FE_ALL_EXCEPT);
      glEvalCoord2f(0.5, 0);
      glEvalPoint2(5, 2);
      EXPECT_EQ(std::fetestexcept(FE_INVALID | FE_DIVBYZERO), 0);
      glEnd();
   }
}

/* Counts background pixels that have the object on all four sides. The object is convex. */
int count_holes(const headless::Image &image)
{
   const auto covered = [&](int x, int y) { return image.at(x, y)[1] != 0; };
   int holes = 0;
   for (int y = 2; y < image.height - 2; y++) {
      for (int x = 2; x < image.width - 2; x++) {
         const bool enclosed = covered(x - 2, y - 2) && covered(x + 2, y - 2) &&
                               covered(x - 2, y + 2) && covered(x + 2, y + 2);
         holes += enclosed && !covered(x, y);
      }
   }
   return holes;
}

/* The ball lies far from the origin, where a float's last bit is a tenth of a pixel. */
TEST(numerics, closed_object_shows_no_background)
{
   constexpr float far = 8192;
   const Context large(256, 256);
   glClearColor(1, 0, 1, 1);
   glColor3f(0, 1, 0);
   glEnable(GL_CULL_FACE);

   std::mt19937 random(5);
   for (int view = 0; view < 60; view++) {
      glClear(GL_COLOR_BUFFER_BIT);
      glLoadIdentity();
      glScalef(0.9f, 0.9f, 0.9f);
      const Vec4 axis = {oracle::uniform(random), oracle::uniform(random), oracle::uniform(random)};
      glRotatef(oracle::uniform(random, 0, 360), axis[0], axis[1], axis[2]);
      glTranslatef(-far, 0, 0);

      const int n = 3 + view % 7;
      glMapGrid2f(n, 0, 1, n, 0, 1);
      for (const shapes::Patch &patch : ball()) {
         Net net = net_of(patch);
         for (size_t i = 0; i < net.values.size(); i += 4)
            net.values[i] += far * net.values[i + 3];
         /* The orientations that keep the outside in front. */
         enable(GL_MAP2_VERTEX_4, oracle::reoriented(net, std::array{0, 3, 5, 6}[random() % 4]));
         glEvalMesh2(GL_FILL, 0, n, 0, n);
      }

      const headless::Image image = large.read();
      EXPECT_EQ(image.at(128, 128)[1], 255);
      EXPECT_EQ(count_holes(image), 0) << "view " << view;
   }
   context().make_current();
}

} // namespace
} // namespace suite
