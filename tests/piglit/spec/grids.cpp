/* glMapGrid and glEvalPoint: the parameter of each grid index. */
#include "checks.h"
#include "nets.h"

namespace spec {
namespace {

SUBTEST(grids, eval_point1, "21.1")
{
   enable_identity(1);
   for (const bool as_doubles : {false, true}) {
      const Case each;
      const float sign = as_doubles ? -1 : 1;
      as_doubles ? glMapGrid1d(4, -1, -3) : glMapGrid1f(4, 1, 3);
      expect_xy(points([] {
                   for (const int i : {0, 1, 4, -3, 10})
                      glEvalPoint1(i);
                }),
                {sign, 0, sign * 1.5f, 0, sign * 3, 0, sign * -0.5f, 0, sign * 6, 0});
   }
}

SUBTEST(grids, eval_point2, "21.1")
{
   enable_identity(2);
   for (const bool as_doubles : {false, true}) {
      const Case each;
      const float sign = as_doubles ? -1 : 1;
      as_doubles ? glMapGrid2d(4, -1, -3, 2, 1, 0) : glMapGrid2f(4, 1, 3, 2, 1, 0);
      expect_xy(points([] {
                   glEvalPoint2(1, 1);
                   glEvalPoint2(4, 2);
                   glEvalPoint2(-1, 5);
                }),
                {sign * 1.5f, 0.5, sign * 3, 0, sign * 0.5f, -1.5});
   }
}

SUBTEST(grids, each_dimension_has_its_own_grid, "21.1")
{
   enable_identity(1);
   enable_identity(2);
   glMapGrid1f(2, 0, 1);
   glMapGrid2f(4, 0, 1, 3, 2, 2);
   expect_xy(points([] {
                glEvalPoint1(1);
                glEvalPoint2(1, 1);
             }),
             {0.5, 0, 0.25, 2});
}

SUBTEST(grids, initial_grid_in_eval_point, "21.1")
{
   enable_identity(1);
   enable_identity(2);
   expect_xy(points([] {
                glEvalPoint1(1);
                glEvalPoint2(1, 2);
             }),
             {1, 0, 1, 2});
}

SUBTEST(grids, initial_grid_in_eval_mesh, "21.1")
{
   {
      const Case curve;
      enable_identity(1);
      expect_xy(feedback([] { glEvalMesh1(GL_POINT, 0, 1); }), {0, 0, 1, 0});
   }
   enable_identity(2);
   expect_xy(feedback([] { glEvalMesh2(GL_POINT, 0, 1, 0, 1); }), {0, 0, 1, 0, 0, 1, 1, 1});
}

/* Empty if there is no vertex. */
Floats nearest_tex_coord(const std::vector<Vertex> &vertices, const Floats &wanted)
{
   const auto distance = [&](const Floats &other) {
      return std::abs(other[0] - wanted[0]) + std::abs(other[1] - wanted[1]);
   };
   Floats nearest;
   for (const Vertex &vertex : vertices) {
      if (nearest.empty() || distance(vertex.tex_coord) < distance(nearest))
         nearest = vertex.tex_coord;
   }
   return nearest;
}

/* The specification's one rule of exactness: indices 0 and n have the parameters u1 and u2. Texture
 * coordinates reach the feedback buffer with all their bits, so they show the parameters.
 */
void check_exact_ends(int dimensions, const std::function<Primitives(int n)> &draw)
{
   glEnable(target_of(GL_MAP1_VERTEX_3, dimensions));
   if (dimensions == 1)
      enable(GL_MAP1_TEXTURE_COORD_1, Net(1, 2, 1, {0, 1}));
   else
      enable(GL_MAP2_TEXTURE_COORD_2, Net(2, 2, 2, {0, 0, 0, 1, 1, 0, 1, 1}));
   const auto from_eval_coord = [=](float end) {
      const Case only_observes;
      return (dimensions == 1 ? evaluate(end) : evaluate(end, end)).tex_coord;
   };

   for (const auto &[first, last] : {std::pair(0.f, 1.f), {0.7f, -0.1f}}) {
      for (const int n : {1, 3, 7, 10, 11, 13, 41, 49}) {
         const Case each;
         if (n == 7 || n == 49)
            dimensions == 1 ? glMapGrid1d(n, first, last)
                            : glMapGrid2d(n, first, last, n, first, last);
         else
            dimensions == 1 ? glMapGrid1f(n, first, last)
                            : glMapGrid2f(n, first, last, n, first, last);
         const std::vector<Vertex> vertices = vertices_of(draw(n));
         for (const float end : {first, last}) {
            const Floats expected = from_eval_coord(end);
            expect_values("as from glEvalCoord at " + text_of(end) + ", exactly the coordinates",
                          nearest_tex_coord(vertices, expected), expected, 0);
         }
      }
   }
}

SUBTEST(grids, exact_ends_in_eval_point1, "21.1")
{
   check_exact_ends(1, [](int n) { return points([=] { glEvalPoint1(0), glEvalPoint1(n); }); });
}

SUBTEST(grids, exact_ends_in_eval_point2, "21.1")
{
   check_exact_ends(2,
                    [](int n) { return points([=] { glEvalPoint2(0, 0), glEvalPoint2(n, n); }); });
}

SUBTEST(grids, exact_ends_in_eval_mesh1, "21.1")
{
   for (const GLenum mode : {GL_POINT, GL_LINE}) {
      const Case each;
      check_exact_ends(1, [=](int n) { return feedback([=] { glEvalMesh1(mode, 0, n); }); });
   }
}

SUBTEST(grids, exact_ends_in_eval_mesh2, "21.1")
{
   for (const GLenum mode : {GL_POINT, GL_LINE, GL_FILL}) {
      const Case each;
      check_exact_ends(2, [=](int n) { return feedback([=] { glEvalMesh2(mode, 0, n, 0, n); }); });
   }
}

} // namespace
} // namespace spec
