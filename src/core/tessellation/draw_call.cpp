/* SPDX-License-Identifier: MIT */
#include "draw_call.h"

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
   case Primitive::triangle_strip:
   case Primitive::quad_strip:
      return count >= 4 && count % 2 == 0;
   default:
      return false;
   }
}

const char *broken_rule(const DrawCall &call, const DrawRange &draw, const DrawLimits &limits,
                        int vertex_count)
{
   const int count = int(draw.count);
   if (!holds_whole_primitives(call.primitive, draw.count))
      return "a draw holds whole primitives, and at least one";
   if (count > limits.longest_draw(call.primitive))
      return "a draw is no longer than the driver takes";
   if (draw.index_bias && !limits.is_draw_module)
      return "there is no index bias, which some GPUs ignore, and others take from the first draw";
   if (draw.index_bias != call.draws[0].index_bias && !call.index_bias_varies)
      return "index_bias_varies is set if it does";

   int least = int(draw.start), most = least + count - 1;
   if (call.indices) {
      const uint16_t *indices = call.indices + draw.start;
      least = *std::min_element(indices, indices + count);
      most = *std::max_element(indices, indices + count);
   }
   if (least < call.min_index || most > call.max_index)
      return "every index is within min_index and max_index";
   if (draw.index_bias < 0 || most + draw.index_bias >= vertex_count)
      return "every index names a vertex of the batch";

   /* Any other driver may read the whole range. The draw module reads it only for a draw that has
    * at least as many indices.
    */
   const bool reads_range = !limits.is_draw_module || call.max_index - call.min_index < count;
   if (reads_range && call.max_index + draw.index_bias >= vertex_count)
      return "the range of indices lies within the arrays";
   return nullptr;
}

} // namespace

const char *broken_rule(const DrawCall &call, const DrawLimits &limits, int vertex_count)
{
   if (call.draw_count < 1)
      return "a call has a draw";
   for (int k = 0; k < call.draw_count; k++) {
      if (k && !limits.is_draw_module &&
          call.draws[k].start < call.draws[k - 1].start + call.draws[k - 1].count)
         return "a call's ranges ascend, so that its indices can be uploaded as one";
      if (const char *rule = broken_rule(call, call.draws[k], limits, vertex_count))
         return rule;
   }
   return nullptr;
}

} // namespace evaluators
