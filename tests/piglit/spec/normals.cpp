/* Where a vertex's normal comes from, and the formula of GL_AUTO_NORMAL. */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement cross_product = {
   "21.1", "The automatic normal is the cross product of the tangents, at unit length."};

/* The specification allows other methods than the analytic one, so the points lie inside the patch,
 * where any method that approximates the normal has neighbours on each side.
 */
void check_automatic_normals(GLenum target, int components, float scale = 1)
{
   show_normals();
   glEnable(GL_AUTO_NORMAL);
   std::mt19937 random(1);
   for (const auto &[uorder, vorder] : {std::pair(2, 2), {2, 5}, {3, 2}, {4, 4}, {8, 7}}) {
      const Case each;
      Net net = oracle::random_sheet(random, components, uorder, vorder);
      for (float &value : net.values)
         value *= scale;
      enable(target, net);
      for (const auto &[u, v] : {std::pair(0.125f, 0.25f), {0.25, 0.625}, {0.875, 0.5}}) {
         const Case point;
         expect_normal(surface_point(u, v), normal_at(net, u, v));
      }
   }
}

SUBTEST(normals, automatic_normal_of_vertex_3, cross_product)
{
   check_automatic_normals(GL_MAP2_VERTEX_3, 3);
}

SUBTEST(normals, automatic_normal_of_vertex_4_follows_the_quotient_rule, cross_product)
{
   check_automatic_normals(GL_MAP2_VERTEX_4, 4);
}

SUBTEST(normals, automatic_normal_has_unit_length, cross_product)
{
   for (const float scale : {0.01f, 4.f}) {
      const Case each;
      check_automatic_normals(GL_MAP2_VERTEX_3, 3, scale);
   }
}

SUBTEST(normals, automatic_normal_is_not_scaled_under_a_vertex_shader, "21.1",
        "A vertex shader gets the automatic normal without scaling.")
{
   show_normals_with_a_shader();
   enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {0, 0, 0, 0, 1, 0, 1.5, 0, 0, 1.5, 1, 0}));
   glEnable(GL_AUTO_NORMAL);
   expect_normal(surface_point(0.5, 0.5), {0, 0, 1.5});
}

SUBTEST(normals, automatic_normal_then_normal_map_then_current_normal, "21.1",
        "GL_AUTO_NORMAL wins over a normal map, and that over the current normal.")
{
   show_normals();
   enable_identity(2);
   for (const Draw &point : first_point(2)) {
      const Case each;
      enable(GL_MAP2_NORMAL, constant({1, 0.5, -1}));
      glEnable(GL_AUTO_NORMAL);
      expect_normal(point, {0, 0, 1});
      glDisable(GL_AUTO_NORMAL);
      expect_normal(point, {1, 0.5, -1});
      glDisable(GL_MAP2_NORMAL);
      glNormal3f(0, -1, 0);
      expect_normal(point, {0, -1, 0});
   }
}

SUBTEST(normals, curves_have_no_automatic_normal, "21.1", "GL_AUTO_NORMAL has no effect on curves.")
{
   show_normals();
   enable_identity(1);
   enable_identity(2);
   glEnable(GL_AUTO_NORMAL);
   glNormal3f(0, -1, 0);
   expect_normal(curve_point(0.5), {0, -1, 0});
   enable(GL_MAP1_NORMAL, constant({1, 0.5, -1}));
   expect_normal(curve_point(0.5), {1, 0.5, -1});
}

/* The normal on that edge may have length zero, so it is not checked. */
SUBTEST(normals, collapsed_edge_still_has_its_vertex, "21.1",
        "A vertex is drawn even where its automatic normal has length 0.")
{
   enable(GL_MAP2_VERTEX_3, Net(3, 2, 2, {1, 2, 0, 1, 2, 0, 3, 0, 0, 3, 4, 0}));
   glEnable(GL_AUTO_NORMAL);
   expect_position(evaluate(0, 0.5), {1, 2, 0, 1});
   show_normals();
   expect_normal(surface_point(0.5, 0.5), {0, 0, 1});
}

} // namespace
} // namespace spec
