#include "shapes.h"

#include <cmath>

namespace shapes {
namespace {

/* A circle as four rational quadratics: x, y and weight, counterclockwise. */
constexpr float diagonal = 0.70710678f;
constexpr std::array<std::array<float, 3>, 9> circle = {{
   {1, 0, 1},
   {1, 1, diagonal},
   {0, 1, 1},
   {-1, 1, diagonal},
   {-1, 0, 1},
   {-1, -1, diagonal},
   {0, -1, 1},
   {1, -1, diagonal},
   {1, 0, 1},
}};

template <size_t N>
void trim_polygon(GLUnurbs *nurbs, std::array<float, N> corners)
{
   gluBeginTrim(nurbs);
   gluPwlCurve(nurbs, N / 2, corners.data(), 2, GLU_MAP1_TRIM_2);
   gluEndTrim(nurbs);
}

void trim_round_hole(GLUnurbs *nurbs, float u, float v, float radius)
{
   std::array<float, 12> knots = {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4};
   std::vector<float> points;
   for (const auto &[x, y, w] : circle)
      points.insert(points.end(), {(u + radius * x) * w, (v - radius * y) * w, w});

   gluBeginTrim(nurbs);
   gluNurbsCurve(nurbs, knots.size(), knots.data(), 3, points.data(), 3, GLU_MAP1_TRIM_3);
   gluEndTrim(nurbs);
}

} // namespace

void Patch::load() const
{
   glMap2f(GL_MAP2_VERTEX_4, 0, 1, 16, 3, 0, 1, 4, 4, points[0][0].data());
}

std::vector<Patch> revolve(const std::vector<std::array<float, 2>> &profile)
{
   std::vector<Patch> patches;
   for (size_t start = 0; start + 3 < profile.size(); start += 3) {
      for (size_t quarter = 0; quarter < 4; quarter++) {
         Patch &patch = patches.emplace_back();
         for (size_t i = 0; i < 3; i++) {
            for (size_t j = 0; j < 4; j++) {
               const auto [x, y, w] = circle[2 * quarter + i];
               const auto [radius, height] = profile[start + j];
               patch.points[i][j] = {radius * x * w, height * w, -radius * y * w, w};
            }
         }
      }
   }
   return patches;
}

void draw_trimmed_surface(GLUnurbs *nurbs, float lift)
{
   std::array<float, 12> knots = {0, 0, 0, 0, 0.2f, 0.4f, 0.6f, 0.8f, 1, 1, 1, 1};
   std::vector<float> points;
   for (int i = 0; i < 8; i++) {
      for (int j = 0; j < 8; j++) {
         const float x = float(i) / 3.5f - 1, z = 1 - float(j) / 3.5f;
         const float y = 0.3f * std::sin(3.2f * x + 0.6f) * std::cos(2.6f * z);
         points.insert(points.end(), {x, y + (i == 3 && j == 3 ? lift : 0), z});
      }
   }

   gluBeginSurface(nurbs);
   gluNurbsSurface(nurbs, knots.size(), knots.data(), knots.size(), knots.data(), 24, 3,
                   points.data(), 4, 4, GL_MAP2_VERTEX_3);
   trim_polygon<10>(nurbs, {0, 0, 1, 0, 1, 1, 0, 1, 0, 0});
   trim_round_hole(nurbs, 0.63f, 0.37f, 0.22f);
   trim_polygon<10>(nurbs, {0.12f, 0.7f, 0.26f, 0.86f, 0.42f, 0.7f, 0.26f, 0.54f, 0.12f, 0.7f});
   gluEndSurface(nurbs);
}

} // namespace shapes
