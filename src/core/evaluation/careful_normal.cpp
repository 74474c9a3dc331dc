/* Along a line into the patch, the cross product of the tangents is a polynomial in the distance h.
 * Its first coefficient that is not zero points along the limit normal.
 *
 * Deciding what is zero is the hard part: the pole of a rational patch, or one that came from
 * cos(pi / 2), is collapsed only up to the rounding of its control points. So each number carries
 * a bound on how far that rounding could move it.
 */
#include "careful_normal.h"

#include <algorithm>
#include <cmath>

namespace evaluators {
namespace {

/* The highest power of h that is looked at. It resolves two coincident rows at a pole. */
constexpr int max_depth = 3;
constexpr int max_terms = max_depth + 1;

/* Below this share of its sensitivity, a value may be the rounding of floats, or of doubles. */
constexpr double float_noise = 0x1p-22;
constexpr double double_noise = 0x1p-46;

struct Number {
   double value;
   double sensitivity; /* its change if each control point moved by the size of the net */

   void add(double weight, Number x)
   {
      value += weight * x.value;
      sensitivity += std::abs(weight) * x.sensitivity;
   }

   void add_product(double sign, Number a, Number b)
   {
      value += sign * a.value * b.value;
      sensitivity += std::abs(a.value) * b.sensitivity + a.sensitivity * std::abs(b.value);
   }

   /* Equal control points were meant to be equal: their difference is not in doubt. */
   Number operator-(Number b) const
   {
      return {value - b.value, value == b.value ? 0 : sensitivity + b.sensitivity};
   }
};

using Point = std::array<Number, 4>;
using Curve = std::array<Point, max_order>;
using Series = std::array<Point, max_terms>;

void add(Point &sum, double weight, const Point &point)
{
   for (int c = 0; c < 4; c++)
      sum[c].add(weight, point[c]);
}

double inward(Parameter at)
{
   return at.t <= at.s ? 1 : -1;
}

/* Turns Bezier curves into their Taylor series in h, for the parameter t + h * inward(at). */
class Expansion {
public:
   Expansion(int order, Parameter at, int terms) : order_(order), terms_(std::min(terms, order))
   {
      double factor = 1;
      for (int p = 0; p < terms_; p++) {
         bernstein(order - p, at, weights_[p].data());
         for (int k = 0; k < order - p; k++)
            weights_[p][k] *= factor;
         factor *= inward(at) * (order - 1 - p) / (p + 1);
      }
   }

