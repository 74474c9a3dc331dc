/* SPDX-License-Identifier: MIT */
#include "channel.h"

#include <algorithm>

namespace evaluators {
namespace {

bool is_unresolved(const Vec4 &normal)
{
   return normal[3] == unresolved;
}

} // namespace

bool Channel::evaluate_blocks(GridSpan u, GridSpan v, Vec4 *values, Vec4 *normals)
{
   const int64_t width = SampleTable::capacity(map_->u.order);
   const int64_t height = SampleTable::capacity(map_->v.order);
   const auto part = [](GridSpan all, int64_t start, int64_t most) {
      return GridSpan{all.axis, {all.span.first + start, std::min(most, all.span.count - start)}};
   };

   /* From right to left, because the last vector of a row spills onto the start of the next. */
   bool resolved = true;
   for (int64_t j = 0; j < v.span.count; j += height) {
      for (int64_t i = (u.span.count - 1) / width * width; i >= 0; i -= width) {
         const ptrdiff_t at = j * u.span.count + i;
         resolved &= evaluate_block(part(u, i, width), part(v, j, height), values + at,
                                    tangents_ ? normals + at : nullptr, u.span.count);
      }
   }
   return resolved;
}

void Channel::resolve_normals(GridSpan u, GridSpan v, Vec4 *normals) const
{
   const GridParameters columns(map_->u, u.axis);
   const GridParameters rows(map_->v, v.axis);
   CarefulNormals &careful = normals_->careful;
   for (int64_t j = 0; j < v.span.count; j++, normals += u.span.count) {
      if (!all_careful_ && std::none_of(normals, normals + u.span.count, is_unresolved))
         continue;
      const Parameter row = rows.at(v.span.first + j);
      for (int64_t i = 0; i < u.span.count; i++) {
         if (all_careful_ || is_unresolved(normals[i]))
            normals[i] = careful.all_none() ? CarefulNormals::none
                                            : careful.at(columns.at(u.span.first + i), row);
      }
   }
}

void Channel::evaluate_scattered(Places u, Places v, int count, Vec4 *values, Vec4 *normals)
{
   prepare(normals);

   /* In a large net, sharing rows between neighbouring points saves more than vectors do. */
   if (all_careful_ || (map_->v.order > 4 && map_->u.order * map_->v.order > 24)) {
      for (int k = 0; k < count; k++)
         evaluate_point(Place::of(u, k), Place::of(v, k), values[k],
                        normals ? normals + k : nullptr);
      return;
   }

   for (int first = 0; first < count; first += most_scattered) {
      const int end = std::min(count, first + most_scattered);
      if (kernels_->evaluate_scattered(*map_, tangents_, {u.grid, u.values + first},
                                       {v.grid, v.values + first}, end - first, scattered_terms_,
                                       values + first, tangents_ ? normals + first : nullptr))
         continue;
      for (int k = first; k < end; k++) {
         if (is_unresolved(normals[k]))
            normals[k] =
               normals_->careful.at(Place::of(u, k).in(map_->u), Place::of(v, k).in(map_->v));
      }
   }
}

} // namespace evaluators
