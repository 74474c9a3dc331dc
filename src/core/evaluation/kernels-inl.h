/* SPDX-License-Identifier: MIT */
/* The kernels of kernels.h, for Highway's current target.
 *
 * A template parameter UOrder or VOrder is the order itself for the low orders that most programs
 * use, so that loops unroll and control points stay in registers, and 0 for any other.
 */
#if defined(EVALUATORS_KERNELS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef EVALUATORS_KERNELS_INL_H
#undef EVALUATORS_KERNELS_INL_H
#else
#define EVALUATORS_KERNELS_INL_H
#endif

#include "kernels.h"
#include "lanes-inl.h"
#include "normals-inl.h"
#include "tangents-inl.h"
#include "terms-inl.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

enum class Normals { none, polynomial, rational };

constexpr Vec4 zero = {0, 0, 0, 0};
constexpr Vec4 unit_w = {0, 0, 0, 1};

/* The one order of summation: first + last, second + second last, and so on. It is the same along
 * u and v, and the same for a reversed edge, which is what makes seams watertight.
 */
template <class Term>
HWY_INLINE auto sum_mirrored(int count, const Term &term)
{
   if (count == 1)
      return term(0);

   auto sum = term(0) + term(count - 1);
   for (int k = 1; k < count / 2; k++)
      sum = sum + (term(k) + term(count - 1 - k));
   return count % 2 ? sum + term(count / 2) : sum;
}

/* A point of a curve. Rounded weights do not add up to 1, so a component that is the same at all
 * control points is copied. That depends on this curve alone, so an edge still has the same bits in
 * a flat patch and in its curved neighbour.
 */
template <class L, class Weight, class Point>
HWY_INLINE typename L::V blend(int order, const Weight &weight, const Point &point)
{
   const typename L::V first = point(0);
   typename L::Mask constant = L::equal(first, point(order - 1));
   for (int k = 1; k < order - 1; k++)
      constant = L::both(constant, L::equal(first, point(k)));
   return L::select(constant, first,
                    sum_mirrored(order, [&](int k) HWY_ATTR { return weight(k) * point(k); }));
}

/* Sums the first `count` columns of a net's rows into one curve, for normals. */
HWY_INLINE void reduce_net(const Vec4 *net, int count, int width, int height, const float *terms,
                           ptrdiff_t pitch, float scale, Vec4 *curve)
{
   for (int i = 0; i < count; i += Wide::points) {
      const Wide::V sum = sum_mirrored(height, [&](ptrdiff_t k) HWY_ATTR {
         return Wide::all(terms[k * pitch]) * Wide::load(net + k * width + i);
      });
      Wide::store(sum * Wide::all(scale), curve + i);
   }
}

template <Normals Kind, int UOrder, int VOrder>
HWY_INLINE void reduce_row(const Map &map, const Tangents *tangents, const float *terms,
                           ptrdiff_t pitch, Row &row)
{
   const int width = UOrder ? UOrder : map.u.order;
   const int height = VOrder ? VOrder : map.v.order;

   for (int i = 0; i < width; i += Wide::points) {
      const auto weight = [&](ptrdiff_t k) HWY_ATTR { return Wide::all(terms[k * pitch]); };
      const auto point = [&](ptrdiff_t k)
                            HWY_ATTR { return Wide::load(&map.points[k * width + i]); };
      Wide::store(blend<Wide>(height, weight, point), &row.value[i]);
   }
   if constexpr (Kind != Normals::none) {
      const float gate = terms[(2 * height - 1) * pitch];
      reduce_net(tangents->u.data(), width - 1, width, height, terms, pitch,
                 tangents->u_scale * gate, row.u_tangent.data());
      reduce_net(tangents->v.data(), width, width, height - 1, terms + height * pitch, pitch,
                 tangents->v_scale, row.v_tangent.data());
   }
   if constexpr (Kind == Normals::rational)
      reduce_net(tangents->centred.data(), width, width, height, terms, pitch, 1,
                 row.centred.data());
}

/* One curve of a Row, with each control point repeated across a vector. A low order's are loaded
 * once for the whole row.
 */
template <class L, int Count>
class Repeated {
public:
   HWY_INLINE explicit Repeated(const Row::Curve &curve) : curve_(curve)
   {
      for (int k = 0; k < Count; k++)
         loaded_[k] = L::repeat(curve[k].data());
   }

   HWY_INLINE typename L::V operator()(ptrdiff_t k) const
   {
      return Count > 0 ? loaded_[k] : L::repeat(curve_[k].data());
   }

private:
   const Row::Curve &curve_;
   /* On ARM, GCC cannot construct vectors in a std::array. */
   typename L::V loaded_[std::max(Count, 1)]; // NOLINT(modernize-avoid-c-arrays)
};

