#include "channel.h"

#include <algorithm>

namespace evaluators {
namespace {

bool is_unresolved(const Vec4 &normal)
{
   return std::find(normal.begin(), normal.end(), unresolved) != normal.end();
}

} // namespace

const Tangents *Channel::tangents()
{
   if (tangents_ && !differentiated_) {
      kernels_->differentiate(*map_, *tangents_);
      differentiated_ = true;
   }
   return tangents_;
}

const Row &Channel::add_row(Parameter v)
{
   Terms terms;
   write_terms(map_->v.order, v, terms.data(), 1);
   Row &row = rows_.replace(v);
   kernels_->reduce(*map_, tangents(), terms.data(), row);
   return row;
}

void Channel::evaluate_grid(const Grid &grid, Span u, Span v, Vec4 *values, Vec4 *normals)
{
   const Map &map = *map_;
   const int64_t width = SampleTable::capacity(map.u.order);
   const int64_t height = SampleTable::capacity(map.v.order);
   bool resolved = !all_careful_;

   const auto block = [&](int64_t i, int64_t j) {
      const Samples columns =
         u_table_.get(map.u, grid.u, u.first + i, int(std::min(width, u.count - i)));
      const Samples rows =
         v_table_.get(map.v, grid.v, v.first + j, int(std::min(height, v.count - j)));
      const ptrdiff_t at = j * u.count + i;
      resolved &= kernels_->evaluate_rows(map, tangents(), columns, rows, values + at,
                                          tangents_ ? normals + at : nullptr, u.count);
   };

   if (u.count <= width && v.count <= height) {
      block(0, 0);
   } else {
      /* From right to left, because the last vector of a row spills onto the start of the next. */
      for (int64_t j = 0; j < v.count; j += height) {
         for (int64_t i = (u.count - 1) / width * width; i >= 0; i -= width)
            block(i, j);
      }
   }

   if (!resolved)
      resolve_normals(grid, u, v, normals);
}

void Channel::resolve_normals(const Grid &grid, Span u, Span v, Vec4 *normals) const
{
   const GridParameters columns(map_->u, grid.u);
   const GridParameters rows(map_->v, grid.v);
   for (int64_t j = 0; j < v.count; j++) {
      for (int64_t i = 0; i < u.count; i++, normals++) {
         if (all_careful_ || is_unresolved(*normals))
            *normals = careful_normal(*map_, columns.at(u.first + i), rows.at(v.first + j));
      }
   }
}

} // namespace evaluators
