/* SPDX-License-Identifier: MIT */
#include "view.h"

#include <cassert>
#include <cmath>

namespace evaluators {

void View::set(const Vec4 *clip_planes, int count, const float *matrix)
{
   assert(count > 0 && count <= most_planes);

   groups = (count + 7) / 8 * 2;
   for (int group = 0; group < groups; group++) {
      /* Unused places repeat the first plane. */
      const auto plane = [&](int k) {
         return clip_planes[4 * group + k < count ? 4 * group + k : 0];
      };
      std::array<Four, 4> given, given_sizes;
      for (int row = 0; row < 4; row++) {
         given[row] = Four{plane(0)[row], plane(1)[row], plane(2)[row], plane(3)[row]};
         given_sizes[row] = given[row] < 0 ? -given[row] : given[row];
      }

      for (int c = 0; c < 4; c++) {
         Four sum{}, size{};
         for (int row = 0; row < 4; row++) {
            sum += given[row] * matrix[4 * c + row];
            size += given_sizes[row] * std::abs(matrix[4 * c + row]);
         }
         planes[group][c] = {sum[0], sum[1], sum[2], sum[3]};
         sizes[group][c] = {size[0], size[1], size[2], size[3]};
      }
   }
}

} // namespace evaluators
