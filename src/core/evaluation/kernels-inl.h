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
#include "scalar_lanes.h"

#include <algorithm>
#include <cstring>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
using Wide = ScalarLanes;
using Single = ScalarLanes;
#else
using Wide = VectorLanes<hn::CappedTag<float, size_t(4) * (array_slack + 1)>>;
using Single = VectorLanes<hn::Full128<float>>;
#endif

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

/* Blends the first `count` columns of a net's rows into one curve. */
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

   reduce_net(map.points.data(), width, width, height, terms, pitch, 1, row.value.data());
   if constexpr (Kind != Normals::none) {
      const float gate = terms[(2 * height - 1) * pitch];
      reduce_net(tangents->u.data(), width - 1, width, height, terms, pitch,
                 tangents->u_scale * gate, row.u_tangent.data());
      reduce_net(tangents->v.data(), width, width, height - 1, terms + height * pitch, pitch,
                 tangents->v_scale, row.v_tangent.data());
   }
}

template <class L>
HWY_INLINE typename L::V blend(const Row::Curve &curve, int count, const float *terms,
                               ptrdiff_t pitch)
{
   return sum_mirrored(count, [&](ptrdiff_t k) HWY_ATTR {
      return L::spread(terms + k * pitch) * L::repeat(curve[k].data());
   });
}

/* Returns which lanes of the normals are resolved. */
template <class L>
HWY_INLINE typename L::Mask store_normals(typename L::V du, typename L::V dv, Vec4 *normals)
{
   using V = typename L::V;

   const V cross = L::yzxw(du * L::yzxw(dv) - L::yzxw(du) * dv);
   V square = cross * cross;
   square = square + L::yxwz(square);
   square = square + L::zwxy(square);

   /* The scaled tangents are wrong by about 2^-23, and the cross product by as much of their
    * length. Trust it where it is 2^12 times that.
    */
   const auto resolved = L::greater(square, (du * du + dv * dv) * L::all(0x1p-22f));
   const V unit = cross / L::sqrt(L::select(resolved, square, L::all(1)));
   L::store(L::select(resolved, unit + L::repeat(unit_w.data()), L::all(unresolved)), normals);
   return resolved;
}

/* One vector of points on a row. Adding `missing` supplies w, and turns -0 into 0, whose sign would
 * otherwise depend on control points of weight zero.
 */
template <class L, Normals Kind>
HWY_INLINE typename L::Mask evaluate(const Row &row, int order, typename L::V missing,
                                     const float *terms, ptrdiff_t pitch, Vec4 *values,
                                     Vec4 *normals)
{
   using V = typename L::V;

   const V value = blend<L>(row.value, order, terms, pitch);
   if constexpr (Kind == Normals::none) {
      L::store(value + missing, values);
      return L::always();
   } else {
      V du = blend<L>(row.u_tangent, order - 1, terms + order * pitch, pitch);
      V dv = blend<L>(row.v_tangent, order, terms, pitch);
      if constexpr (Kind == Normals::rational) {
         /* The quotient rule, less its positive denominator. */
         const V p = value * L::spread(terms + (2 * order - 1) * pitch);
         const V w = L::template component<3>(p);
         du = du * w - p * L::template component<3>(du);
         dv = dv * w - p * L::template component<3>(dv);
      }
      L::store(value + missing, values);
      return store_normals<L>(du, dv, normals);
   }
}

template <class L>
HWY_INLINE typename L::V missing_components(const Map &map)
{
   return L::repeat(map.components == 4 ? zero.data() : unit_w.data());
}

template <int N>
using Constant = std::integral_constant<int, N>;

/* Calls body(UOrder, VOrder) with compile-time constants. VOrder is one only if it equals UOrder.
 */
template <class Body>
HWY_INLINE auto with_orders(const Map &map, const Body &body)
{
   const auto with = [&](auto order) HWY_ATTR {
      return map.v.order == order ? body(order, order) : body(order, Constant<0>());
   };
   switch (map.u.order) {
   case 2:
      return with(Constant<2>());
   case 3:
      return with(Constant<3>());
   case 4:
      return with(Constant<4>());
   default:
      return body(Constant<0>(), Constant<0>());
   }
}

template <Normals Kind, int UOrder, int VOrder>
bool evaluate_rows(const Map &map, const Tangents *tangents, Samples u, Samples v, Vec4 *values,
                   Vec4 *normals, ptrdiff_t pitch)
{
   const int order = UOrder ? UOrder : map.u.order;
   const Wide::V missing = missing_components<Wide>(map);
   Wide::Mask resolved = Wide::always();

   for (ptrdiff_t j = 0; j < v.count; j++) {
      Row row;
      reduce_row<Kind, UOrder, VOrder>(map, tangents, v.terms + j, v.pitch, row);
      for (ptrdiff_t i = 0; i < u.count; i += Wide::points) {
         const ptrdiff_t at = j * pitch + i;
         resolved = Wide::both(
            resolved, evaluate<Wide, Kind>(row, order, missing, u.terms + i, u.pitch, values + at,
                                           Kind == Normals::none ? nullptr : normals + at));
      }
   }
   return Wide::all_true(resolved);
}

