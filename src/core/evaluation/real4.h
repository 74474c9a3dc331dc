/* SPDX-License-Identifier: MIT */
/* Four doubles, for the normals that floats cannot give. */
#pragma once

#include "evaluators/evaluator.h"

#include <algorithm>
#include <cmath>

namespace evaluators {

/* Left to pair up four scalars by itself, GCC spends more time shuffling than computing. */
class Real4 {
public:
   Real4() = default;
   Real4(double x, double y, double z, double w) : xy_{x, y}, zw_{z, w} {}
   static Real4 of(const Vec4 &v) { return {v[0], v[1], v[2], v[3]}; }

   [[nodiscard]] double x() const { return xy_[0]; }
   [[nodiscard]] double y() const { return xy_[1]; }
   [[nodiscard]] double z() const { return zw_[0]; }
   [[nodiscard]] double w() const { return zw_[1]; }

   Real4 operator+(const Real4 &b) const { return {xy_ + b.xy_, zw_ + b.zw_}; }
   Real4 operator-(const Real4 &b) const { return {xy_ - b.xy_, zw_ - b.zw_}; }
   Real4 operator*(double k) const { return {xy_ * k, zw_ * k}; }

   friend Real4 max(const Real4 &a, const Real4 &b)
   {
      return {a.xy_ < b.xy_ ? b.xy_ : a.xy_, a.zw_ < b.zw_ ? b.zw_ : a.zw_};
   }

   friend Real4 abs(const Real4 &a) { return max(a, {-a.xy_, -a.zw_}); }

private:
   using Pair = double __attribute__((vector_size(2 * sizeof(double))));

   Real4(const Pair &xy, const Pair &zw) : xy_(xy), zw_(zw) {}

   Pair xy_, zw_;
};

/* The rest look at x, y and z alone. */

inline double largest(const Real4 &a)
{
   return std::max({std::abs(a.x()), std::abs(a.y()), std::abs(a.z())});
}

/* Whether any component's size is beyond its bound. */
inline bool exceeds(const Real4 &a, const Real4 &bound)
{
   return std::abs(a.x()) > bound.x() || std::abs(a.y()) > bound.y() || std::abs(a.z()) > bound.z();
}

inline Real4 cross(const Real4 &a, const Real4 &b)
{
   return {a.y() * b.z() - a.z() * b.y(), a.z() * b.x() - a.x() * b.z(),
           a.x() * b.y() - a.y() * b.x(), 0};
}

/* How far cross(a, b) can move when b moves by `change`. */
inline Real4 cross_change(const Real4 &a, const Real4 &change)
{
   const Real4 size = abs(a);
   return {size.y() * change.z() + size.z() * change.y(),
           size.z() * change.x() + size.x() * change.z(),
           size.x() * change.y() + size.y() * change.x(), 0};
}

} // namespace evaluators
