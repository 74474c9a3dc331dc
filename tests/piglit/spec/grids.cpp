/* glMapGrid and glEvalPoint: the parameter of each grid index. */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"
#include "piglit/spec/support/pixels.h"

#include <numeric>

namespace spec {
namespace {

constexpr Requirement grid_points = {
   "21.1", "Grid index i has the parameter u1 + i * (u2 - u1) / n, also outside 0..n."};
constexpr Requirement initial_grid = {"21.1", "The initial grids have one segment, from 0 to 1."};
constexpr Requirement exact_ends = {"21.1",
                                    "Grid indices 0 and n have exactly the parameters u1 and u2."};

SUBTEST(grids, eval_point1, grid_points)
{
   enable_identity(1);
   for (const bool as_doubles : {false, true}) {
      const Case each;
      const float sign = as_doubles ? -1 : 1;
      as_doubles ? glMapGrid1d(4, -1, -3) : glMapGrid1f(4, 1, 3);
      expect_points(observe(points([] {
                       for (const int i : {0, 1, 4, -3, 10})
                          glEvalPoint1(i);
                    })),
                    {sign, 0, sign * 1.5f, 0, sign * 3, 0, sign * -0.5f, 0, sign * 6, 0});
   }
}

SUBTEST(grids, eval_point2, grid_points)
{
   enable_identity(2);
   for (const bool as_doubles : {false, true}) {
      const Case each;
      const float sign = as_doubles ? -1 : 1;
      as_doubles ? glMapGrid2d(4, -1, -3, 2, 1, 0) : glMapGrid2f(4, 1, 3, 2, 1, 0);
      expect_points(observe(points([] {
                       glEvalPoint2(1, 1);
                       glEvalPoint2(4, 2);
                       glEvalPoint2(-1, 5);
                    })),
                    {sign * 1.5f, 0.5, sign * 3, 0, sign * 0.5f, -1.5});
   }
}

SUBTEST(grids, each_dimension_has_its_own_grid, "21.1",
        "Curves and surfaces each have their own grid.")
{
   enable_identity(1);
   enable_identity(2);
   glMapGrid1f(2, 0, 1);
   glMapGrid2f(4, 0, 1, 3, 2, 2);
   expect_points(observe(points([] {
                    glEvalPoint1(1);
                    glEvalPoint2(1, 1);
                 })),
                 {0.5, 0, 0.25, 2});
}

SUBTEST(grids, initial_grid_in_eval_point, initial_grid)
{
   enable_identity(1);
   enable_identity(2);
   expect_points(observe(points([] {
                    glEvalPoint1(1);
                    glEvalPoint2(1, 2);
                 })),
                 {1, 0, 1, 2});
}

/* The order of the points is another requirement. */
SUBTEST(grids, initial_grid_in_eval_mesh, initial_grid)
{
   {
      const Case curve;
      enable_identity(1);
      expect_lines(observe([] { glEvalMesh1(GL_LINE, 0, 1); }), {0, 0, 1, 0});
   }
   enable_identity(2);
   for (const float x : {0.f, 1.f}) {
      for (const float y : {0.f, 1.f}) {
         const Case each;
         vertex_at([] { glEvalMesh2(GL_POINT, 0, 1, 0, 1); }, x, y);
      }
   }
   const headless::Image square = render([] { glRectf(0, 0, 1, 1); });
   expect_same(render([] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); }), square, "the unit square");
}

/* Draws a grid of n segments, or at least its first and last points. */
using DrawGrid = std::function<void(int n)>;

/* Texture coordinates reach the feedback buffer with all their bits. */
void expect_end_in_feedback(const Draw &grid, const Draw &point, float end)
{
   const std::vector<Vertex> vertices = vertices_of(observe(grid));
   const Case only_observes;
   const float expected = vertex_of(point).tex_coord[0];
   Floats nearest;
   for (const Vertex &vertex : vertices) {
      const float s = vertex.tex_coord[0];
      if (nearest.empty() || std::abs(s - expected) < std::abs(nearest[0] - expected))
         nearest = {s};
   }
   expect_values("as from glEvalCoord at " + text_of(end) + ", exactly", nearest, {expected}, 0);
}

