/* SPDX-License-Identifier: MIT */
#include "pole.h"

namespace evaluators {

void Pole::examine(const Map &map, Edge edge, const Real4 &size, double in_floats)
{
   const bool rational = map.components == 4;
   const int length = edge.along_u ? map.u.order : map.v.order;
   const int rows = edge.along_u ? map.v.order : map.u.order;
   const auto point = [&](int k, int depth) {
      const int row = edge.at_end ? rows - 1 - depth : depth;
      return Real4::of(map.points[edge.along_u ? row * length + k : k * rows + row]);
   };

   order_ = 0;
   spread_ = 0;
   const Real4 apex = point(0, 0);
   if (rational && apex.w() == 0)
      return;

   const Real4 quick_bound = largest_rounding_bound(size, rational, in_floats);
   const auto is_apart = [&](int depth) {
      for (int k = 0; k < length; k++) {
         if (largest(cone_[k]) > 0 &&
             exceeds(cone_[k], rounding_bound(apex, point(k, depth), rational, in_floats)))
            return true;
      }
      return false;
   };

   for (int depth = 0; depth < rows; depth++) {
      Real4 extent{};
      for (int k = 0; k < length; k++) {
         const Real4 p = point(k, depth);
         cone_[k] = rational ? p * apex.w() - apex * p.w() : p - apex;
         extent = max(extent, abs(cone_[k]));
      }

      /* Points without weights that are exactly equal show that nothing has rounded them apart. So
       * any difference in the next row is real.
       */
      const bool earlier_rows_are_equal = depth && !rational && spread_ == 0;
      if (earlier_rows_are_equal ? largest(extent) > 0
                                 : exceeds(extent, quick_bound) || is_apart(depth)) {
         order_ = depth ? length : 0;
         sign_ = edge.along_u != edge.at_end ? 1 : -1;
         reach_ = depth ? std::sqrt(spread_ / largest(extent)) : 0;
         return;
      }
      spread_ = std::max(spread_, largest(extent));
   }
}

std::optional<Real4> Pole::normal(const Parameter &along, double distance) const
{
   if (!order_ || std::abs(distance) > reach_)
      return std::nullopt;

   Real4 ray, turn{};
   const auto blend = [&](auto order) {
      const Powers powers(order, along);
      ray = cone_[0] * powers.weight(order - 1, 0);
      for (int k = 1; k < order; k++) {
         ray = ray + cone_[k] * powers.weight(order - 1, k);
         turn = turn + (cone_[k] - cone_[k - 1]) * powers.weight(order - 2, k - 1);
      }
   };
   /* Unrolled for circles and cubics. */
   order_ == 4   ? blend(std::integral_constant<int, 4>())
   : order_ == 3 ? blend(std::integral_constant<int, 3>())
                 : blend(order_);

   const Real4 normal = cross(turn, ray);
   const double least_width = std::max(16 * spread_, 0x1p-24 * largest(turn));
   if (largest(normal) > least_width * largest(ray))
      return normal * sign_;
   return std::nullopt;
}

} // namespace evaluators
