/* SPDX-License-Identifier: MIT */
#include "rounding.h"

#include <cstring>

namespace evaluators {
namespace {

/* Enough for any float, and for any quotient of two. */
constexpr int most_decades = 90;

constexpr auto powers_of_ten = [] {
   std::array<double, 2 * most_decades + 1> powers{};
   powers[most_decades] = 1;
   for (int k = 1; k <= most_decades; k++) {
      powers[most_decades + k] = powers[most_decades + k - 1] * 10;
      powers[most_decades - k] = 1 / powers[most_decades + k];
   }
   return powers;
}();

/* One unit in the sixth significant digit. The float nearest to 0.1 counts as 0.1. */
double sixth_digit(double value)
{
   const double size = std::abs(value) * (1 + 0x1p-23);
   uint64_t bits = 0;
   memcpy(&bits, &size, sizeof(bits));
   const int exponent = int(bits >> 52 & 0x7ff) - 1023;

   /* This is the decade of 2^exponent, since 1233 / 4096 is close to log10(2). */
   const int decade = (exponent * 1233 + most_decades * 4096) / 4096;
   if (decade < 0 || decade >= 2 * most_decades)
      return 0;
   return 1e-5 * powers_of_ten[decade + (size >= powers_of_ten[decade + 1])];
}

Real4 in_each(double value)
{
   return {value, value, value, 0};
}

} // namespace

/* Dividing by the largest weight lets a light point count for less. One that lies almost at
 * infinity would otherwise set the distance for the whole net.
 */
double float_rounding(const Map &map, const Real4 &size)
{
   const bool rational = map.components == 4;
   const Real4 first = Real4::of(map.points[0]);
   Real4 extent{};
   for (int i = 1; i < map.u.order * map.v.order; i++) {
      const Real4 p = Real4::of(map.points[i]);
      extent = max(extent, abs(rational ? p * first.w() - first * p.w() : p - first));
   }
   const double of_size = 0x1p-22 * largest(size), of_extent = 0x1p-14 * largest(extent);
   if (!rational)
      return std::min(of_size, of_extent);

   /* Weights may be zero, and dividing by one of those would raise a floating-point flag. */
   if (size.w() == 0)
      return 0;
   const double weight = std::abs(first.w());
   return (of_size * weight <= of_extent ? of_size : of_extent / weight) / size.w();
}

Real4 rounding_bound(const Real4 &a, const Real4 &b, bool rational, double in_floats)
{
   if (!rational) {
      const Real4 size = max(abs(a), abs(b));
      return Real4(sixth_digit(size.x()), sixth_digit(size.y()), sixth_digit(size.z()), 0) +
             in_each(in_floats);
   }

   /* A file holds either the homogeneous numbers, or the points and their weights. */
   const double aw = std::abs(a.w()), bw = std::abs(b.w());
   const double aw_digit = sixth_digit(aw), bw_digit = sixth_digit(bw);
   const auto bound = [&](double p, double q) {
      const double homogeneous = sixth_digit(p) * bw + sixth_digit(q) * aw +
                                 std::abs(p) * bw_digit + std::abs(q) * aw_digit;
      return std::max(homogeneous / 2, aw > 0 ? sixth_digit(p / aw) * aw * bw : 0);
   };
   return Real4(bound(a.x(), b.x()), bound(a.y(), b.y()), bound(a.z(), b.z()), 0) +
          in_each(in_floats * aw * bw);
}

Real4 largest_rounding_bound(const Real4 &size, bool rational, double in_floats)
{
   const double weight = rational ? size.w() : 1;
   return (size * 2e-5 + in_each(in_floats * weight)) * weight;
}

} // namespace evaluators