/* Gives evaluate() the control points of curves in u, where all its points lie on one row. */
template <class L, Normals Kind, int UOrder>
struct RowCurves {
   Repeated<L, UOrder> value;
   Repeated<L, int(Kind == Normals::rational) * UOrder> centred;
   Repeated<L, int(Kind != Normals::none) * (UOrder - 1)> u_tangent;
   Repeated<L, int(Kind != Normals::none) * UOrder> v_tangent;

   HWY_INLINE explicit RowCurves(const Row &row)
      : value(row.value), centred(row.centred), u_tangent(row.u_tangent), v_tangent(row.v_tangent)
   {
   }
};

/* The same where each point has a row of its own, by the steps of reduce_row(). */
template <int UOrder, int VOrder>
struct OwnCurves {
   using V = Wide::V;
   const Map &map;
   const Tangents *tangents;
   const float *terms; /* along v */

   [[nodiscard]] HWY_INLINE ptrdiff_t height() const { return VOrder ? VOrder : map.v.order; }
   HWY_INLINE V term(ptrdiff_t k) const { return Wide::spread(terms + k * most_scattered); }

   HWY_INLINE V column(const Vec4 *top, int count, ptrdiff_t first_term) const
   {
      const ptrdiff_t width = UOrder ? UOrder : map.u.order;
      return sum_mirrored(count, [&](ptrdiff_t j) HWY_ATTR {
         return term(first_term + j) * Wide::repeat(top[j * width].data());
      });
   }

   HWY_INLINE V value(ptrdiff_t k) const
   {
      const ptrdiff_t width = UOrder ? UOrder : map.u.order;
      const auto weight = [&](ptrdiff_t j) HWY_ATTR { return term(j); };
      const auto point = [&](ptrdiff_t j)
                            HWY_ATTR { return Wide::repeat(map.points[j * width + k].data()); };
      return VOrder == 1 ? point(0) : blend<Wide>(int(height()), weight, point);
   }
   HWY_INLINE V centred(ptrdiff_t k) const { return column(&tangents->centred[k], height(), 0); }
   HWY_INLINE V u_tangent(ptrdiff_t k) const
   {
      return column(&tangents->u[k], height(), 0) *
             (Wide::all(tangents->u_scale) * term(2 * height() - 1));
   }
   HWY_INLINE V v_tangent(ptrdiff_t k) const
   {
      return column(&tangents->v[k], height() - 1, height()) * Wide::all(tangents->v_scale);
   }
};

/* One vector of points. Adding `missing` supplies w, and turns -0 into 0, whose sign would
 * otherwise depend on control points of weight zero.
 */
template <class L, Normals Kind, class Curves, class UseTangents>
HWY_INLINE void evaluate(const Curves &curves, int order, typename L::V missing, const float *terms,
                         ptrdiff_t pitch, Vec4 *values, const UseTangents &use_tangents)
{
   using V = typename L::V;
   const auto term = [&](ptrdiff_t k) HWY_ATTR { return L::spread(terms + k * pitch); };

   const V value = blend<L>(order, term, [&](int k) HWY_ATTR { return curves.value(k); });
   if constexpr (Kind != Normals::none) {
      V du = sum_mirrored(order - 1,
                          [&](int k) HWY_ATTR { return term(order + k) * curves.u_tangent(k); });
      V dv = sum_mirrored(order, [&](int k) HWY_ATTR { return term(k) * curves.v_tangent(k); });
      if constexpr (Kind == Normals::rational) {
         /* The quotient rule, less its positive denominator. */
         const V p =
            sum_mirrored(order, [&](int k) HWY_ATTR { return term(k) * curves.centred(k); }) *
            term(2 * order - 1);
         const V w = L::template component<3>(p);
         du = du * w - p * L::template component<3>(du);
         dv = dv * w - p * L::template component<3>(dv);
      }
      use_tangents(du, dv);
   }
   L::store(value + missing, values);
}

template <class L>
HWY_INLINE typename L::V missing_components(const Map &map)
{
   return L::repeat(map.components == 4 ? zero.data() : unit_w.data());
}

template <int N>
using Constant = std::integral_constant<int, N>;

/* Calls body(UOrder, VOrder) with compile-time constants. VOrder is one only if it equals UOrder,
 * or is a curve's.
 */
template <class Body>
HWY_INLINE auto with_orders(const Map &map, const Body &body)
{
   const auto with = [&](auto order) HWY_ATTR {
      return map.v.order == 1       ? body(order, Constant<1>())
             : map.v.order == order ? body(order, order)
                                    : body(order, Constant<0>());
   };
   switch (map.u.order) {
   case 2:
      return with(Constant<2>());
   case 3:
      return with(Constant<3>());
   case 4:
      return with(Constant<4>());
   default:
      return with(Constant<0>());
   }
}

