/* Expected values, by de Casteljau's algorithm in long double. It shares nothing with the module,
 * which sums Bernstein weights in float.
 */
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <random>
#include <vector>

namespace oracle {

using Real = long double;
using Point = std::array<Real, 4>;

/* Control points as glGetMap returns them: v varies fastest. A curve has vorder 1. */
struct Net {
   int components, uorder, vorder;
   std::vector<float> values;

   Net(int components, int uorder, int vorder, std::vector<float> given = {})
      : components(components), uorder(uorder), vorder(vorder), values(std::move(given))
   {
      values.resize(size_t(components) * uorder * vorder);
   }

   float *at(int i, int j) { return &values[(size_t(i) * vorder + j) * components]; }
   [[nodiscard]] const float *at(int i, int j) const
   {
      return &values[(size_t(i) * vorder + j) * components];
   }
};

/* Uniform in [low, high), and the same with every standard library. */
inline float uniform(std::mt19937 &random, float low = -1, float high = 1)
{
   return low + (high - low) * float(random() >> 8) * 0x1p-24f;
}

inline Net random_net(std::mt19937 &random, int components, int uorder, int vorder)
{
   Net net(components, uorder, vorder);
   for (float &value : net.values)
      value = uniform(random);
   return net;
}

/* A bumpy sheet over [-1, 1] in x and y, which faces +z. With four components it is rational. */
inline Net random_sheet(std::mt19937 &random, int components, int uorder, int vorder)
{
   Net net(components, uorder, vorder);
   for (int i = 0; i < uorder; i++) {
      for (int j = 0; j < vorder; j++) {
         const float w = components == 4 ? uniform(random, 0.8f, 1.25f) : 1;
         const std::array<float, 4> point = {(2 * float(i) / float(uorder - 1) - 1) * w,
                                             (2 * float(j) / float(vorder - 1) - 1) * w,
                                             uniform(random, -0.5f, 0.5f) * w, w};
         std::copy_n(point.begin(), components, net.at(i, j));
      }
   }
   return net;
}

/* Flips the net along u and along v, then exchanges u and v, as bits 0, 1 and 2 say. */
inline Net reoriented(const Net &net, int bits)
{
   Net result(net.components, bits & 4 ? net.vorder : net.uorder,
              bits & 4 ? net.uorder : net.vorder);
   for (int i = 0; i < net.uorder; i++) {
      for (int j = 0; j < net.vorder; j++) {
         const int a = bits & 1 ? net.uorder - 1 - i : i, b = bits & 2 ? net.vorder - 1 - j : j;
         std::copy_n(net.at(i, j), net.components, bits & 4 ? result.at(b, a) : result.at(a, b));
      }
   }
   return result;
}

/* The curve's point, or a positive multiple of its derivative. */
inline Point casteljau(std::vector<Point> points, Real t, bool derivative)
{
   if (derivative && points.size() == 1)
      return {};
   for (size_t n = points.size() - 1; n > 0; n--) {
      for (size_t k = 0; k < n; k++) {
         for (int c = 0; c < 4; c++) {
            const Real a = points[k][c], b = points[k + 1][c];
            points[k][c] = derivative && n == points.size() - 1 ? b - a : (1 - t) * a + t * b;
         }
      }
   }
   return points[0];
}

inline Point surface(const Net &net, Real u, Real v, bool du, bool dv)
{
   std::vector<Point> curve;
   for (int i = 0; i < net.uorder; i++) {
      std::vector<Point> column(net.vorder, Point{0, 0, 0, 1});
      for (int j = 0; j < net.vorder; j++)
         std::copy_n(net.at(i, j), net.components, column[j].begin());
      curve.push_back(casteljau(column, v, dv));
   }
   return casteljau(curve, u, du);
}

/* u and v run from 0 to 1. Missing components come from (0, 0, 0, 1). */
inline Point value(const Net &net, Real u, Real v = 0)
{
   return surface(net, u, v, false, false);
}

inline Point normal(const Net &net, Real u, Real v)
{
   const Point p = value(net, u, v);
   Point a = surface(net, u, v, true, false), b = surface(net, u, v, false, true);
   for (int c = 0; c < 3; c++) {
      a[c] = (a[c] * p[3] - p[c] * a[3]) / (p[3] * p[3]);
      b[c] = (b[c] * p[3] - p[c] * b[3]) / (p[3] * p[3]);
   }
   const Point n = {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2],
                    a[0] * b[1] - a[1] * b[0]};
   const Real length = std::sqrt(n[0] * n[0] + n[1] * n[1] + n[2] * n[2]);
   return {n[0] / length, n[1] / length, n[2] / length, 1};
}

/* The largest difference of any component, and infinite for a NaN. */
inline double distance(const std::array<float, 4> &actual, const Point &expected)
{
   double largest = 0;
   for (int c = 0; c < 4; c++) {
      const auto difference = double(std::abs(actual[c] - expected[c]));
      largest = std::isnan(difference) ? INFINITY : std::max(largest, difference);
   }
   return largest;
}

} // namespace oracle
