#include "channel.h"

#include <algorithm>

namespace evaluators {
namespace {

bool is_unresolved(const Vec4 &normal)
{
   return std::find(normal.begin(), normal.end(), unresolved) != normal.end();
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
   for (int64_t j = 0; j < v.span.count; j++) {
      for (int64_t i = 0; i < u.span.count; i++, normals++) {
         if (all_careful_ || is_unresolved(*normals))
            *normals =
               careful_normal(*map_, columns.at(u.span.first + i), rows.at(v.span.first + j));
      }
   }
}

} // namespace evaluators
