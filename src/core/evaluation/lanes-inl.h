/* SPDX-License-Identifier: MIT */
/* The vector operations of the kernels, for Highway's current target.
 *
 * A vector holds one or more whole Vec4s, one for each of as many neighbouring points. So values
 * are stored as they are computed, without a transpose, and a single point takes the same steps as
 * a row does. Only operations that IEEE 754 rounds exactly are offered: no fused multiply-add, no
 * estimates.
 */
#if defined(EVALUATORS_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef EVALUATORS_LANES_INL_H
#undef EVALUATORS_LANES_INL_H
#else
#define EVALUATORS_LANES_INL_H
#endif

#include "evaluators/evaluator.h"
#include "scalar_lanes.h"

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

#if HWY_TARGET == HWY_SCALAR || HWY_TARGET == HWY_EMU128
using Wide = ScalarLanes;
using Single = ScalarLanes;
#else
template <class D>
struct VectorLanes {
   using V = hn::Vec<D>;
   using Mask = hn::Mask<D>;
   struct Four {
      V a, b, c, d;
   };
   static constexpr int points = hn::MaxLanes(D()) / 4;

   static HWY_INLINE V all(float x) { return hn::Set(D(), x); }
   static HWY_INLINE V load(const Vec4 *from) { return hn::LoadU(D(), from->data()); }
   static HWY_INLINE void store(V v, Vec4 *to) { hn::StoreU(v, D(), to->data()); }

   /* The same Vec4 for every point. */
   static HWY_INLINE V repeat(const float *from)
   {
      if constexpr (points == 1)
         return hn::LoadU(D(), from);
      else
         return hn::LoadDup128(D(), from);
   }

   /* from[i] in every component of point i. May read four floats. */
   static HWY_INLINE V spread(const float *from)
   {
      if constexpr (points == 1)
         return all(*from);
      else
         return pick<0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 3>(repeat(from));
   }

   /* Zero in all but the first `count` points. */
   static HWY_INLINE V first(int count, V v)
   {
      return count >= points ? v : hn::IfThenElseZero(hn::FirstN(D(), 4 * count), v);
   }

   template <int Component>
   static HWY_INLINE V component(V v)
   {
      return hn::Broadcast<Component>(v);
   }

   static HWY_INLINE V yzxw(V v) { return pick<1, 2, 0, 3, 1, 2, 0, 3, 1, 2, 0, 3, 1, 2, 0, 3>(v); }

   /* Between four vectors of points and one for each component. It is its own inverse. */
   static HWY_INLINE Four transpose(const Four &in)
   {
      const V ac_low = hn::InterleaveLower(D(), in.a, in.c),
              ac_high = hn::InterleaveUpper(D(), in.a, in.c);
      const V bd_low = hn::InterleaveLower(D(), in.b, in.d),
              bd_high = hn::InterleaveUpper(D(), in.b, in.d);
      return {hn::InterleaveLower(D(), ac_low, bd_low), hn::InterleaveUpper(D(), ac_low, bd_low),
              hn::InterleaveLower(D(), ac_high, bd_high),
              hn::InterleaveUpper(D(), ac_high, bd_high)};
   }

   static HWY_INLINE V abs(V v) { return hn::Abs(v); }
   static HWY_INLINE V max(V a, V b) { return hn::Max(a, b); }
   static HWY_INLINE V min(V a, V b) { return hn::Min(a, b); }
   static HWY_INLINE V sqrt(V v) { return hn::Sqrt(v); }

   static HWY_INLINE Mask always() { return hn::Eq(all(0), all(0)); }
   static HWY_INLINE Mask equal(V a, V b) { return hn::Eq(a, b); }
   static HWY_INLINE Mask greater(V a, V b) { return hn::Gt(a, b); }
   static HWY_INLINE Mask both(Mask a, Mask b) { return hn::And(a, b); }
   static HWY_INLINE bool all_true(Mask mask) { return hn::AllTrue(D(), mask); }
   static HWY_INLINE unsigned first_bits(Mask mask)
   {
      std::array<uint8_t, 8> bytes{};
      hn::StoreMaskBits(D(), mask, bytes.data());
      return bytes[0] & 15;
   }
   static HWY_INLINE V select(Mask mask, V yes, V no) { return hn::IfThenElse(mask, yes, no); }

private:
   /* Each lane takes the named component of its own point. */
   template <uint32_t... Components>
   static HWY_INLINE V pick(V v)
   {
      alignas(64) static constexpr std::array<std::array<uint8_t, 4>, 16> bytes = {
         {{4 * Components, 4 * Components + 1, 4 * Components + 2, 4 * Components + 3}...}};
      const hn::Repartition<uint8_t, D> as_bytes;
      return hn::BitCast(
         D(), hn::TableLookupBytes(hn::BitCast(as_bytes, v), hn::Load(as_bytes, bytes[0].data())));
   }
};

using Wide = VectorLanes<hn::CappedTag<float, size_t(4) * (array_slack + 1)>>;
using Single = VectorLanes<hn::Full128<float>>;
#endif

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

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
