/* glEvalCoord: which maps are evaluated, and what becomes of their values. */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/nets.h"

namespace spec {
namespace {

constexpr Requirement each_form = {
   "21.1", "Each form of glEvalCoord draws the map's point at its parameters."};
constexpr Requirement values_stay = {"21.1", "Evaluation changes no current value."};

SUBTEST(evaluation, each_form_of_eval_coord1, each_form)
{
   glMap1f(GL_MAP1_VERTEX_3, 2, 6, 3, 2, shown({0, 0, 0, 1, 0, 0}));
   glEnable(GL_MAP1_VERTEX_3);
   const double d = 10;
   expect_points(observe(points([&] {
                    glEvalCoord1f(3);
                    glEvalCoord1d(4);
                    glEvalCoord1fv(shown({5}));
                    glEvalCoord1dv(&d);
                 })),
                 {0.25, 0, 0.5, 0, 0.75, 0, 2, 0});
}

SUBTEST(evaluation, each_form_of_eval_coord2, each_form)
{
   glMap2f(GL_MAP2_VERTEX_3, 2, 6, 6, 2, 1, -1, 3, 2, shown({0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0}));
   glEnable(GL_MAP2_VERTEX_3);
   const std::array<double, 2> d = {10, 3};
   expect_points(observe(points([&] {
                    glEvalCoord2f(3, 0);
                    glEvalCoord2d(4, 0.5);
                    glEvalCoord2fv(shown({5, -1}));
                    glEvalCoord2dv(d.data());
                 })),
                 {0.25, 0.5, 0.5, 0.25, 0.75, 1, 2, -1});
}

SUBTEST(evaluation, only_maps_of_the_same_dimension, "21.1",
        "glEvalCoord evaluates only the maps of its own dimension.")
{
   enable(GL_MAP1_VERTEX_4, constant({1, 2, 3, 2}));
   enable(GL_MAP1_COLOR_4, constant({1, 0, 0, 1}));
   enable(GL_MAP2_VERTEX_3, constant({4, 5, 6}));
   enable(GL_MAP2_TEXTURE_COORD_1, constant({7}));

   glTexCoord4f(4, 5, 6, 7);
   const Vertex on_curve = evaluate(0);
   expect_position(on_curve, {1, 2, 3, 2});
   expect_tex_coord(on_curve, {4, 5, 6, 7});

   glColor4f(0, 0, 1, 1);
   const Vertex on_surface = evaluate(0, 0);
   expect_position(on_surface, {4, 5, 6, 1});
   expect_colour(on_surface, {0, 0, 1, 1});
}

SUBTEST(evaluation, disabled_maps_leave_the_current_values_in_use, "21.1",
        "An attribute without an enabled map has its current value.")
{
   enable_identity(1);
   load(GL_MAP1_COLOR_4, constant({1, 0, 0, 1}));
   load(GL_MAP1_TEXTURE_COORD_1, constant({9}));
   glColor4f(0, 0.5, 1, 0.25);
   const Draw two = [] {
      glTexCoord4f(0, 0, 0, 1);
      points([] { glEvalCoord1f(0), glTexCoord4f(4, 5, 6, 7), glEvalCoord1f(1); })();
   };
   const Vertex first = vertex_at(two, 0, 0);
   expect_colour(first, {0, 0.5, 1, 0.25});
   expect_tex_coord(first, {0, 0, 0, 1});
   expect_tex_coord(vertex_at(two, 1, 0), {4, 5, 6, 7});
}

SUBTEST(evaluation, map_with_the_most_coordinates_wins, "21.1",
        "Of several enabled maps for an attribute, the one with most coordinates counts.")
{
   for (const int dimensions : {1, 2}) {
      for (const Draw &point : first_point(dimensions)) {
         const Case each;
         const auto tex_map = [=](int size) {
            return target_of(GL_MAP1_TEXTURE_COORD_1 + size - 1, dimensions);
         };
         enable(target_of(GL_MAP1_VERTEX_4, dimensions), constant({4, 4, 4, 2}));
         enable(target_of(GL_MAP1_VERTEX_3, dimensions), constant({3, 3, 3}));
         expect_position(vertex_of(point), {4, 4, 4, 2});
         glDisable(target_of(GL_MAP1_VERTEX_4, dimensions));
         expect_position(vertex_of(point), {3, 3, 3, 1});

         glTexCoord4f(9, 8, 7, 6);
         for (int size = 4; size >= 1; size--)
            enable(tex_map(size), constant(Floats(size, float(size))));
         int size = 4;
         for (const Floats &expected :
              {Floats{4, 4, 4, 4}, {3, 3, 3, 1}, {2, 2, 0, 1}, {1, 0, 0, 1}}) {
            expect_tex_coord(vertex_of(point), expected);
            glDisable(tex_map(size--));
         }
         /* On other drivers, a spoiled current value is for its own subtest to report. */
         if (is_exact())
            expect_tex_coord(vertex_of(point), {9, 8, 7, 6});
      }
   }
}

SUBTEST(evaluation, nothing_happens_without_a_vertex_map, "21.1",
        "Without an enabled vertex map, evaluation has no effect.")
{
   glEnable(GL_AUTO_NORMAL);
   for (const int dimensions : {1, 2}) {
      const Case each;
      const GLenum other_vertex_map = target_of(GL_MAP1_VERTEX_3, 3 - dimensions);
      glEnable(other_vertex_map);
      enable(target_of(GL_MAP1_COLOR_4, dimensions), constant({0, 0, 0, 0}));
      for (const GLenum kind : {GL_POINTS, GL_LINE_STRIP, GL_QUAD_STRIP}) {
         expect_nothing(observe([=] {
            glBegin(kind);
            for (int i = 0; i < 2; i++) {
               dimensions == 1 ? glEvalCoord1f(0) : glEvalCoord2f(0, 0);
               dimensions == 1 ? glEvalPoint1(i) : glEvalPoint2(i, 1);
            }
            glEnd();
         }));
      }
      for (const GLenum mode : modes_of(dimensions))
         expect_nothing(observe([=] { eval_mesh(dimensions, mode, 0, 2); }));
      expect_colour(vertex_of(points([] { glVertex2f(0, 0); })), {1, 1, 1, 1});
      if (suite::works(way::current_values))
         expect_values("GL_CURRENT_COLOR", get_floats(GL_CURRENT_COLOR), {1, 1, 1, 1});
      glDisable(other_vertex_map);
   }
}

/* With a map of each size, by glEvalCoord and by glEvalMesh. The value is left as it is, or set
 * just before.
 */
void check_current_value(GLenum name, const std::vector<GLenum> &kinds, const Floats &value,
                         const Draw &set)
{
   require(way::current_values);
   for (const Target &target : all_targets()) {
      if (!std::count(kinds.begin(), kinds.end(), target.kind))
         continue;
      const Case each;
      std::vector<Draw> draws = {first_point(target.dimensions)[0]};
      for (const GLenum mode : modes_of(target.dimensions))
         draws.emplace_back([=] { eval_mesh(target.dimensions, mode, 0, 1); });
      enable_identity(target.dimensions);
      enable(target.token, constant(Floats(target.components(), 0.125)));

      for (const bool is_set : {false, true}) {
         for (const Draw &draw : draws) {
            const Case way;
            const Floats before = is_set ? value : get_floats(name);
            if (is_set)
               set();
            draw();
            glFinish();
            expect_values("the unchanged value", get_floats(name), before, query_tolerance());
         }
      }
      glDisable(target.token);
   }
}

SUBTEST(evaluation, current_colour_is_not_changed, values_stay)
{
   check_current_value(GL_CURRENT_COLOR, {GL_MAP1_COLOR_4}, {1, 0.5, 0, 0.75},
                       [] { glColor4f(1, 0.5, 0, 0.75); });
}

SUBTEST(evaluation, current_normal_is_not_changed, values_stay)
{
   const Draw set = [] { glNormal3f(0, -1, 0); };
   check_current_value(GL_CURRENT_NORMAL, {GL_MAP1_NORMAL}, {0, -1, 0}, set);
   enable_identity(2);
   glEnable(GL_AUTO_NORMAL);
   check_current_value(GL_CURRENT_NORMAL, {GL_MAP1_COLOR_4}, {0, -1, 0}, set);
}

SUBTEST(evaluation, current_texture_coordinates_are_not_changed, values_stay)
{
   check_current_value(GL_CURRENT_TEXTURE_COORDS,
                       {GL_MAP1_TEXTURE_COORD_1, GL_MAP1_TEXTURE_COORD_2, GL_MAP1_TEXTURE_COORD_3,
                        GL_MAP1_TEXTURE_COORD_4},
                       {4, 5, 6, 7}, [] { glTexCoord4f(4, 5, 6, 7); });
}

SUBTEST(evaluation, next_gl_vertex_has_the_current_values, values_stay)
{
   enable_identity(2);
   enable(GL_MAP2_COLOR_4, constant({0, 1, 0, 1}));
   if (is_exact())
      enable(GL_MAP2_NORMAL, constant({1, 0, 0}));
   for (int size = is_exact() ? 1 : 4; size <= 4; size++) {
      enable(GL_MAP2_TEXTURE_COORD_1 + size - 1, constant(Floats(size, 9)));
      for (const bool is_flushed : {false, is_exact()}) {
         const Case each;
         const Draw two = [=] {
            glColor4f(1, 0, 0, 0.5);
            if (is_exact())
               glNormal3f(1, 2, 3);
            glTexCoord4f(4, 5, 6, 7);
            if (is_flushed)
               glFlush();
            points([] { glEvalCoord2f(0, 0), glVertex2f(1, 0); })();
         };
         expect_colour(vertex_at(two, 0, 0), {0, 1, 0, 1});
         const Vertex next = vertex_at(two, 1, 0);
         expect_colour(next, {1, 0, 0, 0.5});
         expect_tex_coord(next, {4, 5, 6, 7});
         if (is_exact()) {
            expect_values("the colour", get_floats(GL_CURRENT_COLOR), {1, 0, 0, 0.5});
            expect_values("the normal", get_floats(GL_CURRENT_NORMAL), {1, 2, 3});
            expect_values("the coordinates", get_floats(GL_CURRENT_TEXTURE_COORDS), {4, 5, 6, 7});
         }
      }
   }
}

SUBTEST(evaluation, colour_material_uses_the_evaluated_colour_and_keeps_its_own, "21.1",
        "GL_COLOR_MATERIAL lights a vertex with its evaluated colour, but does not keep that.")
{
   require(way::colour_material);
   enable_identity(1);
   enable(GL_MAP1_COLOR_4, constant({0, 0.5, 0, 1}));
   glColorMaterial(GL_FRONT_AND_BACK, GL_EMISSION);
   glEnable(GL_COLOR_MATERIAL);
   glEnable(GL_LIGHTING);
   glColor4f(0.5, 0, 0, 1);

   /* The initial ambient light and material add 0.04. */
   expect_lit_colour(curve_point(0), {0.04f, 0.54f, 0.04f});
   if (suite::works(way::tracked_material))
      expect_values("the material", get_material(GL_EMISSION), {0.5, 0, 0, 1}, query_tolerance());
   expect_lit_colour(points([] { glVertex2f(0, 0); }), {0.54f, 0.04f, 0.04f});
}

/* The i-th corner of a convex polygon, or of a strip. */
std::array<float, 2> corner(GLenum mode, int i)
{
   const float x = float(i) / 2;
   if (mode == GL_QUAD_STRIP || mode == GL_TRIANGLE_STRIP)
      return {float(i >> 1), float(i & 1)};
   return {x, x * x / 2};
}

SUBTEST(evaluation, mixes_with_gl_vertex_in_any_primitive, "10.7.5",
        "glEvalCoord can stand in for any glVertex of any primitive.")
{
   enable_identity(2);
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      /* Each bit says whether that vertex is evaluated. */
      const auto draw = [=](unsigned evaluated) {
         const Case each;
         return observe([=] {
            glBegin(mode);
            for (int i = 0; i < 8; i++) {
               const auto [x, y] = corner(mode, i);
               evaluated >> i & 1 ? glEvalCoord2f(x, y) : glVertex2f(x, y);
            }
            glEnd();
         });
      };
      const Drawn expected = draw(0);
      for (const unsigned evaluated : {0xff, 0x55, 0xf8, 0x07}) {
         const Case each;
         log_call("8 vertices in " + suite::primitive_name(mode) + ", some by glEvalCoord2f");
         expect_same(draw(evaluated), expected, "glVertex alone");
      }
   }
}

SUBTEST(evaluation, values_are_transformed_lit_and_clipped_like_any_others, "21.1",
        "Evaluated values are transformed, lit and clipped like those of glVertex.")
{
   const Net position = random_net(4, 2, 2), colour = random_net(4, 2, 2);
   const Net normal = random_net(3, 2, 2), tex_coord = random_net(4, 2, 2);
   enable(GL_MAP2_VERTEX_4, position);
   enable(GL_MAP2_COLOR_4, colour);
   enable(GL_MAP2_NORMAL, normal);
   enable(GL_MAP2_TEXTURE_COORD_4, tex_coord);
   glMatrixMode(GL_TEXTURE);
   glRotatef(20, 1, 2, 3);
   glMatrixMode(GL_MODELVIEW);
   /* This takes the middle of the first line to the edge of the view. A clip plane would crash
    * stock Mesa's zink in feedback mode, even for glVertex.
    */
   const Floats a = value_at(position, 0, 0), b = value_at(position, 1, 0);
   glTranslatef(view_reach - (a[0] + b[0]) / (a[3] + b[3]), 0, 0);
   glRotatef(20, 1, 0, 0);

   const auto strip = [](const std::function<void(float, float)> &vertex) {
      return observe([&] {
         glBegin(GL_LINE_STRIP);
         for (const auto &[u, v] : {std::pair(0.f, 0.f), {1, 0}, {0.5, 1}, {0, 0.25}})
            vertex(u, v);
         glEnd();
      });
   };
   const auto given = [&](float u, float v) {
      glColor4fv(value_at(colour, u, v).data());
      glNormal3fv(value_at(normal, u, v).data());
      glTexCoord4fv(value_at(tex_coord, u, v).data());
      glVertex4fv(value_at(position, u, v).data());
   };
   const Drawn evaluated = strip(glEvalCoord2f);
   expect_same(evaluated, strip(given), "the same values through glVertex", true);

   for (const GLenum capability : {GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL})
      glEnable(capability);
   const Floats lit = colour_of([&] { ::glBegin(GL_POINTS), given(0.5, 0.25), ::glEnd(); });
   expect_lit_colour(surface_point(0.5, 0.25), lit);
}

SUBTEST(evaluation, only_texture_unit_0_gets_the_coordinates, "21.1",
        "Evaluated texture coordinates go to unit 0 alone.")
{
   require_gl(1, 3);
   enable_identity(2);
   enable(GL_MAP2_TEXTURE_COORD_1, constant({0.75}));
   glMultiTexCoord2f(GL_TEXTURE1, 0.25, 0);
   expect_tex_coord(vertex_of([] {
                       glActiveTexture(GL_TEXTURE1);
                       surface_point(0, 0)();
                       glActiveTexture(GL_TEXTURE0);
                    }),
                    {0.75, 0, 0, 1});

   /* Unit 1 gets a texture that is green on the left, and red on the right. */
   glActiveTexture(GL_TEXTURE1);
   glBindTexture(GL_TEXTURE_2D, 7);
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_UNSIGNED_BYTE,
                std::vector<GLubyte>{0, 255, 0, 255, 0, 0}.data());
   for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
      glTexParameteri(GL_TEXTURE_2D, filter, GL_NEAREST);
   glEnable(GL_TEXTURE_2D);
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   expect_pixel(render([] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); }), 48, 40, {0, 1, 0});
}

/* What they draw is unspecified, so only the next point is checked. */
SUBTEST(evaluation, nan_infinity_and_zero_weights_do_not_stop_gl, "2.3.4",
        "NaN, infinity and division by zero do not stop GL.")
{
   glEnable(GL_AUTO_NORMAL);
   for (const float odd : {NAN, INFINITY, 0.f}) {
      const Case each;
      glEnable(GL_LIGHTING);
      Net net = random_net(4, 2, 2);
      net.values[3] = odd;
      enable(GL_MAP2_VERTEX_4, net);
      glMapGrid2f(2, 0, 1, 2, odd, 1);
      render([=] {
         glEvalMesh2(GL_FILL, 0, 2, 0, 2);
         glBegin(GL_POINTS);
         glEvalCoord2f(odd, 0);
         glEnd();
      });
      glDisable(GL_LIGHTING);
      glDisable(GL_MAP2_VERTEX_4);
      enable_identity(2);
      expect_position(evaluate(0.5, 0.25), {0.5, 0.25, 0, 1});
   }
}

} // namespace
} // namespace spec