template <Normals Kind, int UOrder, int VOrder>
void reduce(const Map &map, const Tangents *tangents, const float *v_terms, Row &row)
{
   reduce_row<Kind, UOrder, VOrder>(map, tangents, v_terms, 1, row);
}

template <Normals Kind, int UOrder>
bool evaluate_point(const Map &map, const Row &row, const float *u_terms, Vec4 &value, Vec4 &normal)
{
   return Single::all_true(evaluate<Single, Kind>(row, UOrder ? UOrder : map.u.order,
                                                  missing_components<Single>(map), u_terms, 1,
                                                  &value, &normal));
}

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

/* The largest of each component among a vector's points. */
HWY_INLINE Single::V largest_point(Wide::V v)
{
   std::array<Vec4, Wide::points> points;
   Wide::store(v, points.data());
   Single::V largest = Single::load(points.data());
   for (int i = 1; i < Wide::points; i++)
      largest = Single::max(largest, Single::load(&points[i]));
   return largest;
}

/* The largest component that a tangent can have inside the domain, before any cancellation. */
template <Normals Kind>
HWY_INLINE float tangent_size(Single::V difference, Single::V point)
{
   if constexpr (Kind == Normals::rational) {
      difference =
         difference * Single::component<3>(point) + point * Single::component<3>(difference);
   }
   const Single::V yzx = Single::yzxw(difference);
   Vec4 size;
   Single::store(Single::max(Single::max(difference, yzx), Single::yzxw(yzx)), &size);
   return size[0];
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

template <Normals Kind, int UOrder, int VOrder>
void differentiate(const Map &map, Tangents &tangents)
{
   const int width = UOrder ? UOrder : map.u.order;
   const int height = VOrder ? VOrder : map.v.order;
   const Vec4 *net = map.points.data();

   Wide::V size = Wide::all(0);
   for (int i = 0; Kind == Normals::rational && i < width * height; i += Wide::points)
      size = Wide::max(size, Wide::abs(Wide::load(net + i)));
   const Single::V point = largest_point(size);

   const Single::V du = subtract_net(net, width - 1, width, height, 1, tangents.u.data());
   const Single::V dv = subtract_net(net, width, width, height - 1, width, tangents.v.data());
   tangents.u_scale = scale_for(tangent_size<Kind>(du, point));
   tangents.v_scale = scale_for(tangent_size<Kind>(dv, point));
}

template <Normals Kind, int UOrder, int VOrder>
constexpr MapKernels map_kernels = {
   Kind == Normals::none ? nullptr : differentiate<Kind, UOrder, VOrder>,
   evaluate_rows<Kind, UOrder, VOrder>,
   reduce<Kind, UOrder, VOrder>,
   evaluate_point<Kind, UOrder>,
};

inline const MapKernels *for_map(const Map &map, bool normals)
{
   return with_orders(map, [&](auto u, auto v) {
      return !normals              ? &map_kernels<Normals::none, u, v>
             : map.components == 4 ? &map_kernels<Normals::rational, u, v>
                                   : &map_kernels<Normals::polynomial, u, v>;
   });
}

template <class L>
HWY_INLINE bool run_inside(const Vec4 *positions, int count, const float *matrix)
{
   using V = typename L::V;

   /* The margin covers a driver that rounds the product differently. The last lane tests w > 0. */
   constexpr Vec4 margin = {1.001f, 1.001f, 1.001f, 0};
   typename L::Mask inside = L::always();
   for (int i = 0; i < count; i += L::points) {
      const V p = L::load(positions + i);
      const V clip = (L::repeat(matrix) * L::template component<0>(p) +
                      L::repeat(matrix + 4) * L::template component<1>(p)) +
                     (L::repeat(matrix + 8) * L::template component<2>(p) +
                      L::repeat(matrix + 12) * L::template component<3>(p));
      inside = L::both(inside, L::greater(L::template component<3>(clip),
                                          L::abs(clip) * L::repeat(margin.data())));
   }
   return L::all_true(inside);
}

inline bool all_inside(const Vec4 *positions, int count, const float *matrix)
{
   const int whole = count - count % Wide::points;
   return run_inside<Wide>(positions, whole, matrix) &&
          run_inside<Single>(positions + whole, count - whole, matrix);
}

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
