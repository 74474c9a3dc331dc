/* SPDX-License-Identifier: MIT */
/* MapKernels::differentiate, for Highway's current target. kernels-inl.h explains the orders. */
#if defined(EVALUATORS_TANGENTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef EVALUATORS_TANGENTS_INL_H
#undef EVALUATORS_TANGENTS_INL_H
#else
#define EVALUATORS_TANGENTS_INL_H
#endif

#include "kernels.h"
#include "lanes-inl.h"
#include "terms-inl.h"

#include <algorithm>
#include <cstring>

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

/* The power of two that takes `size` into [1, 2). Sizes near the limits of a float, and NaN, give
 * 0, which leaves every normal unresolved.
 */
HWY_INLINE float scale_for(float size)
{
   uint32_t bits = 0;
   memcpy(&bits, &size, sizeof(bits));
   const uint32_t exponent = bits >> 23;
   bits = exponent > 16 && exponent < 238 ? (254 - exponent) << 23 : 0;
   memcpy(&size, &bits, sizeof(bits));
   return size;
}

HWY_INLINE float largest_of_xyz(Single::V v)
{
   const Single::V yzx = Single::yzxw(v);
   Vec4 size;
   Single::store(Single::max(Single::max(v, yzx), Single::yzxw(yzx)), &size);
   return size[0];
}

/* The sizes are the largest that a tangent's component can have inside the domain, before any
 * cancellation. `distance` from the origin is in the same unit.
 *
 * Scaled tangents are wrong by about 2^-23, and their cross product by as much of their length. It
 * is trusted where it is 2^12 times that, and beyond what a file's rounding makes of a pole.
 */
HWY_INLINE void set_scales(float u_size, float v_size, float distance, Tangents &tangents)
{
   tangents.u_scale = scale_for(u_size);
   tangents.v_scale = scale_for(v_size);
   const double rounding = 1e-4 * distance * std::max(tangents.u_scale, tangents.v_scale);
   const auto least = float(std::min(0x1p-5, std::max(0x1p-11, rounding)));
   tangents.doubt = least * least;
}

/* For the first `count` columns of a net, writes the difference from each point to the one `step`
 * further. Returns the largest.
 */
HWY_INLINE Single::V subtract_net(const Vec4 *net, int count, int width, int height, int step,
                                  Vec4 *to)
{
   Wide::V largest = Wide::all(0);
   for (int row = 0; row < width * height; row += width) {
      for (int i = 0; i < count; i += Wide::points) {
         const Wide::V difference =
            Wide::first(count - i, Wide::load(net + row + i + step) - Wide::load(net + row + i));
         largest = Wide::max(largest, Wide::abs(difference));
         Wide::store(difference, to + row + i);
      }
   }
   return largest_point(largest);
}

template <int UOrder, int VOrder>
void differentiate_polynomial(const Map &map, Tangents &tangents)
{
   const int width = UOrder ? UOrder : map.u.order;
   const int height = VOrder ? VOrder : map.v.order;
   const Vec4 *net = map.points.data();

   const Single::V du = subtract_net(net, width - 1, width, height, 1, tangents.u.data());
   const Single::V dv = subtract_net(net, width, width, height - 1, width, tangents.v.data());
   set_scales(largest_of_xyz(du), largest_of_xyz(dv),
              largest_of_xyz(Single::abs(Single::load(net))), tangents);
}

/* Also clears the slack after the net. */
HWY_INLINE Single::V largest_in(NetStorage &net, int count)
{
   std::fill_n(&net[count], array_slack, Vec4{});
   Wide::V largest = Wide::all(0);
   for (int i = 0; i < count; i += Wide::points)
      largest = Wide::max(largest, Wide::abs(Wide::load(&net[i])));
   return largest_point(largest);
}

/* The last column's u difference and the last row's v difference are zero. */
HWY_INLINE void move_and_subtract(const Vec4 *net, int width, int height, const Vec4 &centre,
                                  Tangents &tangents)
{
   const Doubles d;
   for (size_t c = 0; c < 4; c += hn::Lanes(d)) {
      const auto load = [&](const Vec4 &from)
                           HWY_ATTR { return hn::PromoteTo(d, hn::LoadU(AsFloats(), &from[c])); };
      const auto shift = load(centre);
      const auto moved = [&](int k)
                            HWY_ATTR { return load(net[k]) - shift * hn::Set(d, net[k][3]); };

      for (int j = 0, k = 0; j < height; j++) {
         for (int i = 0; i < width; i++, k++) {
            store_floats(moved(k), &tangents.centred[k][c]);
            store_floats(moved(i + 1 < width ? k + 1 : k) - moved(k), &tangents.u[k][c]);
            store_floats(moved(j + 1 < height ? k + width : k) - moved(k), &tangents.v[k][c]);
         }
      }
   }
}

template <int UOrder, int VOrder>
void differentiate_rational(const Map &map, Tangents &tangents)
{
   const int width = UOrder ? UOrder : map.u.order;
   const int height = VOrder ? VOrder : map.v.order;
   const Vec4 *net = map.points.data();

   /* The heaviest point cannot be near infinity. */
   const Vec4 &heaviest = *std::max_element(
      net, net + width * height, [](auto &a, auto &b) { return std::abs(a[3]) < std::abs(b[3]); });
   const float w = heaviest[3] == 0 ? 1 : heaviest[3];
   move_and_subtract(net, width, height, {heaviest[0] / w, heaviest[1] / w, heaviest[2] / w, 0},
                     tangents);

   const Single::V point = largest_in(tangents.centred, width * height);
   const auto size = [&](NetStorage &differences) HWY_ATTR {
      const Single::V step = largest_in(differences, width * height);
      return largest_of_xyz(step * Single::component<3>(point) +
                            point * Single::component<3>(step));
   };
   set_scales(size(tangents.u), size(tangents.v),
              largest_of_xyz(Single::abs(Single::load(&heaviest))) * std::abs(w), tangents);
}

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
