/* SPDX-License-Identifier: MIT */
#include "precise_tangents.h"

#include <utility>

namespace evaluators {
namespace {

/* Sums of a curve's control points, or of their differences, at one place. */
class Blender {
public:
   Blender(int order, Parameter at) : order_(order)
   {
      const Powers powers(order, at);
      for (int k = 0; k == 0 || k < order; k++) {
         weights_[0][k] = powers.weight(order - 1, k);
         weights_[1][k] = k + 1 < order ? powers.weight(order - 2, k) : 0;
      }
   }

   [[nodiscard]] double weight(bool differences, int k) const { return weights_[differences][k]; }

   template <class Term>
   [[nodiscard]] Real4 sum(bool differences, const Term &term) const
   {
      Real4 total = term(0) * weights_[differences][0];
      for (int k = 1; k < order_ - differences; k++)
         total = total + term(k) * weights_[differences][k];
      return total;
   }

private:
   int order_;
   std::array<std::array<double, max_order>, 2> weights_;
};

/* Calls `body` with a constant: a low order itself, and 0 for any other. */
template <class Body>
auto with_order(int order, const Body &body)
{
   return order == 4   ? body(std::integral_constant<int, 4>())
          : order == 3 ? body(std::integral_constant<int, 3>())
          : order == 2 ? body(std::integral_constant<int, 2>())
                       : body(std::integral_constant<int, 0>());
}

TangentPair polynomial(const Real4 &du, const Real4 &dv)
{
   return {du, dv, abs(du), abs(dv), {0, 0, 0, 1}};
}

/* The quotient rule at the point `p`, less its positive denominator. */
TangentPair rational(const Real4 &du, const Real4 &dv, const Real4 &p)
{
   return {du * p.w() - p * du.w(), dv * p.w() - p * dv.w(), abs(du * p.w()) + abs(p * du.w()),
           abs(dv * p.w()) + abs(p * dv.w()), abs(p)};
}

} // namespace

/* Control points are subtracted before anything else, so equal ones cancel exactly. */
template <int UOrder, int VOrder>
const PreciseTangents::Row &PreciseTangents::row_at(const Parameter &v)
{
   for (int tried = 0; tried < 2; tried++) {
      if (rows_[newest_].valid && same_bits(rows_[newest_].v, v))
         return rows_[newest_];
      newest_ ^= 1;
   }

   Row &row = rows_[newest_ ^= 1];
   row.valid = true;
   row.v = v;

   const int width = UOrder ? UOrder : map_->u.order, height = VOrder ? VOrder : map_->v.order;
   const Blender blender(height, v);
   const auto point = [&](int i, int j) { return Real4::of(map_->points[j * width + i]); };

   for (int i = 0; i < width; i++) {
      /* The last column has no difference in u, and gets zero. */
      const int next = std::min(i + 1, width - 1);
      Real4 below = point(i, 0);
      Real4 value = below * blender.weight(false, 0), dv{};
      Real4 du = (point(next, 0) - below) * blender.weight(false, 0);
      for (int j = 1; j < height; j++) {
         const Real4 here = point(i, j);
         if (map_->components == 4)
            value = value + here * blender.weight(false, j);
         du = du + (point(next, j) - here) * blender.weight(false, j);
         dv = dv + (here - std::exchange(below, here)) * blender.weight(true, j - 1);
      }
      row.value[i] = value;
      row.u_tangent[i] = du;
      row.v_tangent[i] = dv;
   }
   return row;
}

/* Each order is a constant that unrolls its loops, or 0 for any. */
template <int UOrder, int VOrder>
TangentPair PreciseTangents::evaluate(const Parameter &u, const Parameter &v)
{
   const Row &row = row_at<UOrder, VOrder>(v);
   const Blender blender(UOrder ? UOrder : map_->u.order, u);
   const Real4 du = blender.sum(true, [&](int i) { return row.u_tangent[i]; });
   const Real4 dv = blender.sum(false, [&](int i) { return row.v_tangent[i]; });
   if (map_->components != 4)
      return polynomial(du, dv);
   return rational(du, dv, blender.sum(false, [&](int i) { return row.value[i]; }));
}

TangentPair PreciseTangents::at_corner(bool first) const
{
   const int width = map_->u.order, inward = first ? 1 : -1;
   const Vec4 *corner = &map_->points[first ? 0 : width * map_->v.order - 1];
   const Real4 p = Real4::of(*corner);
   const auto difference = [&](ptrdiff_t step) {
      return (Real4::of(corner[inward * step]) - p) * inward;
   };
   const Real4 du = difference(1), dv = difference(width);
   return map_->components == 4 ? rational(du, dv, p) : polynomial(du, dv);
}

[[gnu::flatten]] TangentPair PreciseTangents::at(const Parameter &u, const Parameter &v)
{
   return with_order(map_->u.order, [&](auto u_order) {
      return with_order(map_->v.order,
                        [&](auto v_order) { return evaluate<u_order, v_order>(u, v); });
   });
}

} // namespace evaluators
