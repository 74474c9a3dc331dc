/* glEvalCoord: which maps are evaluated, and what becomes of their values. */
#include "checks.h"
#include "nets.h"

namespace spec {
namespace {

SUBTEST(evaluation, each_form_of_eval_coord1, "21.1")
{
   enable_identity(1);
   const double d = 2;
   expect_xy(points([&] {
                glEvalCoord1f(0.25);
                glEvalCoord1d(0.5);
                glEvalCoord1fv(shown({0.75}));
                glEvalCoord1dv(&d);
             }),
             {0.25, 0, 0.5, 0, 0.75, 0, 2, 0});
}

SUBTEST(evaluation, each_form_of_eval_coord2, "21.1")
{
   enable_identity(2);
   const std::array<double, 2> d = {2, -1};
   expect_xy(points([&] {
                glEvalCoord2f(0.25, 0.5);
                glEvalCoord2d(0.5, 0.125);
                glEvalCoord2fv(shown({0.75, 1}));
                glEvalCoord2dv(d.data());
             }),
             {0.25, 0.5, 0.5, 0.125, 0.75, 1, 2, -1});
}

SUBTEST(evaluation, only_maps_of_the_same_dimension, "21.1")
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

SUBTEST(evaluation, disabled_maps_leave_the_current_values_in_use, "21.1")
{
   glEnable(GL_MAP1_VERTEX_3);
   load(GL_MAP1_COLOR_4, constant({1, 0, 0, 1}));
   load(GL_MAP1_TEXTURE_COORD_1, constant({9}));
   glColor4f(0, 0.5, 1, 0.25);
   const std::vector<Vertex> vertices = vertices_of(points([] {
      glEvalCoord1f(0);
      glTexCoord4f(4, 5, 6, 7);
      glEvalCoord1f(0);
   }));
   expect_xy({vertices}, {0, 0, 0, 0});
   expect_colour(vertices[0], {0, 0.5, 1, 0.25});
   expect_tex_coord(vertices[0], {0, 0, 0, 1});
   expect_tex_coord(vertices[1], {4, 5, 6, 7});
}

SUBTEST(evaluation, map_with_the_most_coordinates_wins, "21.1")
{
   glTexCoord4f(9, 9, 9, 9);
   for (const int dimensions : {1, 2}) {
      const Case each;
      const auto vertex = [=] { return dimensions == 1 ? evaluate(0) : evaluate(0, 0); };
      const auto tex_map = [=](int size) {
         return target_of(GL_MAP1_TEXTURE_COORD_1 + size - 1, dimensions);
      };
      enable(target_of(GL_MAP1_VERTEX_4, dimensions), constant({4, 4, 4, 2}));
      enable(target_of(GL_MAP1_VERTEX_3, dimensions), constant({3, 3, 3}));
      expect_position(vertex(), {4, 4, 4, 2});

      for (int size = 4; size >= 1; size--)
         enable(tex_map(size), constant(Floats(size, float(size))));
      for (int size = 4; size >= 1; size--) {
         expect_tex_coord(vertex(), value_at(constant(Floats(size, float(size))), 0));
         glDisable(tex_map(size));
      }
   }
}

SUBTEST(evaluation, nothing_happens_without_a_vertex_map, "21.1")
{
   for (const int dimensions : {1, 2}) {
      const Case each;
      const GLenum other_vertex_map = target_of(GL_MAP1_VERTEX_3, 3 - dimensions);
      glEnable(other_vertex_map);
      enable(target_of(GL_MAP1_COLOR_4, dimensions), constant({0, 0, 0, 0}));
      expect_xy(points([=] {
                   dimensions == 1 ? glEvalCoord1f(0) : glEvalCoord2f(0, 0);
                   dimensions == 1 ? glEvalPoint1(0) : glEvalPoint2(0, 0);
                }),
                {});
      expect_xy(feedback([=] {
                   dimensions == 1 ? glEvalMesh1(GL_LINE, 0, 1) : glEvalMesh2(GL_FILL, 0, 1, 0, 1);
                }),
                {});
      expect_colour(only_vertex(points([] { glVertex2f(0, 0); })), {1, 1, 1, 1});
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
   for (const Target &target : all_targets()) {
      if (!std::count(kinds.begin(), kinds.end(), target.kind))
         continue;
      const Case each;
      const bool curve = target.dimensions == 1;
      const Draw point = curve ? curve_point(0) : surface_point(0, 0);
      const Draw mesh = [=] {
         curve ? glEvalMesh1(GL_POINT, 0, 1) : glEvalMesh2(GL_POINT, 0, 1, 0, 1);
      };
      glEnable(target_of(GL_MAP1_VERTEX_3, target.dimensions));
      enable(target.token, constant(Floats(target.components(), 0.125)));

      for (const bool is_set : {false, true}) {
         for (const Draw &draw : {point, mesh}) {
            const Case way;
            const Floats before = is_set ? value : get_floats(name);
            if (is_set)
               set();
            draw();
            glFinish();
            expect_values("the unchanged value", get_floats(name), before, colour_tolerance());
         }
      }
      glDisable(target.token);
   }
}

SUBTEST(evaluation, current_colour_is_not_changed, "21.1")
{
   check_current_value(GL_CURRENT_COLOR, {GL_MAP1_COLOR_4}, {1, 0.5, 0, 0.75},
                       [] { glColor4f(1, 0.5, 0, 0.75); });
}

SUBTEST(evaluation, current_normal_is_not_changed, "21.1")
{
   const Draw set = [] { glNormal3f(0, -1, 0); };
   check_current_value(GL_CURRENT_NORMAL, {GL_MAP1_NORMAL}, {0, -1, 0}, set);
   enable_identity(2);
   glEnable(GL_AUTO_NORMAL);
   check_current_value(GL_CURRENT_NORMAL, {GL_MAP1_COLOR_4}, {0, -1, 0}, set);
}

SUBTEST(evaluation, current_texture_coordinates_are_not_changed, "21.1")
{
   check_current_value(GL_CURRENT_TEXTURE_COORDS,
                       {GL_MAP1_TEXTURE_COORD_1, GL_MAP1_TEXTURE_COORD_2, GL_MAP1_TEXTURE_COORD_3,
                        GL_MAP1_TEXTURE_COORD_4},
                       {4, 5, 6, 7}, [] { glTexCoord4f(4, 5, 6, 7); });
}

SUBTEST(evaluation, next_gl_vertex_has_the_current_values, "21.1")
{
   glEnable(GL_MAP1_VERTEX_3);
   enable(GL_MAP1_COLOR_4, constant({0, 1, 0, 1}));
   enable(GL_MAP1_TEXTURE_COORD_4, constant({1, 2, 3, 4}));
   glColor4f(1, 0, 0, 0.5);
   glTexCoord4f(4, 5, 6, 7);
   const std::vector<Vertex> vertices = vertices_of(points([] {
      glEvalCoord1f(0);
      glVertex2f(1, 0);
   }));
   expect_xy({vertices}, {0, 0, 1, 0});
   expect_colour(vertices[0], {0, 1, 0, 1});
   expect_colour(vertices[1], {1, 0, 0, 0.5});
   expect_tex_coord(vertices[1], {4, 5, 6, 7});
}

SUBTEST(evaluation, colour_material_uses_the_evaluated_colour_and_keeps_its_own, "21.1")
{
   glEnable(GL_MAP1_VERTEX_3);
   enable(GL_MAP1_COLOR_4, constant({0, 0.5, 0, 1}));
   glColorMaterial(GL_FRONT_AND_BACK, GL_EMISSION);
   glEnable(GL_COLOR_MATERIAL);
   glEnable(GL_LIGHTING);
   glColor4f(0.5, 0, 0, 1);

   /* The initial ambient light and material add 0.04. */
   expect_lit_colour(curve_point(0), {0.04f, 0.54f, 0.04f});
   const Floats emission =
      answer_of<GLfloat>([](GLfloat *values) { glGetMaterialfv(GL_FRONT, GL_EMISSION, values); });
   expect_values("the material", emission, {0.5, 0, 0, 1}, colour_tolerance());
   expect_lit_colour([] { glBegin(GL_POINTS), glVertex2f(0, 0), glEnd(); }, {0.54f, 0.04f, 0.04f});
}

/* The i-th corner of a convex polygon, or of a strip. */
std::array<float, 2> corner(GLenum mode, int i)
{
   const float x = float(i) / 8;
   if (mode == GL_QUAD_STRIP || mode == GL_TRIANGLE_STRIP)
      return {float(i >> 1), float(i & 1)};
   return {x, x * x};
}

SUBTEST(evaluation, mixes_with_gl_vertex_in_any_primitive, "10.7.5")
{
   enable_identity(2);
   for (GLenum mode = GL_POINTS; mode <= GL_POLYGON; mode++) {
      /* Each bit says whether that vertex is evaluated. */
      const auto draw = [=](unsigned evaluated) {
         const Case each;
         return feedback([=] {
            glBegin(mode);
            for (int i = 0; i < 8; i++) {
               const auto [x, y] = corner(mode, i);
               evaluated >> i & 1 ? glEvalCoord2f(x, y) : glVertex2f(x, y);
            }
            glEnd();
         });
      };
      const Primitives expected = draw(0);
      for (const unsigned evaluated : {0xff, 0x55, 0xf8, 0x07}) {
         const Case each;
         log_call("8 vertices in " + suite::primitive_name(mode) + ", some by glEvalCoord2f");
         expect_same(draw(evaluated), expected, "glVertex alone");
      }
   }
}

SUBTEST(evaluation, values_are_transformed_lit_and_clipped_like_any_others, "21.1")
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
   glTranslatef(feedback_reach - (a[0] + b[0]) / (a[3] + b[3]), 0, 0);
   glRotatef(20, 1, 0, 0);

   const auto strip = [](const std::function<void(float, float)> &vertex) {
      return feedback([&] {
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
   const Primitives evaluated = strip(glEvalCoord2f);
   expect_same(evaluated, strip(given), "the same values through glVertex");

   for (const GLenum capability : {GL_LIGHTING, GL_LIGHT0, GL_COLOR_MATERIAL})
      glEnable(capability);
   const Floats lit = colour_of([&] { ::glBegin(GL_POINTS), given(0.5, 0.25), ::glEnd(); });
   expect_lit_colour(surface_point(0.5, 0.25), lit);
}

SUBTEST(evaluation, only_texture_unit_0_gets_the_coordinates, "21.1")
{
   require_gl(1, 3);
   enable_identity(2);
   enable(GL_MAP2_TEXTURE_COORD_1, constant({0.75}));
   glMultiTexCoord2f(GL_TEXTURE1, 0.25, 0);
   glActiveTexture(GL_TEXTURE1);
   expect_tex_coord(evaluate(0, 0), {0.75, 0, 0, 1});

   /* Unit 1 gets a texture that is green on the left, and red on the right. */
   glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 2, 1, 0, GL_RGB, GL_FLOAT,
                Floats{0, 1, 0, 1, 0, 0}.data());
   for (const GLenum filter : {GL_TEXTURE_MIN_FILTER, GL_TEXTURE_MAG_FILTER})
      glTexParameteri(GL_TEXTURE_2D, filter, GL_NEAREST);
   glEnable(GL_TEXTURE_2D);
   glMapGrid2f(1, 0, 1, 1, 0, 1);
   expect_pixel(render([] { glEvalMesh2(GL_FILL, 0, 1, 0, 1); }), 48, 40, {0, 1, 0});
}

/* What they draw is unspecified, so only the next point is checked. */
SUBTEST(evaluation, nan_infinity_and_zero_weights_do_not_stop_gl, "2.3.4")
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
