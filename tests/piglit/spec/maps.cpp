/* glMap1 and glMap2: each target's control points define its polynomial. */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement each_target = {
   "21.1", "Each target gives its attribute, from floats or doubles, with any strides."};
constexpr Requirement every_order = {
   "21.1", "At every order, a map is the Bernstein polynomial of its control points."};
constexpr Requirement own_domain = {
   "21.1", "Each map scales the parameters by its own domain, and goes on beyond it."};

/* Enables the loaded target alone, with a vertex map if it is none, and checks its attribute. */
void expect_target_gives(const Target &target, float u, float v, const Rounded &value)
{
   if (target.kind == GL_MAP1_INDEX) /* it is not seen in an RGBA framebuffer */
      return;
   const GLenum vertex_map = target_of(GL_MAP1_VERTEX_3, target.dimensions);
   const bool is_vertex = target.kind == GL_MAP1_VERTEX_3 || target.kind == GL_MAP1_VERTEX_4;
   glEnable(target.token);
   if (!is_vertex)
      glEnable(vertex_map);

   const Draw point = target.dimensions == 1 ? curve_point(u) : surface_point(u, v);
   if (target.kind == GL_MAP1_NORMAL) {
      show_normals();
      expect_normal(point, Rounded(value.begin(), value.begin() + 3));
   } else if (is_vertex) {
      expect_position(vertex_of(point), value);
   } else if (target.kind == GL_MAP1_COLOR_4) {
      expect_colour(vertex_of(point), value);
   } else {
      expect_tex_coord(vertex_of(point), value);
   }

   for (const GLenum capability : {target.token, vertex_map, GLenum(GL_LIGHTING)})
      ::glDisable(capability);
}

void for_each_target(int dimensions, const std::function<void(const Target &)> &check)
{
   for (const Target &target : all_targets()) {
      const Case each;
      if (target.dimensions == dimensions)
         check(target);
   }
}

/* With gaps between the points, and u varying fastest. Afterwards the array is overwritten. */
template <class Value, class Map1, class Map2>
void check_strides(const Map1 &map1, const Map2 &map2, int dimensions)
{
   for_each_target(dimensions, [&](const Target &target) {
      const Net net = random_net(target.components(), 5, dimensions == 2 ? 3 : 1);
      std::vector<Value> spaced(200, 99);
      for (std::ptrdiff_t i = 0; i < net.uorder; i++) {
         for (std::ptrdiff_t j = 0; j < net.vorder; j++)
            std::copy_n(net.at(int(i), int(j)), net.components, &spaced[7 * i + 41 * j]);
      }
      if (dimensions == 1)
         map1(target.token, 2, 6, 7, 5, spaced.data());
      else
         map2(target.token, 2, 6, 7, 5, 1, -1, 41, 3, spaced.data());
      std::fill(spaced.begin(), spaced.end(), 99);
      expect_target_gives(target, 3, -0.25, value_at(net, 0.25, 0.625));
      /* The specification leaves the order of these points unclear. */
      if (is_exact()) {
         const bool is_curve = dimensions == 1;
         expect_values("the points", get_map(target.token, GL_COEFF), net.values);
         expect_values("the orders", get_map(target.token, GL_ORDER),
                       is_curve ? Floats{5} : Floats{5, 3});
         expect_values("the domain", get_map(target.token, GL_DOMAIN),
                       is_curve ? Floats{2, 6} : Floats{2, 6, 1, -1});
      }
   });
}

SUBTEST(maps, map1f_of_each_target, each_target)
{
   check_strides<GLfloat>(glMap1f, glMap2f, 1);
}

SUBTEST(maps, map1d_of_each_target, each_target)
{
   check_strides<GLdouble>(glMap1d, glMap2d, 1);
}

SUBTEST(maps, map2f_of_each_target, each_target)
{
   check_strides<GLfloat>(glMap1f, glMap2f, 2);
}

SUBTEST(maps, map2d_of_each_target, each_target)
{
   check_strides<GLdouble>(glMap1d, glMap2d, 2);
}

SUBTEST(maps, curves_of_every_order, every_order)
{
   glEnable(GL_MAP1_VERTEX_4);
   for (int order = 1; order <= max_order(); order++) {
      const Case each;
      const Net net = random_net(4, order, 1);
      load(GL_MAP1_VERTEX_4, net);
      for (const float u : {0.f, 0.1f, 0.5f, 0.875f, 1.f}) {
         const Case point;
         expect_position(evaluate(u), value_at(net, u));
      }
   }
}

SUBTEST(maps, surfaces_of_every_order, every_order)
{
   glEnable(GL_MAP2_VERTEX_3);
   for (int order = 1; order <= max_order(); order++) {
      for (const int vorder : {order, max_order() + 1 - order}) {
         const Case each;
         const Net net = random_net(3, order, vorder);
         load(GL_MAP2_VERTEX_3, net);
         for (const auto &[u, v] : {std::pair(0.f, 1.f), {0.3f, 0.9f}, {1.f, 0.5f}}) {
            const Case point;
            expect_position(evaluate(u, v), value_at(net, u, v));
         }
      }
   }
}

/* The second and third points lie outside the domain, where the polynomial goes on. */
SUBTEST(maps, domain_of_a_curve, own_domain)
{
   const Net net = random_net(3, 3, 1);
   glEnable(GL_MAP1_VERTEX_3);
   for (const auto &[u1, u2] : {std::pair(2.f, 6.f), {1.f, -3.f}}) {
      const Case each;
      glMap1f(GL_MAP1_VERTEX_3, u1, u2, 3, 3, shown(net.values));
      for (const float t : {0.25f, -0.5f, 1.25f}) {
         const Case point;
         expect_position(evaluate(u1 + t * (u2 - u1)), value_at(net, t));
      }
   }
}

SUBTEST(maps, domain_of_a_surface, own_domain)
{
   const Net net = random_net(3, 2, 2);
   glMap2f(GL_MAP2_VERTEX_3, 2, 6, 6, 2, 1, -1, 3, 2, shown(net.values));
   glEnable(GL_MAP2_VERTEX_3);
   for (const auto &[s, t] : {std::pair(0.25f, 0.625f), {-0.5f, 1.25f}}) {
      const Case each;
      expect_position(evaluate(2 + 4 * s, 1 - 2 * t), value_at(net, s, t));
   }
}

SUBTEST(maps, each_map_has_its_own_order_and_domain, own_domain)
{
   const Net net = random_net(2, 3, 2);
   enable_identity(2);
   glMap2f(GL_MAP2_TEXTURE_COORD_2, 0, 2, 4, 3, -1, 1, 2, 2, shown(net.values));
   glEnable(GL_MAP2_TEXTURE_COORD_2);
   const Vertex vertex = evaluate(0.5, 0.25);
   expect_position(vertex, {0.5, 0.25, 0, 1});
   expect_tex_coord(vertex, value_at(net, 0.25, 0.625));
}

SUBTEST(maps, initial_maps_are_constant, "21.1",
        "Each initial map is constant, at its attribute's default value.")
{
   /* So that a current value cannot pass for a map's. */
   glColor4f(0, 0.5, 0, 0.5);
   glNormal3f(1, 0, 0);
   glTexCoord4f(4, 5, 6, 7);
   for (const int dimensions : {1, 2}) {
      for_each_target(dimensions, [](const Target &target) {
         expect_target_gives(target, 0.25, 3, value_at(constant(target.initial), 0));
      });
   }
}

} // namespace
} // namespace spec
