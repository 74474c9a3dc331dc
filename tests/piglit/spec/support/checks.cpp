#include "checks.h"

#include "piglit/runner/pictures.h"
#include "pixels.h"

#include <cmath>
#include <stdexcept>

namespace spec {
namespace {

bool are_close(const Floats &a, const Floats &b, double allowed)
{
   return std::equal(a.begin(), a.end(), b.begin(), b.end(),
                     [=](double x, double y) { return std::abs(x - y) <= allowed; });
}

/* Feedback adds rounding errors, which would only distract in a message. */
Floats rounded(Floats values)
{
   for (float &value : values)
      value = std::round(value * 1e4f) / 1e4f + 0.0f;
   return values;
}

std::string places_text(const Floats &xy, const std::string &kind)
{
   constexpr size_t most = 12;
   std::string text = xy.empty() ? "nothing" : std::to_string(xy.size() / 2) + " " + kind + ":";
   if (xy.size() == 2)
      text = "only";
   for (size_t i = 0; i < std::min(xy.size(), most); i += 2)
      text += " " + text_of(rounded({xy[i], xy[i + 1]}));
   return text + (xy.size() > most ? " ..." : "");
}

void expect_attribute(const std::string &what, const Floats &got, const Floats &expected,
                      double allowed)
{
   if (are_close(got, expected, allowed))
      return;
   const bool shows = rounded(got) != rounded(expected);
   fail(what + " " + text_of(shows ? rounded(expected) : expected),
        text_of(shows ? rounded(got) : got));
}

/* In exact mode, a rounded value has the accuracy of our rule 3. */
double allowed_for(const Expected &expected, double elsewhere)
{
   return !is_exact() ? elsewhere : expected.is_rounded ? 1e-5 : 0;
}

void expect_vertex_position(const std::string &what, const Floats &got, Expected expected)
{
   if (has_feedback())
      return expect_attribute(what, got, expected.values, allowed_for(expected, tolerance()));
   const float w = expected.values[3];
   for (float &value : expected.values)
      value /= w;
   expect_attribute(what + ", divided by w,", got, expected.values, 3 * tolerance());
}

void expect_vertex_tex_coord(const std::string &what, const Floats &got, const Expected &expected)
{
   expect_attribute(what, got, expected.values, allowed_for(expected, tolerance()));
}

void expect_vertex_colour(const std::string &what, const Floats &got, Expected expected)
{
   expected.values.resize(got.size()); /* the framebuffer may have no alpha */
   expect_attribute(what, got, expected.values, allowed_for(expected, colour_tolerance()));
}

void expect_primitives(const Drawn &got, size_t vertices_each, const Floats &xy)
{
   const std::string expected = places_text(xy, vertices_each == 1 ? "points" : "ends of lines");
   if (has_feedback()) {
      if (!are_close(places_of(got), xy, tolerance()))
         fail(expected, text_of(got));
      for (const std::vector<Vertex> &vertices : got.primitives) {
         if (vertices.size() != vertices_each)
            fail(expected, "a primitive of " + std::to_string(vertices.size()) + " vertices");
      }
      return;
   }
   const headless::Image picture = overview([&] {
      ::glBegin(vertices_each == 1 ? GL_POINTS : GL_LINES);
      for (size_t i = 0; i < xy.size(); i += 2)
         ::glVertex2f(xy[i], xy[i + 1]);
      ::glEnd();
   });
   if (!look_alike(got.picture, picture, false)) {
      suite::save_difference(picture, got.picture);
      fail(expected, text_of(got));
   }
}

} // namespace

std::vector<suite::Subtest> &subtests()
{
   static std::vector<suite::Subtest> all;
   return all;
}

bool add_subtest(const char *group, const std::string &name, const Requirement &requirement,
                 const Draw &body)
{
   const auto whole = [body] {
      /* These remember their answers, which cannot be asked for between glBegin and glEnd. */
      is_exact(), max_order();
      print_calls_on_signal();
      body();
      expect_error(GL_NO_ERROR);
   };
   subtests().push_back(
      {group, name, std::string("section ") + requirement.section, requirement.text, whole});
   return true;
}

double tolerance()
{
   return is_exact() ? 0 : 1e-3;
}

double query_tolerance()
{
   return is_exact() ? 0 : colour_tolerance();
}

void fail(const std::string &expected, const std::string &got)
{
   throw std::runtime_error(logged_calls() + suspect_in(observed_calls()) +
                            "expected: " + expected + "\ngot:      " + got);
}

void expect_error(GLenum error)
{
   if (error != GL_NO_ERROR)
      require(way::errors);
   if (const GLenum got = ::glGetError(); got != error)
      fail(suite::error_name(error), suite::error_name(got));
}

void expect_values(const std::string &what, const Floats &got, const Floats &expected,
                   double allowed)
{
   if (!are_close(got, expected, allowed))
      fail(what + " " + text_of(expected), got.empty() ? "no values" : text_of(got));
}

void expect_position(const Vertex &vertex, const Expected &position)
{
   expect_vertex_position("the position", vertex.position, position);
}

void expect_colour(const Vertex &vertex, const Expected &colour)
{
   expect_vertex_colour("the colour", vertex.colour, colour);
}

void expect_tex_coord(const Vertex &vertex, const Expected &tex_coord)
{
   require(way::tex_coords);
   expect_vertex_tex_coord("the texture coordinates", vertex.tex_coord, tex_coord);
}

void expect_lit_colour(const Draw &point, const Floats &rgb)
{
   expect_attribute("the colour", colour_of(point), rgb, colour_tolerance());
}

void expect_normal(const Draw &point, const Expected &normal)
{
   Floats got = colour_of(point);
   for (float &value : got)
      value = (value - 0.5f) / colour_per_normal;
   expect_attribute("the normal", got, normal.values, colour_tolerance() / colour_per_normal);
   if (is_exact() && ::glIsEnabled(GL_LIGHTING)) {
      const Case repeats;
      got = vertex_of(with_normals_as_tex_coords(point)).tex_coord;
      got.pop_back();
      expect_attribute("the normal", got, normal.values, allowed_for(normal, 0));
   }
}

Floats places_of(const Drawn &drawn)
{
   Floats xy = drawn_places(drawn.picture);
   for (const Vertex &vertex : vertices_of(drawn))
      xy.insert(xy.end(), {vertex.position[0], vertex.position[1]});
   return xy;
}

std::string text_of(const Drawn &drawn)
{
   return places_text(places_of(drawn), has_feedback() ? "vertices" : "pixels");
}

void expect_points(const Drawn &got, const Floats &xy)
{
   expect_primitives(got, 1, xy);
}

void expect_lines(const Drawn &got, const Floats &xy)
{
   expect_primitives(got, 2, xy);
}

void expect_nothing(const Drawn &got)
{
   if (!places_of(got).empty())
      fail("nothing", text_of(got));
}

void require_order()
{
   if (!has_feedback())
      suite::skip("the picture is right, but only feedback mode shows the order of its parts");
}

void expect_same(const Drawn &got, const Drawn &expected, const std::string &source,
                 bool is_rounded)
{
   if (places_of(expected).empty())
      fail("some primitives from " + source, "none");
   if (!has_feedback() && !look_alike(got.picture, expected.picture, true))
      fail("the same picture as from " + source,
           suite::save_difference(expected.picture, got.picture));

   const std::vector<Vertex> a = vertices_of(got), b = vertices_of(expected);
   const auto count = [](const Drawn &drawn, size_t vertices) {
      return std::to_string(drawn.primitives.size()) + " primitives with " +
             std::to_string(vertices) + " vertices";
   };
   if (got.primitives.size() != expected.primitives.size() || a.size() != b.size())
      fail("as from " + source + ", " + count(expected, b.size()), count(got, a.size()));
   for (size_t i = 0; i < a.size(); i++)
      expect_same(a[i], b[i], source + ", at vertex " + std::to_string(i), is_rounded);
}

void expect_same(const Vertex &got, const Vertex &expected, const std::string &source,
                 bool is_rounded)
{
   const std::string start = "as from " + source + ", the ";
   const auto wanted = [=](const Floats &values) {
      return is_rounded ? Expected(Rounded(values.begin(), values.end())) : Expected(values);
   };
   expect_vertex_position(start + "position", got.position, wanted(expected.position));
   expect_vertex_colour(start + "colour", got.colour, wanted(expected.colour));
   if (!expected.tex_coord.empty())
      expect_vertex_tex_coord(start + "texture coordinates", got.tex_coord,
                              wanted(expected.tex_coord));
}

void expect_same(const headless::Image &got, const headless::Image &expected,
                 const std::string &source)
{
   const int pixels = is_exact() ? 0 : 4;
   const auto shades = int(std::lround(1.5 * 255 * colour_tolerance()));
   if (suite::count_drawn_pixels(expected) <= 8)
      fail("a picture from " + source, "next to nothing");
   if (suite::count_different_pixels(got, expected, shades) > pixels)
      fail("the same picture as from " + source, suite::save_difference(expected, got, shades));
}

void expect_same(const State &got, const State &expected, const std::string &source)
{
   const std::string start = source + ", ";
   for (const auto &[name, values] : expected) {
      if (got.count(name))
         expect_values(start + name, got.at(name), values);
   }
}

void expect_pixel(const headless::Image &image, int x, int y, const Floats &rgb)
{
   const uint8_t *pixel = image.at(x, y);
   expect_attribute("at pixel " + text_of({float(x), float(y)}) + " the colour",
                    {float(pixel[0]) / 255, float(pixel[1]) / 255, float(pixel[2]) / 255}, rgb,
                    colour_tolerance());
}

} // namespace spec
