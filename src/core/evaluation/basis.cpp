/* SPDX-License-Identifier: MIT */
#include "basis.h"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace evaluators {
namespace {

/* Order is 0 for any order, or a constant that unrolls the loops. */
template <int Order>
void write_terms_of(int any_order, const Parameter &at, float *terms, ptrdiff_t pitch)
{
   const int order = Order ? Order : any_order;
   const Powers powers(order, at);

   /* Most samples lie well inside the domain, where no weight is tiny and their gain is 1. */
   if (Order && at.t > 0x1p-16 && at.s > 0x1p-16 && at.t + at.s < 2) {
      for (int k = 0; k < order; k++)
         terms[k * pitch] = float(powers.weight(order - 1, k));
      for (int k = 0; k < order - 1; k++)
         terms[(order + k) * pitch] = float(powers.weight(order - 2, k));
      terms[(2 * order - 1) * pitch] = 1;
      return;
   }

   double gain = 0;
   for (int k = 0; k < order; k++) {
      const double weight = powers.weight(order - 1, k);
      gain += std::abs(weight);
      terms[k * pitch] = round_weight(weight);
   }

   const bool tame = gain < most_gain;
   for (int k = 0; k < order - 1; k++)
      terms[(order + k) * pitch] = tame ? round_weight(powers.weight(order - 2, k)) : 0;
   terms[(2 * order - 1) * pitch] = tame ? 1 : 0;
}

} // namespace

void write_terms(int order, const Parameter &at, float *terms, ptrdiff_t pitch)
{
   static constexpr std::array writers = {write_terms_of<0>, write_terms_of<1>, write_terms_of<2>,
                                          write_terms_of<3>, write_terms_of<4>};
   writers[order < int(writers.size()) ? order : 0](order, at, terms, pitch);
}

void SampleTable::fill(const MapAxis &map, const GridAxis &grid, int64_t first, int count)
{
   assert(count > 0 && count <= capacity(map.order));

   /* What is here stays if the new samples continue it. */
   if (!holds(map, grid) || first < first_ || first > first_ + count_ ||
       first + count - first_ > capacity(map.order)) {
      map_ = map;
      grid_ = grid;
      first_ = first;
      count_ = 0;
   }

   const int pitch = pitches[map.order];
   const GridParameters parameters(map, grid);
   for (; first_ + count_ < first + count; count_++)
      write_terms(map.order, parameters.at(first_ + count_), &terms_[count_], pitch);

   /* Unused lanes repeat the last sample, so they raise no flag that it does not. */
   for (int k = 0; k < term_count(map.order); k++) {
      float *last = &terms_[k * pitch + count_ - 1];
      std::fill_n(last + 1, array_slack, *last);
   }
}

} // namespace evaluators
