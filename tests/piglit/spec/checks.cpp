#include "checks.h"

#include "../runner/pictures.h"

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

std::string points_text(const Floats &xy)
{
   constexpr size_t most = 16;
   std::string text = xy.empty() ? "no vertices" : std::to_string(xy.size() / 2) + " vertices:";
   for (size_t i = 0; i < std::min(xy.size(), most); i += 2)
      text += " " + text_of(rounded({xy[i], xy[i + 1]}));
   return text + (xy.size() > most ? " ..." : "");
}

void expect_attribute(const std::string &what, const Floats &got, const Floats &expected,
                      double allowed)
{
   if (!are_close(got, expected, allowed))
      fail(what + " " + text_of(rounded(expected)), text_of(rounded(got)));
}

} // namespace

std::vector<suite::Subtest> &subtests()
{
   static std::vector<suite::Subtest> all;
   return all;
}

bool add_subtest(const char *group, const std::string &name, const char *section, const Draw &body)
{
   subtests().push_back({group, name, std::string("section ") + section, [body] {
                            print_calls_on_signal();
                            body();
                            expect_error(GL_NO_ERROR);
                         }});
   return true;
}

void fail(const std::string &expected, const std::string &got)
{
   throw std::runtime_error(logged_calls() + "expected: " + expected + "\ngot:      " + got);
}

void expect_error(GLenum error)
{
   if (const GLenum got = ::glGetError(); got != error)
      fail(suite::error_name(error), suite::error_name(got));
}

void expect_values(const std::string &what, const Floats &got, const Floats &expected,
                   double allowed)
{
   if (!are_close(got, expected, allowed))
      fail(what + " " + text_of(expected), got.empty() ? "no values" : text_of(got));
}

void expect_position(const Vertex &vertex, const Floats &position)
{
   expect_attribute("the position", vertex.position, position, tolerance);
}

void expect_colour(const Vertex &vertex, const Floats &colour)
{
   expect_attribute("the colour", vertex.colour, colour, colour_tolerance());
}

void expect_tex_coord(const Vertex &vertex, const Floats &tex_coord)
{
   expect_attribute("the texture coordinates", vertex.tex_coord, tex_coord, tolerance);
}

void expect_lit_colour(const Draw &point, const Floats &rgb)
{
   expect_attribute("the colour", colour_of(point), rgb, colour_tolerance());
}

void expect_normal(const Draw &point, const Floats &normal)
{
   Floats got = colour_of(point);
   for (float &value : got)
      value = (value - 0.5f) / colour_per_normal;
   expect_attribute("the normal", got, normal, colour_tolerance() / colour_per_normal);
}

void expect_xy(const Primitives &got, const Floats &expected)
{
   Floats xy;
   for (const Vertex &vertex : vertices_of(got))
      xy.insert(xy.end(), {vertex.position[0], vertex.position[1]});
   if (!are_close(xy, expected, tolerance))
      fail(points_text(expected), points_text(xy));
}

void expect_same(const Primitives &got, const Primitives &expected, const std::string &source)
{
   const std::vector<Vertex> a = vertices_of(got), b = vertices_of(expected);
   const auto count = [](const Primitives &primitives, size_t vertices) {
      return std::to_string(primitives.size()) + " primitives with " + std::to_string(vertices) +
             " vertices";
   };
   if (expected.empty())
      fail("some primitives from " + source, "none");
   if (got.size() != expected.size() || a.size() != b.size())
      fail("as from " + source + ", " + count(expected, b.size()), count(got, a.size()));

   for (size_t i = 0; i < a.size(); i++)
      expect_same(a[i], b[i], source + ", at vertex " + std::to_string(i));
}

void expect_same(const Vertex &got, const Vertex &expected, const std::string &source)
{
   const std::string start = "as from " + source + ", the ";
   expect_attribute(start + "position", got.position, expected.position, tolerance);
   expect_attribute(start + "colour", got.colour, expected.colour, colour_tolerance());
   expect_attribute(start + "texture coordinates", got.tex_coord, expected.tex_coord, tolerance);
}

void expect_same(const headless::Image &got, const headless::Image &expected,
                 const std::string &source)
{
   constexpr int pixels = 4;
   const auto shades = int(std::lround(1.5 * 255 * colour_tolerance()));
   if (suite::count_drawn_pixels(expected) <= 2 * pixels)
      fail("a picture from " + source, "next to nothing");
   if (suite::count_different_pixels(got, expected, shades) > pixels)
      fail("the same picture as from " + source, suite::save_difference(expected, got, shades));
}

void expect_same(const State &got, const State &expected, const std::string &source)
{
   const std::string start = source + ", ";
   for (const auto &[name, values] : expected)
      expect_values(start + name, got.at(name), values);
}

void expect_pixel(const headless::Image &image, int x, int y, const Floats &rgb)
{
   const uint8_t *pixel = image.at(x, y);
   expect_attribute("at pixel " + text_of({float(x), float(y)}) + " the colour",
                    {float(pixel[0]) / 255, float(pixel[1]) / 255, float(pixel[2]) / 255}, rgb,
                    colour_tolerance());
}

} // namespace spec
