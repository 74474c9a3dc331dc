/* SPDX-License-Identifier: MIT */
/* From scaled tangents to unit normals, for Highway's current target. This is a pass of its own, on
 * transposed vectors, so that one square root serves a whole vector of points.
 */
#if defined(EVALUATORS_NORMALS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef EVALUATORS_NORMALS_INL_H
#undef EVALUATORS_NORMALS_INL_H
#else
#define EVALUATORS_NORMALS_INL_H
#endif

#include "kernels.h"
#include "lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace evaluators::HWY_NAMESPACE {

/* Takes and gives four vectors of points. Clears `all_resolved` in some lane if any is not. */
template <class L>
HWY_INLINE typename L::Four unit_normals(const typename L::Four &u_tangents,
                                         const typename L::Four &v_tangents, float doubt,
                                         typename L::Mask &all_resolved)
{
   using V = typename L::V;

   const auto [ux, uy, uz, uw] = L::transpose(u_tangents);
   const auto [vx, vy, vz, vw] = L::transpose(v_tangents);
   const V x = uy * vz - uz * vy, y = uz * vx - ux * vz, z = ux * vy - uy * vx;
   const V square = (x * x + y * y) + z * z;
   const V sizes = ((ux * ux + uy * uy) + uz * uz) + ((vx * vx + vy * vy) + vz * vz);

   const auto resolved = L::greater(square, sizes * L::all(doubt));
   all_resolved = L::both(all_resolved, resolved);
   const V zero = L::all(0), one = L::all(1), length = L::sqrt(L::select(resolved, square, one));
   /* Adding zero turns -0 into 0. */
   return L::transpose({x / length + zero, y / length + zero, z / length + zero,
                        L::select(resolved, one, L::all(unresolved))});
}

/* Collects the tangents of consecutive points, and writes their normals with up to array_slack
 * more.
 */
class NormalWriter {
public:
   HWY_INLINE NormalWriter(const Tangents *tangents, Vec4 *normals)
      : resolved_(Wide::always()), tangents_(tangents), next_(normals)
   {
   }

   /* Only the first `count` points of the vectors are kept. */
   HWY_INLINE void add(Wide::V u_tangent, Wide::V v_tangent, ptrdiff_t count)
   {
      Wide::store(u_tangent, &u_[count_]);
      Wide::store(v_tangent, &v_[count_]);
      count_ += std::min<ptrdiff_t>(count, Wide::points);
      if (count_ > capacity - Wide::points)
         flush();
   }

   /* Writes what it has, and goes on after a gap. */
   HWY_INLINE void skip(ptrdiff_t gap)
   {
      flush();
      next_ += gap;
   }

   /* Returns whether all were resolved. */
   HWY_INLINE bool finish()
   {
      flush();
      return Wide::all_true(resolved_);
   }

private:
   static constexpr ptrdiff_t capacity = 64, step = Wide::points;
   using Points = std::array<Vec4, capacity + array_slack + 1>;

   HWY_INLINE void flush()
   {
      if (!count_)
         return;

      /* Unused lanes and vectors repeat the last, so they raise no flag that it does not. */
      const ptrdiff_t last = (count_ - 1) / step * step;
      for (ptrdiff_t k = count_; k < last + step; k++) {
         u_[k] = u_[k - 1];
         v_[k] = v_[k - 1];
      }

      for (ptrdiff_t i = 0; i <= last; i += 4 * step) {
         const auto at = [&](ptrdiff_t k) { return std::min(i + k * step, last); };
         const auto load = [&](const Points &from) HWY_ATTR {
            return Wide::Four{Wide::load(&from[i]), Wide::load(&from[at(1)]),
                              Wide::load(&from[at(2)]), Wide::load(&from[at(3)])};
         };
         const auto [a, b, c, d] =
            unit_normals<Wide>(load(u_), load(v_), tangents_->doubt, resolved_);
         Wide::store(a, next_ + i);
         Wide::store(b, next_ + at(1));
         Wide::store(c, next_ + at(2));
         Wide::store(d, next_ + at(3));
      }
      next_ += count_;
      count_ = 0;
   }

   alignas(64) Points u_, v_;
   Wide::Mask resolved_;
   const Tangents *tangents_;
   Vec4 *next_;
   ptrdiff_t count_ = 0;
};

} // namespace evaluators::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
