/* Evaluates one enabled map, and keeps what the next point or patch is likely to need again. */
#pragma once

#include "kernels.h"
#include "same_bits.h"

namespace evaluators {

/* The last two values, by parameter: strips alternate between two rows or two columns. */
template <typename T>
class RecentPair {
public:
   void clear() { valid_ = {}; }

   template <class Compute>
   const T &get(Parameter at, const Compute &compute)
   {
      for (const int slot : {0, 1}) {
         if (valid_[slot] && same_bits(keys_[slot], at)) {
            newest_ = slot;
            return values_[slot];
         }
      }
      newest_ ^= 1;
      valid_[newest_] = true;
      keys_[newest_] = at;
      compute(values_[newest_]);
      return values_[newest_];
   }

private:
   std::array<bool, 2> valid_{};
   int newest_ = 0;
   std::array<Parameter, 2> keys_;
   std::array<T, 2> values_;
};

class Channel {
public:
   /* Call again when the map changes. `tangents` is room for automatic normals, or null. */
   void bind(const Kernels &kernels, const Map *map, Tangents *tangents);

   [[nodiscard]] const Map *map() const { return map_; }

   /* `normal` and `normals` are written only if the channel has automatic normals. */
   void evaluate_point(Parameter u, Parameter v, Vec4 &value, Vec4 &normal);
   void evaluate_grid(const Grid &grid, Span u, Span v, Vec4 *values, Vec4 *normals);

private:
   using Terms = std::array<float, term_count(max_order)>;

   const Tangents *tangents();
   void resolve_normals(const Grid &grid, Span u, Span v, Vec4 *normals) const;

   const Kernels *kernels_ = nullptr;
   const Map *map_ = nullptr;
   Tangents *tangents_ = nullptr;
   bool differentiated_ = false;
   bool auto_normal_ = false;

   RecentPair<Terms> columns_;
   RecentPair<Row> rows_;
   SampleTable u_table_, v_table_;
};

} // namespace evaluators
