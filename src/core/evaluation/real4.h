/* Four doubles, for the normals that floats cannot give. */
#pragma once

#include "evaluators/evaluator.h"

#include <algorithm>
#include <cmath>

namespace evaluators {

struct Real4 {
   double x, y, z, w;

   static Real4 of(const Vec4 &v) { return {v[0], v[1], v[2], v[3]}; }

   Real4 operator+(const Real4 &b) const { return {x + b.x, y + b.y, z + b.z, w + b.w}; }
   Real4 operator-(const Real4 &b) const { return {x - b.x, y - b.y, z - b.z, w - b.w}; }
   Real4 operator*(double k) const { return {x * k, y * k, z * k, w * k}; }
};

inline Real4 abs(const Real4 &a)
{
   return {std::abs(a.x), std::abs(a.y), std::abs(a.z), std::abs(a.w)};
}

inline Real4 max(const Real4 &a, const Real4 &b)
{
   return {std::max(a.x, b.x), std::max(a.y, b.y), std::max(a.z, b.z), std::max(a.w, b.w)};
}

/* The rest look at x, y and z alone. */

inline double largest(const Real4 &a)
{
   return std::max({std::abs(a.x), std::abs(a.y), std::abs(a.z)});
}

/* Whether any component's size is beyond its bound. */
inline bool exceeds(const Real4 &a, const Real4 &bound)
{
   return std::abs(a.x) > bound.x || std::abs(a.y) > bound.y || std::abs(a.z) > bound.z;
}

inline Real4 cross(const Real4 &a, const Real4 &b)
{
   return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x, 0};
}

/* How far cross(a, b) can move when b moves by `change`. */
inline Real4 cross_change(const Real4 &a, const Real4 &change)
{
   const Real4 size = abs(a);
   return {size.y * change.z + size.z * change.y, size.z * change.x + size.x * change.z,
           size.x * change.y + size.y * change.x, 0};
}

} // namespace evaluators
