#include "contract.h"

#include "mesa_headers.h"

#include <algorithm>

namespace evaluators {
namespace {

bool holds_whole_primitives(Primitive primitive, unsigned count)
{
   switch (primitive) {
   case Primitive::points:
      return count >= 1;
   case Primitive::lines:
      return count >= 2 && count % 2 == 0;
   case Primitive::line_strip:
      return count >= 2;
   case Primitive::triangles:
      return count >= 3 && count % 3 == 0;
   case Primitive::quads:
      return count >= 4 && count % 4 == 0;
   case Primitive::quad_strip:
      return count >= 4 && count % 2 == 0;
   default:
      return false;
   }
}

const char *broken_rule(const Driver &driver, const DrawCall &call,
                        const pipe_draw_start_count_bias &draw)
{
   const pipe_draw_info &info = call.info;
   if (!holds_whole_primitives(Primitive(info.mode), draw.count))
      return "a draw holds whole primitives, and at least one";
   if (draw.count > driver.longest_draw(Primitive(info.mode)))
      return "a draw is no longer than the driver takes";
   if (draw.index_bias && !driver.is_software)
      return "there is no index bias, which some GPUs ignore, and others take from the first draw";
   if (draw.index_bias != call.draws[0].index_bias && !info.index_bias_varies)
      return "index_bias_varies is set if it does";

   unsigned least = draw.start, most = draw.start + draw.count - 1;
   if (info.index_size) {
      const uint16_t *indices = static_cast<const uint16_t *>(info.index.user) + draw.start;
      least = *std::min_element(indices, indices + draw.count);
      most = *std::max_element(indices, indices + draw.count);
   }
   if (least < info.min_index || most > info.max_index)
      return "every index is within min_index and max_index";
   if (draw.index_bias < 0 || int(most) + draw.index_bias >= call.vertex_count)
      return "every index names a vertex of the batch";

   /* Any other driver may read the whole range. The draw module reads it only for a draw that has
    * at least as many indices.
    */
   const bool reads_range = !driver.is_software || info.max_index - info.min_index < draw.count;
   if (reads_range && int(info.max_index) + draw.index_bias >= call.vertex_count)
      return "the range of indices lies within the arrays";
   return nullptr;
}

} // namespace

const char *broken_rule(const Driver &driver, const DrawCall &call)
{
   const pipe_draw_info &info = call.info;
   if (call.draw_count < 1 || info.instance_count != 1 || !info.index_bounds_valid)
      return "a call has a draw, one instance, and the bounds that user memory needs";
   if (info.index_size && (info.index_size != sizeof(uint16_t) || !info.has_user_indices))
      return "indices have 16 bits, and are user memory";
   if (info.primitive_restart)
      return "there is no primitive restart, which many drivers lack";

   for (int k = 0; k < call.draw_count; k++) {
      if (const char *rule = broken_rule(driver, call, call.draws[k]))
         return rule;
   }
   return nullptr;
}

} // namespace evaluators
