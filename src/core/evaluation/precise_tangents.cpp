#include "precise_tangents.h"

namespace evaluators {

/* Control points are subtracted before anything else, so equal ones cancel exactly. */
template <int Order>
const PreciseTangents::Row &PreciseTangents::row_at(Parameter v)
{
   for (int tried = 0; tried < 2; tried++) {
      if (rows_[newest_].valid && same_bits(rows_[newest_].v, v))
         return rows_[newest_];
      newest_ ^= 1;
   }

   Row &row = rows_[newest_ ^= 1];
   row.valid = true;
   row.v = v;

   const int width = Order ? Order : map_->u.order, height = Order ? Order : map_->v.order;
   const Powers powers(height, v);
   const auto point = [&](int i, int j) { return Real4::of(map_->points[j * width + i]); };
   const auto blend = [&](int count, const auto &term) {
      Real4 sum = term(0) * powers.weight(count - 1, 0);
      for (int j = 1; j < count; j++)
         sum = sum + term(j) * powers.weight(count - 1, j);
      return sum;
   };

   for (int i = 0; i < width; i++) {
      if (map_->components == 4)
         row.value[i] = blend(height, [&](int j) { return point(i, j); });
      if (i + 1 < width)
         row.u_tangent[i] = blend(height, [&](int j) { return point(i + 1, j) - point(i, j); });
      row.v_tangent[i] = blend(height - 1, [&](int j) { return point(i, j + 1) - point(i, j); });
   }
   return row;
}

/* Order is 0 for any orders, or a constant for both that unrolls the loops. */
template <int Order>
TangentPair PreciseTangents::evaluate(Parameter u, Parameter v)
{
   const Row &row = row_at<Order>(v);
   const int width = Order ? Order : map_->u.order;
   const Powers powers(width, u);
   const auto blend = [&](int count, const std::array<Real4, max_order> &curve) {
      Real4 sum = curve[0] * powers.weight(count - 1, 0);
      for (int i = 1; i < count; i++)
         sum = sum + curve[i] * powers.weight(count - 1, i);
      return sum;
   };

   const Real4 du = blend(width - 1, row.u_tangent), dv = blend(width, row.v_tangent);
   if (map_->components != 4)
      return {du, dv, abs(du), abs(dv)};

   /* The quotient rule, less its positive denominator. */
   const Real4 p = blend(width, row.value);
   return {du * p.w - p * du.w, dv * p.w - p * dv.w, abs(du * p.w) + abs(p * du.w),
           abs(dv * p.w) + abs(p * dv.w)};
}

TangentPair PreciseTangents::at(Parameter u, Parameter v)
{
   const int order = map_->u.order == map_->v.order ? map_->u.order : 0;
   return order == 4   ? evaluate<4>(u, v)
          : order == 3 ? evaluate<3>(u, v)
          : order == 2 ? evaluate<2>(u, v)
                       : evaluate<0>(u, v);
}

} // namespace evaluators
