/* Compares two pictures, and keeps them if they differ. */
#pragma once

#include "image.h"

namespace suite {

/* Pixels in which some channel differs by more than `tolerance` of 255. */
int count_different_pixels(const headless::Image &a, const headless::Image &b, int tolerance = 0);

/* Pixels that are not (0, 0, 0, 0). */
int count_drawn_pixels(const headless::Image &image);

/* Says how two pictures differ. If EVALUATORS_PICTURES names a folder, the subtest's first such
 * pair goes there, under its name with -expected.png, -actual.png and -difference.png.
 */
std::string save_difference(const headless::Image &expected, const headless::Image &actual,
                            int tolerance = 0);

} // namespace suite