template <Normals Kind, int UOrder, int VOrder>
HWY_FLATTEN bool evaluate_rows(const Map &map, const Tangents *tangents, Samples u, Samples v,
                               Vec4 *values, Vec4 *normals, ptrdiff_t pitch)
{
   const int order = UOrder ? UOrder : map.u.order;
   const ptrdiff_t u_pitch = SampleTable::pitch(order);
   const ptrdiff_t v_pitch = SampleTable::pitch(VOrder ? VOrder : map.v.order);
   const Wide::V missing = missing_components<Wide>(map);
   NormalWriter writer(tangents, normals);

   for (ptrdiff_t j = 0; j < v.count; j++) {
      if (Kind != Normals::none && j > 0 && pitch != u.count)
         writer.skip(pitch - u.count);
      Row row;
      reduce_row<Kind, UOrder, VOrder>(map, tangents, v.terms + j, v_pitch, row);
      const RowCurves<Wide, Kind, UOrder> curves(row);
      for (ptrdiff_t i = 0; i < u.count; i += Wide::points) {
         evaluate<Wide, Kind>(curves, order, missing, u.terms + i, u_pitch, values + j * pitch + i,
                              [&](Wide::V du, Wide::V dv)
                                 HWY_ATTR { writer.add(du, dv, u.count - i); });
      }
   }
   return writer.finish();
}

template <Normals Kind, int UOrder, int VOrder>
HWY_FLATTEN bool evaluate_scattered(const Map &map, const Tangents *tangents, Places u, Places v,
                                    int count, ScatteredTerms &terms, Vec4 *values, Vec4 *normals)
{
   write_many_terms<UOrder, Kind != Normals::none>(map.u, u, count, terms.u.data(), most_scattered);
   if constexpr (VOrder != 1)
      write_many_terms<VOrder, Kind != Normals::none>(map.v, v, count, terms.v.data(),
                                                      most_scattered);

   const Wide::V missing = missing_components<Wide>(map);
   NormalWriter writer(tangents, normals);
   for (int i = 0; i < count; i += Wide::points) {
      const OwnCurves<UOrder, VOrder> curves = {map, tangents, &terms.v[i]};
      evaluate<Wide, Kind>(curves, UOrder ? UOrder : map.u.order, missing, &terms.u[i],
                           most_scattered, values + i,
                           [&](Wide::V du, Wide::V dv) HWY_ATTR { writer.add(du, dv, count - i); });
   }
   return writer.finish();
}

template <Normals Kind, int UOrder, int VOrder>
void reduce(const Map &map, const Tangents *tangents, const float *v_terms, Row &row)
{
   reduce_row<Kind, UOrder, VOrder>(map, tangents, v_terms, 1, row);
}

template <Normals Kind, int UOrder>
HWY_FLATTEN bool evaluate_point(const Map &map, const Tangents *tangents, const Row &row,
                                const float *u_terms, Vec4 &value, Vec4 *normal)
{
   Single::Mask resolved = Single::always();
   evaluate<Single, Kind>(
      RowCurves<Single, Kind, UOrder>(row), UOrder ? UOrder : map.u.order,
      missing_components<Single>(map), u_terms, 1, &value,
      [&](Single::V du, Single::V dv) HWY_ATTR {
         Single::store(
            unit_normals<Single>({du, du, du, du}, {dv, dv, dv, dv}, tangents->doubt, resolved).a,
            normal);
      });
   return Single::all_true(resolved);
}

template <int UOrder>
HWY_FLATTEN void evaluate_curve(const Map &map, const Parameter &at, Vec4 &value)
{
   const int order = UOrder ? UOrder : map.u.order;
   const Powers powers(order, at);
   const Single::V sum = blend<Single>(
      order, [&](int k) HWY_ATTR { return Single::all(round_weight(powers.weight(order - 1, k))); },
      [&](int k) HWY_ATTR { return Single::load(&map.points[k]); });
   Single::store(sum + missing_components<Single>(map), &value);
}

template <Normals Kind, int UOrder, int VOrder>
constexpr MapKernels map_kernels = {
   Kind == Normals::none         ? nullptr
   : Kind == Normals::polynomial ? differentiate_polynomial<UOrder, VOrder>
                                 : differentiate_rational<UOrder, VOrder>,
   evaluate_rows<Kind, UOrder, VOrder>,
   evaluate_scattered<Kind, UOrder, VOrder>,
   reduce<Kind, UOrder, VOrder>,
   evaluate_point<Kind, UOrder>,
   VOrder == 1 ? evaluate_curve<UOrder> : nullptr,
};

inline const MapKernels *for_map(const Map &map, bool normals)
{
   return with_orders(map, [&](auto u, auto v) {
      if constexpr (v != 1) {
         if (normals)
            return map.components == 4 ? &map_kernels<Normals::rational, u, v>
                                       : &map_kernels<Normals::polynomial, u, v>;
      }
      return &map_kernels<Normals::none, u, v>;
   });
}

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
