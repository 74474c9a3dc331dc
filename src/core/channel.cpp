#include "channel.h"

#include "careful_normal.h"

#include <algorithm>

namespace evaluators {
namespace {

bool is_unresolved(const Vec4 &normal)
{
   return std::find(normal.begin(), normal.end(), unresolved) != normal.end();
}

} // namespace

void Channel::bind(const Kernels &kernels, const Map *map, Tangents *tangents)
{
   kernels_ = &kernels;
   map_ = map;
   auto_normal_ = map && tangents;
   /* With order 1 there is no derivative to run the kernels on. */
   tangents_ = auto_normal_ && map->u.order > 1 && map->v.order > 1 ? tangents : nullptr;
   differentiated_ = false;
   columns_.clear();
   rows_.clear();
}

const Tangents *Channel::tangents()
{
   if (tangents_ && !differentiated_) {
      kernels_->differentiate(*map_, *tangents_);
      differentiated_ = true;
   }
   return tangents_;
}

void Channel::evaluate_point(Parameter u, Parameter v, Vec4 &value, Vec4 &normal)
{
   const Map &map = *map_;
   const Row &row = rows_.get(v, [&](Row &fresh) {
      Terms terms;
      write_terms(map.v.order, v, terms.data(), 1);
      kernels_->reduce(map, tangents(), terms.data(), fresh);
   });
   const Terms &terms =
      columns_.get(u, [&](Terms &fresh) { write_terms(map.u.order, u, fresh.data(), 1); });

   const bool resolved =
      kernels_->evaluate_point(map, row, terms.data(), value, tangents_ ? &normal : nullptr);
   if (auto_normal_ && !(tangents_ && resolved))
      normal = careful_normal(map, u, v);
}

void Channel::evaluate_grid(const Grid &grid, Span u, Span v, Vec4 *values, Vec4 *normals)
{
   const Map &map = *map_;
   const int64_t width = SampleTable::capacity(map.u.order);
   const int64_t height = SampleTable::capacity(map.v.order);
   bool resolved = true;

   /* One block, unless the tables are too short. Blocks go from right to left because the last
    * vector of a row spills onto the start of the next.
    */
   for (int64_t j = 0; j < v.count; j += height) {
      const Samples rows =
         v_table_.get(map.v, grid.v, v.first + j, int(std::min(height, v.count - j)));
      for (int64_t i = u.count > width ? (u.count - 1) / width * width : 0; i >= 0; i -= width) {
         const Samples columns =
            u_table_.get(map.u, grid.u, u.first + i, int(std::min(width, u.count - i)));
         const ptrdiff_t at = j * u.count + i;
         resolved &= kernels_->evaluate_rows(map, tangents(), columns, rows, values + at,
                                             tangents_ ? normals + at : nullptr, u.count);
      }
   }

   if (auto_normal_ && !(tangents_ && resolved))
      resolve_normals(grid, u, v, normals);
}

void Channel::resolve_normals(const Grid &grid, Span u, Span v, Vec4 *normals) const
{
   const GridParameters columns(map_->u, grid.u);
   const GridParameters rows(map_->v, grid.v);
   for (int64_t j = 0; j < v.count; j++) {
      for (int64_t i = 0; i < u.count; i++, normals++) {
         if (!tangents_ || is_unresolved(*normals))
            *normals = careful_normal(*map_, columns.at(u.first + i), rows.at(v.first + j));
      }
   }
}

} // namespace evaluators
