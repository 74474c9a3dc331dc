/* SPDX-License-Identifier: MIT */
/* write_terms() for many places at once, for Highway's current target. It takes the steps of
 * basis.h and basis.cpp, in the same order, and gives their bits.
 */
#if defined(EVALUATORS_TERMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef EVALUATORS_TERMS_INL_H
#undef EVALUATORS_TERMS_INL_H
#else
#define EVALUATORS_TERMS_INL_H
#endif

#include "basis.h"

#include <algorithm>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Doubles = hn::CappedTag<double, array_slack + 1>;
using AsFloats = hn::Rebind<float, Doubles>;

HWY_INLINE void store_floats(hn::Vec<Doubles> values, float *to)
{
#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
   /* Here Highway would give the largest float where a processor gives infinity. */
   std::array<double, hn::MaxLanes(Doubles())> lanes;
   hn::StoreU(values, Doubles(), lanes.data());
   std::copy(lanes.begin(), lanes.end(), to);
#else
   hn::StoreU(hn::DemoteTo(AsFloats(), values), AsFloats(), to);
#endif
}

template <int Order, bool Derivative>
HWY_INLINE void store_terms(int order, hn::Vec<Doubles> t, hn::Vec<Doubles> s, float *terms,
                            ptrdiff_t pitch)
{
   const Doubles d;
   using V = hn::Vec<Doubles>;

   /* On ARM, GCC cannot construct vectors in a std::array. */
   constexpr int size = Order ? Order : max_order;
   V powers[2][size]; // NOLINT(modernize-avoid-c-arrays)
   V *const t_power = powers[0], *const s_power = powers[1];
   t_power[0] = s_power[0] = hn::Set(d, 1);
   for (int k = 1; k < order; k++) {
      t_power[k] = t_power[k - 1] * t;
      s_power[k] = s_power[k - 1] * s;
   }
   const auto weight = [&](int degree, int k) HWY_ATTR {
      return hn::Set(d, binomials[degree][k]) * (t_power[k] * s_power[degree - k]);
   };
   const auto store = [&](V value, ptrdiff_t k) HWY_ATTR {
      const V kept = hn::IfThenZeroElse(hn::Lt(hn::Abs(value), hn::Set(d, least_weight)), value);
      store_floats(kept, terms + k * pitch);
   };

   V gain = hn::Zero(d);
   for (int k = 0; k < order; k++) {
      gain = gain + hn::Abs(weight(order - 1, k));
      store(weight(order - 1, k), k);
   }
   if constexpr (Derivative) {
      const auto tame = hn::Lt(gain, hn::Set(d, most_gain));
      for (int k = 0; k < order - 1; k++)
         store(hn::IfThenElseZero(tame, weight(order - 2, k)), order + k);
      store(hn::IfThenElseZero(tame, hn::Set(d, 1)), 2 * order - 1);
   }
}

/* Reads and writes `count` places, rounded up to a multiple of array_slack + 1. */
template <int Order, bool Derivative>
HWY_INLINE void write_many_terms(const MapAxis &map, const Places &places, int count, float *terms,
                                 ptrdiff_t pitch)
{
   const Doubles d;
   const int order = Order ? Order : map.order;
   const GridAxis *grid = places.grid;
   const double first = grid ? 0 : map.first, last = grid ? double(grid->segments) : map.last;
   const Parameter start = grid ? parameter_at(map, grid->first) : Parameter{};
   const Parameter end = grid ? parameter_at(map, grid->last) : Parameter{};

   for (int i = 0; i < ((count + array_slack) & ~array_slack); i += int(hn::Lanes(d))) {
      const auto x = hn::LoadU(d, places.values + i);
      auto t = x - hn::Set(d, first), s = hn::Set(d, last) - x;
      if (last - first != 1) {
         t = t / hn::Set(d, last - first);
         s = s / hn::Set(d, last - first);
      }
      if (grid) {
         const auto behind = t, ahead = s;
         t = ahead * hn::Set(d, start.t) + behind * hn::Set(d, end.t);
         s = ahead * hn::Set(d, start.s) + behind * hn::Set(d, end.s);
      }
      store_terms<Order, Derivative>(order, t, s, terms + i, pitch);
   }
}

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
