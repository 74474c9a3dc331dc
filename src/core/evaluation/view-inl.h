/* SPDX-License-Identifier: MIT */
/* Kernels::locate and box_is_inside, for Highway's current target. */
#if defined(EVALUATORS_VIEW_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef EVALUATORS_VIEW_INL_H
#undef EVALUATORS_VIEW_INL_H
#else
#define EVALUATORS_VIEW_INL_H
#endif

#include "lanes-inl.h"
#include "view.h"

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

/* The points' distances from four planes. */
template <class L>
HWY_INLINE typename L::V distances(const View::Group &group, typename L::V p)
{
   return (L::repeat(group[0].data()) * L::template component<0>(p) +
           L::repeat(group[1].data()) * L::template component<1>(p)) +
          (L::repeat(group[2].data()) * L::template component<2>(p) +
           L::repeat(group[3].data()) * L::template component<3>(p));
}

/* The least and the largest distance from each of four planes. */
template <class L>
struct Range {
   typename L::V least, most;

   HWY_INLINE void add(typename L::V distance)
   {
      least = L::min(least, distance);
      most = L::max(most, distance);
   }
};

template <class L>
HWY_INLINE Location locate_in(const View &view, const Vec4 *points, int count, float w)
{
   using V = typename L::V;

   const Vec4 missing = {0, 0, 0, w};
   const auto load = [&](int i)
                        HWY_ATTR { return L::load(points + i) + L::repeat(missing.data()); };
   const auto largest = [](V v) HWY_ATTR {
      if constexpr (L::points == 1)
         return v;
      else
         return largest_point(v);
   };

   Location location = {true, 0};
   for (int group = 0; group < view.groups; group += 2) {
      /* The last vector may overlap the one before. */
      const V last = load(count - L::points);
      const V a = distances<L>(view.planes[group], last),
              b = distances<L>(view.planes[group + 1], last);
      Range<L> first = {a, a}, second = {b, b};
      V size = L::abs(last), finite = last * L::all(0);
      for (int i = 0; i < count - L::points; i += L::points) {
         const V p = load(i);
         first.add(distances<L>(view.planes[group], p));
         second.add(distances<L>(view.planes[group + 1], p));
         size = L::max(size, L::abs(p));
         finite = finite * p;
      }
      if (!L::all_true(L::greater(L::all(1), finite)))
         return {false, 0};

      /* An overflow makes the margin infinite, and then nothing is certain. */
      const auto judge = [&](const Range<L> &range, int index) HWY_ATTR {
         const Single::V limit =
            distances<Single>(view.sizes[index], largest(size)) * Single::all(-View::rounding);
         location.inside &=
            Single::all_true(Single::greater(limit, largest(L::all(0) - range.least)));
         location.outside |= Single::first_bits(Single::greater(limit, largest(range.most)))
                             << 4 * index;
      };
      judge(first, group);
      judge(second, group + 1);
   }
   return location;
}

inline bool box_is_inside(const View &view, const Vec4 *points, int count)
{
   if (count < Wide::points)
      return locate_in<Single>(view, points, count, 0).inside;

   const Wide::V last = Wide::load(points + count - Wide::points);
   Range<Wide> box = {last, last};
   Wide::V sum = last; /* to notice a NaN */
   for (int i = 0; i < count - Wide::points; i += Wide::points) {
      box.add(Wide::load(points + i));
      sum = sum + Wide::load(points + i);
   }
   if (!Wide::all_true(Wide::greater(Wide::all(INFINITY), Wide::abs(sum))))
      return false;

   const Single::V high = largest_point(box.most);
   const Single::V low = Single::all(0) - largest_point(Wide::all(0) - box.least);
   const Single::V size = Single::max(Single::abs(low), Single::abs(high));
   Vec4 lows, highs;
   Single::store(low, &lows);
   Single::store(high, &highs);

   for (int group = 0; group < view.groups; group++) {
      Single::V least = Single::all(0);
      for (int c = 0; c < 4; c++) {
         const Single::V factor = Single::load(&view.planes[group][c]);
         least = least + Single::min(factor * Single::all(lows[c]), factor * Single::all(highs[c]));
      }
      const Single::V margin =
         distances<Single>(view.sizes[group], size) * Single::all(View::rounding);
      if (!Single::all_true(Single::greater(least, margin)))
         return false;
   }
   return true;
}

inline Location locate(const View &view, const Vec4 *points, int count, float w)
{
   if (count < Wide::points)
      return locate_in<Single>(view, points, count, w);
   return locate_in<Wide>(view, points, count, w);
}

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
