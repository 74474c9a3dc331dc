/* SPDX-License-Identifier: MIT */
/* From a coordinate or a grid index to Bernstein weights.
 *
 * Every formula here is its own mirror image: exchanging the two ends of the domain exchanges t and
 * s, and reverses the weights, bit for bit. Seams between opposite patches rest on that.
 */
#pragma once

#include "evaluators/evaluator.h"
#include "same_bits.h"

#include <cmath>

namespace evaluators {

/* A place in a map's domain: t runs from 0 to 1, and s = 1 - t is computed on its own. Pass it by
 * reference: by value, GCC stores the halves and loads the whole, which has to wait.
 */
struct Parameter {
   double t, s;
};

inline Parameter parameter_at(const MapAxis &map, float u)
{
   const double length = double(map.last) - map.first;
   return {(double(u) - map.first) / length, (double(map.last) - u) / length};
}

/* Field by field, as they were just stored: a wider load would have to wait. */
inline bool same_axis(const GridAxis &a, const GridAxis &b)
{
   return same_bits(a.first, b.first) && a.segments == b.segments && same_bits(a.last, b.last);
}

/* A grid, seen from a map's domain. */
class GridParameters {
public:
   GridParameters(const MapAxis &map, const GridAxis &grid)
      : first_(parameter_at(map, grid.first)), last_(parameter_at(map, grid.last)),
        segments_(grid.segments)
   {
   }

   /* Exact at both ends, and independent of the domain when the grid spans all of it. */
   [[nodiscard]] Parameter at(int64_t index) const
   {
      const double behind = double(index) / segments_;
      const double ahead = (segments_ - double(index)) / segments_;
      return {ahead * first_.t + behind * last_.t, ahead * first_.s + behind * last_.s};
   }

private:
   Parameter first_, last_;
   double segments_;
};

/* Where many points lie along one axis: at coordinates, or at indices of a grid. */
struct Places {
   const GridAxis *grid; /* null for coordinates */
   const double *values;
};

/* binomials[n][k], all exact in double. */
inline constexpr auto binomials = [] {
   std::array<std::array<double, max_order>, max_order> rows{};
   for (int n = 0; n < max_order; n++) {
      rows[n][0] = 1;
      for (int k = 1; k <= n; k++)
         rows[n][k] = rows[n - 1][k - 1] + rows[n - 1][k];
   }
   return rows;
}();

/* The Bernstein polynomials of less than `order` degrees, at one place. */
class Powers {
public:
   Powers(int order, const Parameter &at)
   {
      t_[0] = s_[0] = 1;
      for (int k = 1; k < order; k++) {
         t_[k] = t_[k - 1] * at.t;
         s_[k] = s_[k - 1] * at.s;
      }
   }

   /* The two powers are multiplied first, which is the same for the mirrored weight. */
   [[nodiscard]] double weight(int degree, int k) const
   {
      return binomials[degree][k] * (t_[k] * s_[degree - k]);
   }

private:
   std::array<double, max_order> t_, s_;
};

/* Smaller weights would only bring denormals, which are slow, into the kernels. */
constexpr double least_weight = 0x1p-60;

inline float round_weight(double weight)
{
   return std::abs(weight) < least_weight ? 0 : float(weight);
}

/* The sum of the weights' sizes at which a sample counts as far outside the domain. */
constexpr double most_gain = 64;

/* The terms of a sample are its `order` weights, the `order - 1` of the derivative, and a gate.
 *
 * Far outside the domain, floats would lose the normal to cancellation or overflow. There the
 * derivative's weights and the gate are 0, which makes the kernels leave the normal unresolved.
 * Elsewhere the gate is 1.
 */
constexpr int term_count(int order)
{
   return 2 * order;
}

/* Writes term k of one sample to terms[k * pitch]. */
void write_terms(int order, const Parameter &at, float *terms, ptrdiff_t pitch);

/* Samples along one axis: term k of sample i is terms[k * SampleTable::pitch(order) + i]. */
struct Samples {
   const float *terms;
   ptrdiff_t count;
};

/* The samples of the last grid that was used along one axis. Neighbouring patches, and the rows of
 * a large mesh, mostly find theirs here.
 */
class SampleTable {
public:
   static constexpr int pitch(int order) { return pitches[order]; }
   /* The most samples that one call may ask for: a whole number of vectors. */
   static int capacity(int order) { return pitches[order] - (array_slack + 1); }
   /* No order has a smaller capacity. */
   static constexpr int least_capacity = 512;

   /* Followed by array_slack more samples, which are harmless to compute with. */
   Samples get(const MapAxis &map, const GridAxis &grid, int64_t first, int count)
   {
      if (!holds(map, grid) || first < first_ || first + count > first_ + count_)
         fill(map, grid, first, count);
      return {&terms_[first - first_], count};
   }

private:
   static constexpr int size = 32 * 1024;

   /* An odd number of cache lines, so that a sample's terms fall into different cache sets. */
   static constexpr auto pitches = [] {
      std::array<int, max_order + 1> all{};
      for (int n = 1; n <= max_order; n++)
         all[n] = ((size / term_count(n) / 16 - 1) | 1) * 16;
      return all;
   }();
   static_assert(pitches[max_order] > least_capacity + array_slack);

   [[nodiscard]] bool holds(const MapAxis &map, const GridAxis &grid) const
   {
      return map.order == map_.order && same_bits(map.first, map_.first) &&
             same_bits(map.last, map_.last) && same_axis(grid, grid_);
   }

   void fill(const MapAxis &map, const GridAxis &grid, int64_t first, int count);

   MapAxis map_;
   GridAxis grid_;
   int64_t first_ = 0;
   int count_ = 0;
   std::array<float, size> terms_;
};

} // namespace evaluators
