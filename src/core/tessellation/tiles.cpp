/* SPDX-License-Identifier: MIT */
#include "tiles.h"

#include <numeric>

namespace evaluators {
namespace {

/* `count` pairs: (first, first + gap), then the same `step` further, and so on. */
uint16_t *write_pairs(uint16_t *indices, int first, int gap, int step, int count)
{
   for (int k = 0; k < count; k++) {
      *indices++ = uint16_t(first + k * step);
      *indices++ = uint16_t(first + k * step + gap);
   }
   return indices;
}

} // namespace

void Shape::write_indices(int first_vertex, uint16_t *indices) const
{
   if (pattern == Pattern::in_order)
      std::iota(indices, indices + vertex_count(), uint16_t(first_vertex));

   if (pattern == Pattern::rows || pattern == Pattern::rows_and_columns) {
      for (int j = 0; j < height; j++)
         indices = write_pairs(indices, first_vertex + j * width, 1, 1, width - 1);
   }

   if (pattern == Pattern::columns || pattern == Pattern::rows_and_columns) {
      for (int i = 0; i < width; i++)
         indices = write_pairs(indices, first_vertex + i, width, width, height - 1);
   }

   if (pattern == Pattern::quads) {
      for (int j = 0; j + 1 < height; j++) {
         const int first = first_vertex + j * width;
         indices = std::fill_n(indices, strip_padding, uint16_t(first));
         indices = write_pairs(indices, first, width, 1, width);
         indices = std::fill_n(indices, strip_padding, uint16_t(first + 2 * width - 1));
      }
   }

   if (pattern == Pattern::line_loop)
      write_pairs(write_pairs(indices, first_vertex, 1, 1, width - 1), first_vertex + width - 1,
                  1 - width, 0, 1);

   /* Section 10.1: every triangle has the winding of the first, and its newest vertex last. */
   if (pattern == Pattern::triangle_strip || pattern == Pattern::triangle_fan) {
      const bool fan = pattern == Pattern::triangle_fan;
      for (int k = 0; k + 2 < width; k++) {
         *indices++ = uint16_t(first_vertex + (fan ? 0 : k + k % 2));
         *indices++ = uint16_t(first_vertex + k + 1 - (fan ? 0 : k % 2));
         *indices++ = uint16_t(first_vertex + k + 2);
      }
   }
}

} // namespace evaluators
