/* SPDX-License-Identifier: MIT */
/* The operations of lanes-inl.h for one point, in plain C++. Highway's own fallback has a single
 * lane, which cannot hold a Vec4.
 */
#pragma once

#include "evaluators/evaluator.h"

#include <cmath>

namespace evaluators {

struct ScalarLanes {
   struct V {
      float x, y, z, w;

      V operator+(V b) const { return {x + b.x, y + b.y, z + b.z, w + b.w}; }
      V operator-(V b) const { return {x - b.x, y - b.y, z - b.z, w - b.w}; }
      V operator*(V b) const { return {x * b.x, y * b.y, z * b.z, w * b.w}; }
      V operator/(V b) const { return {x / b.x, y / b.y, z / b.z, w / b.w}; }
   };
   struct Mask {
      bool x, y, z, w;
   };
   struct Four {
      V a, b, c, d;
   };
   static constexpr int points = 1;

   static V all(float x) { return {x, x, x, x}; }
   static V load(const Vec4 *from) { return repeat(from->data()); }
   static void store(V v, Vec4 *to) { *to = {v.x, v.y, v.z, v.w}; }
   static V repeat(const float *from) { return {from[0], from[1], from[2], from[3]}; }
   static V spread(const float *from) { return all(*from); }
   static V first(int /* count */, V v) { return v; }

   template <int Component>
   static V component(V v)
   {
      return all(Vec4{v.x, v.y, v.z, v.w}[Component]);
   }

   static V yzxw(V v) { return {v.y, v.z, v.x, v.w}; }

   static Four transpose(const Four &in)
   {
      const auto &[a, b, c, d] = in;
      return {
         {a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}, {a.w, b.w, c.w, d.w}};
   }

   static V abs(V v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z), std::abs(v.w)}; }
   static V max(V a, V b) { return select(greater(a, b), a, b); }
   static V min(V a, V b) { return select(greater(a, b), b, a); }
   static V sqrt(V v) { return {std::sqrt(v.x), std::sqrt(v.y), std::sqrt(v.z), std::sqrt(v.w)}; }

   static Mask always() { return {true, true, true, true}; }
   static Mask equal(V a, V b) { return {a.x == b.x, a.y == b.y, a.z == b.z, a.w == b.w}; }
   static Mask greater(V a, V b) { return {a.x > b.x, a.y > b.y, a.z > b.z, a.w > b.w}; }
   static Mask both(Mask a, Mask b) { return {a.x && b.x, a.y && b.y, a.z && b.z, a.w && b.w}; }
   static bool all_true(Mask mask) { return mask.x && mask.y && mask.z && mask.w; }
   static unsigned first_bits(Mask mask)
   {
      return mask.x | mask.y << 1 | mask.z << 2 | mask.w << 3;
   }

   static V select(Mask mask, V yes, V no)
   {
      return {mask.x ? yes.x : no.x, mask.y ? yes.y : no.y, mask.z ? yes.z : no.z,
              mask.w ? yes.w : no.w};
   }
};

} // namespace evaluators