   /* Uses the curve up. */
   Series operator()(Curve &curve) const
   {
      Series series{};
      for (int p = 0; p < terms_; p++) {
         for (int k = 0; k < order_ - p; k++) {
            for (int c = 0; p > 0 && c < 4; c++)
               curve[k][c] = curve[k + 1][c] - curve[k][c];
            add(series[p], weights_[p][k], curve[k]);
         }
      }
      return series;
   }

private:
   int order_, terms_;
   std::array<std::array<double, max_order>, max_terms> weights_;
};

Vec4 largest_components(const Map &map)
{
   Vec4 size{};
   for (int i = 0; i < map.u.order * map.v.order; i++) {
      for (int c = 0; c < 4; c++)
         size[c] = std::max(size[c], std::abs(map.points[i][c]));
   }
   return size;
}

/* The series of the surface, or of its first derivative in u or in v, along the diagonal from (u,
 * v) into the patch. Control points are subtracted before anything else, so equal ones cancel
 * exactly.
 */
Series expand_surface(const Map &map, const Vec4 &size, int du, int dv, Parameter u, Parameter v,
                      int terms)
{
   const int width = map.u.order - du, height = map.v.order - dv;
   const Expansion along_u(width, u, terms);
   const Expansion along_v(height, v, terms);

   std::array<Curve, max_terms> columns;
   for (int j = 0; j < height; j++) {
      Curve row;
      for (int i = 0; i < width; i++) {
         const Vec4 &here = map.points[j * map.u.order + i];
         const Vec4 &next = map.points[(j + dv) * map.u.order + i + du];
         for (int c = 0; c < 4; c++) {
            const Number value = {here[c], size[c]};
            row[i][c] = du || dv ? Number{next[c], size[c]} - value : value;
         }
      }
      const Series series = along_u(row);
      for (int p = 0; p < terms; p++)
         columns[p][j] = series[p];
   }

   Series line{};
   for (int p = 0; p < terms; p++) {
      const Series series = along_v(columns[p]);
      for (int q = 0; p + q < terms; q++)
         add(line[p + q], 1, series[q]);
   }
   return line;
}

/* The quotient rule, less its positive denominator. */
Series rational_tangent(const Series &value, const Series &derivative, int depth)
{
   Series tangent{};
   for (int k = 0; k <= depth; k++) {
      for (int i = 0; i <= k; i++) {
         for (int c = 0; c < 3; c++) {
            tangent[k][c].add_product(1, derivative[i][c], value[k - i][3]);
            tangent[k][c].add_product(-1, derivative[i][3], value[k - i][c]);
         }
      }
   }
   return tangent;
}

std::optional<Vec4> direction(const Point &cross, double noise)
{
   bool certain = false;
   double size = 0;
   for (int c = 0; c < 3; c++) {
      if (!std::isfinite(cross[c].value))
         return Vec4{0, 0, 0, 1};
      certain |= std::abs(cross[c].value) > noise * cross[c].sensitivity;
      size = std::max(size, std::abs(cross[c].value));
   }
   if (!certain)
      return std::nullopt;

   const double x = cross[0].value / size, y = cross[1].value / size, z = cross[2].value / size;
   const double length = std::sqrt(x * x + y * y + z * z);
   return Vec4{float(x / length), float(y / length), float(z / length), 1};
}

std::optional<Vec4> leading_normal(const Map &map, Parameter u, Parameter v, int depth,
                                   double noise)
{
   const Vec4 size = largest_components(map);
   Series du = expand_surface(map, size, 1, 0, u, v, depth + 1);
   Series dv = expand_surface(map, size, 0, 1, u, v, depth + 1);
   if (map.components == 4) {
      const Series value = expand_surface(map, size, 0, 0, u, v, depth + 1);
      du = rational_tangent(value, du, depth);
      dv = rational_tangent(value, dv, depth);
   }

   for (int k = 0; k <= depth; k++) {
      Point cross{};
      for (int i = 0; i <= k; i++) {
         for (int c = 0; c < 3; c++) {
            const int a = (c + 1) % 3, b = (c + 2) % 3;
            cross[c].add_product(1, du[i][a], dv[k - i][b]);
            cross[c].add_product(-1, du[i][b], dv[k - i][a]);
         }
      }
      if (const auto normal = direction(cross, noise))
         return normal;
   }
   return std::nullopt;
}

Parameter step_inward(Parameter at, double distance)
{
   return {at.t + distance * inward(at), at.s - distance * inward(at)};
}

} // namespace

Vec4 careful_normal(const Map &map, Parameter u, Parameter v)
{
   constexpr Vec4 none = {0, 0, 0, 1};
   if (map.u.order == 1 || map.v.order == 1)
      return none;

   /* An ordinary pole needs only the first power. */
   for (const int depth : {1, max_depth}) {
      if (const auto normal = leading_normal(map, u, v, depth, float_noise))
         return *normal;
   }

   /* A sliver as thin as its rounding, or a deeper collapse. Take the points as exact, and walk
    * inward, off the diagonal in case the surface is folded along it.
    */
   for (const double step : {0.0, 0x1p-26, 0x1p-16, 0x1p-9, 0x1p-5, 0x1p-2}) {
      const int depth = step == 0 ? max_depth : 0;
      if (const auto normal = leading_normal(map, step_inward(u, step), step_inward(v, 0.7 * step),
                                             depth, double_noise))
         return *normal;
   }
   return none;
}

} // namespace evaluators
