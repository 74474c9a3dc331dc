#include "pixels.h"

#include "surface.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace spec {
namespace {

using headless::Image;

/* No subtest draws in this colour, while a driver's bug may well draw in black. */
constexpr std::array<float, 4> background = {0.15f, 0.35f, 0.8f, 0.4f};

/* One axis of a view shows one component, up to `reach` from the centre. */
struct Axis {
   int component;
   float centre, reach;
};

/* A matrix that takes each axis to -1..1. Its centre goes to that of a pixel, so that round numbers
 * do not fall on an edge.
 */
void load_axes(const std::vector<Axis> &axes)
{
   std::array<float, 16> columns{};
   for (size_t row = 0; row < axes.size(); row++) {
      const Axis &axis = axes[row];
      columns[size_t(4) * axis.component + row] = 1 / axis.reach;
      columns[12 + row] = 1.f / surface_side - axis.centre / axis.reach;
   }
   columns[15] = 1;
   glLoadMatrixf(columns.data());
}

Image picture(const Draw &draw, const std::vector<Axis> &axes)
{
   glClearColor(background[0], background[1], background[2], background[3]);
   Image image = render(
      [&] {
         glMatrixMode(GL_PROJECTION);
         load_axes(axes);
         glMatrixMode(GL_MODELVIEW);
         draw();
      },
      surface_side);
   glClearColor(0, 0, 0, 0);
   return image;
}

/* Nothing is drawn in the first pixel. */
bool is_drawn(const Image &image, int x, int y)
{
   return !std::equal(image.at(x, y), image.at(x, y) + 4, image.at(0, 0));
}

std::vector<std::array<int, 2>> drawn_pixels(const Image &image)
{
   std::vector<std::array<int, 2>> pixels;
   for (int y = 0; y < image.height; y++) {
      /* Most rows are empty. */
      const uint8_t *row = image.at(0, y), *end = row + size_t(4) * image.width;
      if (!is_drawn(image, 0, y) && std::equal(row + 4, end, row))
         continue;
      for (int x = 0; x < image.width; x++) {
         if (is_drawn(image, x, y))
            pixels.push_back({x, y});
      }
   }
   return pixels;
}

float value_of(int pixel, const Axis &axis)
{
   return axis.centre + (2 * float(pixel) / surface_side - 1) * axis.reach;
}

/* `colour` draws the point, and returns its colour. A shader puts one coordinate into red and
 * green. A texture would serve OpenGL 1.1 too, but gl4es does not texture points.
 */
Floats measure_tex_coord(const std::function<Floats()> &colour)
{
   const Case only_observes;
   const GLuint program = use_vertex_shader(
      "uniform vec4 chosen;"
      "void main() {"
      "   gl_Position = ftransform();"
      "   float steps = floor((dot(gl_MultiTexCoord0, chosen) + 16.0) * 2048.0 + 0.5);"
      "   gl_FrontColor = vec4(floor(steps / 256.0), mod(steps, 256.0), 0.0, 255.0) / 255.0;"
      "}");
   Floats tex_coord;
   for (int k = 0; k < 4; k++) {
      glUniform4f(glGetUniformLocation(program, "chosen"), k == 0, k == 1, k == 2, k == 3);
      if (const Floats rgb = colour(); !rgb.empty())
         tex_coord.push_back(255 * (256 * rgb[0] + rgb[1]) / 2048 - 16);
   }
   glUseProgram(0);
   return tex_coord;
}

constexpr float far = view_reach, near = view_reach / 64;
const std::vector<Axis> whole_view = {{0, 0, far}, {1, 0, far}, {2, 0, far}};

} // namespace

Image overview(const Draw &draw)
{
   return picture(draw, whole_view);
}

Floats drawn_places(const Image &overview)
{
   Floats xy;
   for (const auto &[x, y] : drawn_pixels(overview))
      xy.insert(xy.end(), {value_of(x, whole_view[0]), value_of(y, whole_view[1])});
   return xy;
}

bool look_alike(const Image &a, const Image &b, bool with_colours)
{
   const double shades = with_colours ? 1.5 * 255 * colour_tolerance() : 255;
   const auto covers = [=](const Image &one, const Image &other) {
      for (const auto &[x, y] : drawn_pixels(one)) {
         bool is_found = false;
         for (int k = 0; k < 9; k++) {
            const int i = std::clamp(x + k % 3 - 1, 0, other.width - 1);
            const int j = std::clamp(y + k / 3 - 1, 0, other.height - 1);
            is_found |= is_drawn(other, i, j) &&
                        std::equal(one.at(x, y), one.at(x, y) + 4, other.at(i, j),
                                   [=](int p, int q) { return std::abs(p - q) <= shades; });
         }
         if (!is_found)
            return false;
      }
      return true;
   };
   return covers(a, b) && covers(b, a);
}

Vertex measure(const Draw &draw, float x, float y, bool with_tex_coord)
{
   Vertex vertex = {{x, y, 0, 1}, {}, {}};
   /* Each view is too narrow for any other point. This moves `vertex` to the one in it. */
   const auto look = [&](int up, float reach, float depth) {
      const Case repeats;
      Floats &at = vertex.position;
      const std::vector<Axis> axes = {
         {0, at[0], near}, {up, at[up], reach}, {3 - up, at[3 - up], depth}};
      const Image image = picture(draw, axes);
      const auto pixels = drawn_pixels(image);
      if (pixels.empty())
         return Floats();
      const auto [i, j] = pixels[0];
      at[0] = value_of(i, axes[0]);
      at[up] = value_of(j, axes[1]);
      Floats colour(image.at(i, j), image.at(i, j) + (has_alpha() ? 4 : 3));
      for (float &channel : colour)
         channel /= 255;
      return colour;
   };
   vertex.colour = look(1, near, far);
   if (vertex.colour.empty() || look(2, far, near).empty() || look(2, near, near).empty())
      return {};
   if (with_tex_coord)
      vertex.tex_coord = measure_tex_coord([&] { return look(1, near, far); });
   return vertex;
}

Floats x_near(const Draw &draw, float x)
{
   /* A power of two adds no rounding. The last bit of x is four pixels. */
   const float reach = std::ldexp(1.f, (x == 0 ? 0 : std::ilogb(x)) - 18);
   Floats columns;
   for (const auto &pixel : drawn_pixels(picture(draw, {{0, x, reach}})))
      columns.push_back(float(pixel[0]));
   return columns;
}

} // namespace spec
