/* The faults of Mesa's own evaluators, each tested as a kind. ../spec has the others. */
#include "piglit/support/support.h"

#include <climits>
#include <set>

namespace suite {
namespace {

TEST(faults, unfilled_mesh_has_no_diagonals)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   glMapGrid2f(2, -0.99f, 0.99f, 2, -0.99f, 0.99f);
   glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
   const headless::Image image = render([] { glEvalMesh2(GL_FILL, 0, 2, 0, 2); });

   EXPECT_GT(count_drawn_pixels(image), 5 * side);
   for (int y = 2; y < side / 2 - 2; y++) {
      for (int x = 2; x < side / 2 - 2; x++)
         EXPECT_EQ(image.at(x, y)[0], 0) << x << ", " << y;
   }
}

TEST(faults, flat_cell_has_the_colour_of_its_last_corner)
{
   enable(GL_MAP2_VERTEX_3, identity(2));
   enable(GL_MAP2_COLOR_4, Net(4, 2, 2, {0, 0, 1, 1, 0, 1, 0, 1, 1, 0, 0, 1, 1, 1, 0, 1}));
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   glShadeModel(GL_FLAT);
   const headless::Image image = render([] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); });

   for (int y = side / 2; y < side; y++) {
      for (int x = side / 2; x < side; x++)
         EXPECT_EQ(std::vector(image.at(x, y), image.at(x, y) + 3),
                   (std::vector<uint8_t>{255, 255, 0}));
   }
}

TEST(faults, ranges_at_the_ends_of_glint_terminate)
{
   limit_time(10);
   glEnable(GL_MAP1_VERTEX_3);
   glEnable(GL_MAP2_VERTEX_3);
   const std::vector<size_t> vertices = {3, 4, 9, 24, 24};
   /* Stipple keeps line strips apart. */
   for (const bool stipple : {false, true}) {
      stipple ? glEnable(GL_LINE_STIPPLE) : glDisable(GL_LINE_STIPPLE);
      for (const int first : {INT_MAX - 2, INT_MIN}) {
         for (size_t kind = 0; kind < vertices.size(); kind++) {
            Mesh mesh = all_meshes(first + 2, first + 2)[kind];
            mesh.i1 = mesh.j1 = first;
            EXPECT_EQ(capture(mesh.primitive(), [&] { mesh.call(); }).size(), vertices[kind]);
         }
      }
   }
}

void expect_error_when_called(GLenum error, const Draw &command)
{
   const GLuint list = compile(command);
   EXPECT_GL_ERROR(GL_NO_ERROR);
   glCallList(list);
   EXPECT_GL_ERROR(error);
}

const std::vector<float> some_points(64);

TEST(faults, list_with_a_huge_order)
{
   for (const int order : {5000000, INT_MAX, 65536}) {
      expect_error_when_called(
         GL_INVALID_VALUE, [&] { glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, order, some_points.data()); });
      expect_error_when_called(GL_INVALID_VALUE, [&] {
         glMap2f(GL_MAP2_VERTEX_3, 0, 1, 3, order, 0, 1, 3, order, some_points.data());
      });
   }
}

TEST(faults, null_points)
{
   for (const Target &target : all_targets()) {
      if (target.dimensions == 1)
         glMap1d(target.token, 0, 1, 4, 2, nullptr);
      else
         glMap2f(target.token, 0, 1, 8, 2, 0, 1, 4, 2, nullptr);
      EXPECT_GL_ERROR(GL_INVALID_VALUE);
   }
}

std::set<Vec4> grid_positions(GLenum target, const Net &net, int n)
{
   enable(target, net);
   glMapGrid2f(n, 0, 1, n, 0, 1);
   std::set<Vec4> positions;
   for (const Vertex &vertex : capture(GL_POINTS, [&] { glEvalMesh2(GL_POINT, 0, n, 0, n); }))
      positions.insert(vertex.position);
   return positions;
}

TEST(faults, patches_that_share_an_edge_share_its_vertices)
{
   std::mt19937 random(3);
   for (const GLenum target : {GL_MAP2_VERTEX_3, GL_MAP2_VERTEX_4}) {
      const int components = target == GL_MAP2_VERTEX_3 ? 3 : 4;
      const Net left = oracle::random_net(random, components, 4, 4);
      Net right = oracle::random_net(random, components, 4, 4);
      std::copy_n(left.at(3, 0), 4 * components, right.at(0, 0));

      for (int n = 1; n <= 60; n++) {
         const std::set<Vec4> own = grid_positions(target, left, n);
         const std::set<Vec4> other = grid_positions(target, oracle::reoriented(right, n % 8), n);
         EXPECT_EQ(std::count_if(other.begin(), other.end(),
                                 [&](const Vec4 &position) { return own.count(position); }),
                   n + 1);
      }
   }
}

TEST(faults, normal_on_a_collapsed_edge_is_the_limit)
{
   Net cone = sheet();
   for (int j = 0; j < 4; j++)
      std::copy_n(Vec4{-1, 0.1f, 0.3f}.begin(), 3, cone.at(0, j));

   glEnable(GL_AUTO_NORMAL);
   glMapGrid2f(4, 0, 1, 4, 0, 1);
   for (int orientation = 0; orientation < 8; orientation++) {
      const Net net = oracle::reoriented(cone, orientation);
      enable(GL_MAP2_VERTEX_3, net);
      const std::vector<Vertex> vertices =
         capture(GL_POINTS, [] { glEvalMesh2(GL_POINT, 0, 4, 0, 4); });

      const auto inside = [](int index) { return 1e-9L + (1 - 2e-9L) * index / 4; };
      for (int k = 0; k < 25; k++) {
         EXPECT_LT(oracle::distance(vertices.at(k).normal,
                                    oracle::normal(net, inside(k % 5), inside(k / 5))),
                   1e-4);
      }
   }
}

} // namespace
} // namespace suite
