#include "trials.h"

#include "checks.h"
#include "nets.h"
#include "pixels.h"

#include <array>
#include <cmath>
#include <stdexcept>

namespace spec {
namespace {

void draw_point(float x = 0)
{
   glBegin(GL_POINTS);
   glVertex2f(x, 0);
   glEnd();
}

void draw_full_point()
{
   glBegin(GL_POINTS);
   glColor4f(1, 0.5, 0.25, 0.75);
   glTexCoord4f(4, -5, 6, 2);
   glVertex4f(1, -2.5, 3, 2);
   glEnd();
}

void try_pixels()
{
   const headless::Image image = render([] { glColor4f(1, 0.5, 0, 1), glRectf(0, 0, 1, 1); });
   expect_pixel(image, 48, 40, {1, 0.5, 0});
   expect_pixel(image, 16, 40, {0, 0, 0});
}

void try_feedback()
{
   const Vertex vertex = vertex_of(draw_full_point);
   expect_position(vertex, {1, -2.5, 3, 2});
   expect_colour(vertex, {1, 0.5, 0.25, 0.75});
   expect_tex_coord(vertex, {4, -5, 6, 2});
   expect_lines(observe([] { glBegin(GL_LINES), glVertex2f(1, 2), glVertex2f(3, 4), glEnd(); }),
                {1, 2, 3, 4});
   if (vertices_of(observe([] { glRectf(0, 0, 1, 1); })).size() < 4)
      fail("a polygon", "none");
}

void try_positions()
{
   const Vertex vertex = measure(draw_full_point, 0.5, -1.25, false);
   expect_position(vertex, {1, -2.5, 3, 2});
   expect_colour(vertex, {1, 0.5, 0.25, 0.75});
}

void try_tex_coords()
{
   expect_tex_coord(vertex_of(draw_full_point), {4, -5, 6, 2});
}

void try_last_bit()
{
   for (const float x : {1.f, 0.7f, -0.1f}) {
      const float next = std::nextafter(x, 0.f);
      if (x_near([=] { draw_point(x); }, x) == x_near([=] { draw_point(next); }, x))
         fail("two places", "one");
   }
}

void try_normals()
{
   for (const Floats &normal : {Floats{0.75, -0.25, 0.5}, {-1, 0.5, -0.5}})
      expect_normal([&] { glNormal3f(normal[0], normal[1], normal[2]), draw_point(); }, normal);
}

void try_vertex_shader()
{
   if (!suite::has_gl(2, 0))
      return;
   show_normals_with_a_shader();
   expect_lit_colour([] { glNormal3f(1, -1, 0), draw_point(); }, {0.75, 0.25, 0.5});
}

void try_colour_material()
{
   glColorMaterial(GL_FRONT_AND_BACK, GL_EMISSION);
   glEnable(GL_COLOR_MATERIAL);
   glEnable(GL_LIGHTING);
   expect_lit_colour(points([] { glColor4f(0.5, 0, 0, 1), glVertex2f(0, 0); }),
                     {0.54f, 0.04f, 0.04f});
}

void try_map_queries()
{
   for (const Target &target : all_targets()) {
      const Net net = random_net(target.components(), 2, target.dimensions);
      get_map(target.token, GL_COEFF);
      load(target.token, net);
      for (const GLenum query : {GL_ORDER, GL_DOMAIN})
         get_map(target.token, query);
      expect_values("", get_map(target.token, GL_COEFF), net.values);
   }
}

/* A query may fail with an error, but it must not crash. */
void try_simple_queries()
{
   evaluator_state();
}

std::string mesh_call(int dimensions, GLenum mode)
{
   return "glEvalMesh" + std::to_string(dimensions) + "(" + suite::token_name(mode);
}

void try_mesh(int dimensions, GLenum mode)
{
   if (!suite::works(way::positions))
      return;
   enable_identity(dimensions);
   dimensions == 1 ? glMapGrid1f(2, 0, 1) : glMapGrid2f(2, 0, 1, 2, 0, 1);
   if (places_of(observe([=] { eval_mesh(dimensions, mode, 0, 2); })).empty())
      fail("a mesh", "nothing");
}

void try_selection()
{
   expect_values("hits", {hits_of([] { draw_point(); }), hits_of([] { draw_point(3); })}, {1, 0});
}

void try_errors()
{
   glShadeModel(GL_FILL);
   expect_error(GL_INVALID_ENUM);
}

void try_current_values()
{
   glNormal3f(0, -1, 0);
   draw_full_point();
   expect_values("", get_floats(GL_CURRENT_COLOR), {1, 0.5, 0.25, 0.75}, query_tolerance());
   expect_values("", get_floats(GL_CURRENT_NORMAL), {0, -1, 0}, query_tolerance());
   expect_values("", get_floats(GL_CURRENT_TEXTURE_COORDS), {4, -5, 6, 2});
}

void try_tracked_material()
{
   glColorMaterial(GL_FRONT_AND_BACK, GL_EMISSION);
   glEnable(GL_COLOR_MATERIAL);
   glColor4f(0.5, 0, 0, 1);
   expect_values("", get_material(GL_EMISSION), {0.5, 0, 0, 1}, query_tolerance());
}

/* Feedback mode shows all that these would. */
Draw without_feedback(void (*trial)())
{
   return [=] {
      if (!has_feedback())
         trial();
   };
}

} // namespace

std::vector<suite::Trial> trials()
{
   std::vector<suite::Trial> all = {{way::pixels, try_pixels},
                                    {way::feedback, try_feedback},
                                    {way::positions, without_feedback(try_positions)},
                                    {way::tex_coords, without_feedback(try_tex_coords)},
                                    {way::last_bit, without_feedback(try_last_bit)},
                                    {way::lighting, [] { show_normals(), try_normals(); }},
                                    {way::vertex_shader, try_vertex_shader},
                                    {way::colour_material, try_colour_material},
                                    {way::selection, try_selection},
                                    {way::errors, try_errors},
                                    {way::current_values, try_current_values},
                                    {way::tracked_material, try_tracked_material},
                                    {way::map_queries, try_map_queries},
                                    {way::simple_queries, try_simple_queries}};
   for (const int dimensions : {1, 2}) {
      for (const GLenum mode : modes_of(dimensions))
         all.push_back(
            {mesh_call(dimensions, mode) + ", ...)", [=] { try_mesh(dimensions, mode); }});
   }
   return all;
}

std::string suspect_in(const std::string &calls)
{
   for (const int dimensions : {1, 2}) {
      for (const GLenum mode : modes_of(dimensions)) {
         const std::string call = mesh_call(dimensions, mode);
         if (!suite::works(call + ", ...)") && calls.find(call) != std::string::npos)
            return "suspect:  " + call + ", ...) fails even in the simplest case\n";
      }
   }
   return "";
}

void require(const std::string &way)
{
   if (suite::works(way))
      return;
   /* Otherwise a driver that draws nothing at all would pass. */
   if (way == way::pixels || way == way::positions)
      throw std::runtime_error("suspect:  not evaluators, but " + way);
   suite::skip("it needs what does not work on this driver: " + way);
}

} // namespace spec
