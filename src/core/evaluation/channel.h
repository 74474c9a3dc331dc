/* SPDX-License-Identifier: MIT */
/* Evaluates one enabled map, and keeps what the next point or patch is likely to need again. */
#pragma once

#include "careful_normal.h"
#include "kernels.h"

namespace evaluators {

/* Where a single point lies along one axis: at a coordinate, or at an index of a grid. */
struct Place {
   GridAxis grid; /* for a coordinate: no segments, and `first` is its value */
   int index;

   static Place of(float coordinate) { return {{0, coordinate, 0}, 0}; }

   static Place of(const Places &all, int k)
   {
      return all.grid ? Place{*all.grid, int(all.values[k])} : of(float(all.values[k]));
   }

   [[nodiscard]] Parameter in(const MapAxis &map) const
   {
      return grid.segments ? GridParameters(map, grid).at(index) : parameter_at(map, grid.first);
   }

   bool operator==(const Place &other) const
   {
      return index == other.index && same_axis(grid, other.grid);
   }
};

/* The last two values, by place: strips alternate between two rows or two columns. */
template <typename T>
class RecentPair {
public:
   /* No place has a negative number of segments. */
   void clear() { keys_[0].grid.segments = keys_[1].grid.segments = -1; }

   /* Null if it is not here. */
   const T *find(Place at)
   {
      for (const int slot : {0, 1}) {
         if (keys_[slot] == at) {
            newest_ = slot;
            return &values_[slot];
         }
      }
      return nullptr;
   }

   /* Room for a new value, in place of the older. */
   T &replace(Place at)
   {
      newest_ ^= 1;
      keys_[newest_] = at;
      return values_[newest_];
   }

private:
   int newest_ = 0;
   std::array<Place, 2> keys_{};
   std::array<T, 2> values_;
};

/* Some points along one axis of a grid. */
struct GridSpan {
   const GridAxis &axis;
   Span span;
};

/* What automatic normals need besides the map. Only one channel has them at a time. */
struct NormalState {
   Tangents tangents;
   CarefulNormals careful;
};

class Channel {
public:
   /* Call again when the map changes. `normals` is null without automatic normals. All work is left
    * to the first point, since a patch may not be seen, or its normals not be used.
    */
   void bind(const Kernels &kernels, const Map *map, NormalState *normals)
   {
      set_ = &kernels;
      map_ = map;
      normals_ = normals;
      readiness_ = Readiness::none;
   }

   [[nodiscard]] const Map *map() const { return map_; }
   [[nodiscard]] bool has_normals() const { return normals_; }

   /* Normals are written only if the channel has automatic ones, and the pointer is not null. */
   void evaluate_point(Place u, Place v, Vec4 &value, Vec4 *normal)
   {
      prepare(normal);
      if (kernels_->evaluate_curve && !all_careful_)
         return kernels_->evaluate_curve(*map_, u.in(map_->u), value);

      const Row *row = rows_.find(v);
      if (!row)
         row = &add_row(v);
      const Terms *terms = columns_.find(u);
      if (!terms)
         terms = &add_column(u);

      const bool resolved =
         kernels_->evaluate_point(*map_, tangents_, *row, terms->data(), value, normal);
      if (normal && (!resolved || all_careful_))
         *normal = normals_->careful.at(u.in(map_->u), v.in(map_->v));
   }

   void evaluate_grid(GridSpan u, GridSpan v, Vec4 *values, Vec4 *normals)
   {
      prepare(normals);
      const bool fits =
         u.span.count <= SampleTable::least_capacity && v.span.count <= SampleTable::least_capacity;
      const bool resolved = fits ? evaluate_block(u, v, values, normals, u.span.count)
                                 : evaluate_blocks(u, v, values, normals);
      if (!resolved || all_careful_)
         resolve_normals(u, v, normals);
   }

   void evaluate_scattered(Places u, Places v, int count, Vec4 *values, Vec4 *normals);

private:
   using Terms = std::array<float, term_count(max_order)>;
   enum class Readiness : uint8_t { none, for_values, for_normals };

   void prepare(bool wants_normals)
   {
      const bool normals = wants_normals && normals_;
      const Readiness wanted = normals ? Readiness::for_normals : Readiness::for_values;
      if (readiness_ == wanted)
         return;

      readiness_ = wanted;
      /* With order 1 there is no derivative to run the kernels on. */
      all_careful_ = normals && (map_->u.order == 1 || map_->v.order == 1);
      tangents_ = normals && !all_careful_ ? &normals_->tangents : nullptr;
      kernels_ = set_->for_map(*map_, tangents_);
      if (tangents_)
         kernels_->differentiate(*map_, *tangents_);
      if (normals)
         normals_->careful.bind(*map_);
      columns_.clear();
      rows_.clear();
   }

   const Terms &add_column(Place u)
   {
      Terms &terms = columns_.replace(u);
      write_terms(map_->u.order, u.in(map_->u), terms.data(), 1);
      return terms;
   }

   const Row &add_row(Place v)
   {
      Terms terms;
      write_terms(map_->v.order, v.in(map_->v), terms.data(), 1);
      Row &row = rows_.replace(v);
      kernels_->reduce(*map_, tangents_, terms.data(), row);
      return row;
   }

   /* As many points as the tables hold. The result is that of MapKernels::evaluate_rows. */
   bool evaluate_block(GridSpan u, GridSpan v, Vec4 *values, Vec4 *normals, ptrdiff_t pitch)
   {
      const Samples columns = u_table_.get(map_->u, u.axis, u.span.first, int(u.span.count));
      const Samples rows = v_table_.get(map_->v, v.axis, v.span.first, int(v.span.count));
      return kernels_->evaluate_rows(*map_, tangents_, columns, rows, values, normals, pitch);
   }

   bool evaluate_blocks(GridSpan u, GridSpan v, Vec4 *values, Vec4 *normals);
   void resolve_normals(GridSpan u, GridSpan v, Vec4 *normals) const;

   RecentPair<Row> rows_;
   const Kernels *set_ = nullptr;
   const Map *map_ = nullptr;
   NormalState *normals_ = nullptr;

   Readiness readiness_ = Readiness::none;
   const MapKernels *kernels_ = nullptr;
   Tangents *tangents_ = nullptr;
   bool all_careful_ = false; /* automatic normals that the kernels cannot give */

   RecentPair<Terms> columns_;
   SampleTable u_table_, v_table_;
   ScatteredTerms scattered_terms_;
};

} // namespace evaluators