void expect_end_in_pixels(const Draw &grid, const Draw &point, float end)
{
   require(way::last_bit);
   const Floats expected = x_near(point, end);
   if (x_near(grid, end) != expected)
      fail("a point exactly where glEvalCoord puts " + text_of(end), "one beside it, or none");
}

/* The specification's one rule of exactness: indices 0 and n have the parameters u1 and u2. Each
 * map runs from 0 to 1 along one parameter, so its value is that parameter, in any order of
 * summing.
 */
void check_exact_ends(int dimensions, bool draws_points, const DrawGrid &draw)
{
   if (!draws_points && !has_feedback())
      suite::skip(
         "the points are exact, but only feedback mode shows the last bit of a line's end");
   const int components = has_feedback() ? 1 : 3;
   std::vector<Net> nets = {Net(components, 2, 1)};
   nets[0].at(1, 0)[0] = 1;
   if (dimensions == 2)
      nets.push_back(oracle::reoriented(nets[0], 4));
   std::vector<int> counts = {1, 3, 7, 10, 11, 13, 41, 49};
   if (is_exact() && draws_points) {
      nets.push_back(random_net(1, 4, dimensions == 2 ? 4 : 1));
      counts.resize(200);
      std::iota(counts.begin(), counts.end(), 1);
   }

   enable(target_of(GL_MAP1_VERTEX_3, dimensions), constant({0, 0, 0}));
   for (const Net &net : nets) {
      const Case map;
      enable(target_of(has_feedback() ? GL_MAP1_TEXTURE_COORD_1 : GL_MAP1_VERTEX_3, dimensions),
             net);
      for (const auto &[first, last] : {std::pair(0.f, 1.f), {0.7f, -0.1f}}) {
         for (const int n : counts) {
            const Case each;
            if (n == 7 || n == 49)
               dimensions == 1 ? glMapGrid1d(n, first, last)
                               : glMapGrid2d(n, first, last, n, first, last);
            else
               dimensions == 1 ? glMapGrid1f(n, first, last)
                               : glMapGrid2f(n, first, last, n, first, last);
            for (const float end : {first, last}) {
               const Case one_end;
               (has_feedback() ? expect_end_in_feedback : expect_end_in_pixels)(
                  [&] { draw(n); }, dimensions == 1 ? curve_point(end) : surface_point(end, end),
                  end);
            }
         }
      }
   }
}

SUBTEST(grids, exact_ends_in_eval_point1, exact_ends)
{
   check_exact_ends(1, true, [](int n) { points([=] { glEvalPoint1(0), glEvalPoint1(n); })(); });
}

SUBTEST(grids, exact_ends_in_eval_point2, exact_ends)
{
   check_exact_ends(2, true,
                    [](int n) { points([=] { glEvalPoint2(0, 0), glEvalPoint2(n, n); })(); });
}

SUBTEST(grids, exact_ends_in_eval_mesh1, exact_ends)
{
   for (const GLenum mode : modes_of(1)) {
      const Case each;
      check_exact_ends(1, mode == GL_POINT, [=](int n) { glEvalMesh1(mode, 0, n); });
   }
}

SUBTEST(grids, exact_ends_in_eval_mesh2, exact_ends)
{
   for (const GLenum mode : modes_of(2)) {
      const Case each;
      check_exact_ends(2, mode == GL_POINT, [=](int n) {
         if (n == 10 || n == 41 || mode != GL_POINT)
            return glEvalMesh2(mode, 0, n, 0, n);
         glEvalMesh2(mode, 0, n, 0, 0);
         glEvalMesh2(mode, 0, n, n, n);
      });
   }
}

} // namespace
} // namespace spec
