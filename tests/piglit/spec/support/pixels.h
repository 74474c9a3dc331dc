/* What stands in for feedback mode on a driver where that does not work. */
#pragma once

#include "observe.h"

namespace spec {

/* What the calls draw in the view of observe(). */
headless::Image overview(const Draw &draw);

/* The x and y of each pixel of an overview that was drawn. */
Floats drawn_places(const headless::Image &overview);

/* Whether each drawn pixel of either has one in the other, at most a pixel away. */
bool look_alike(const headless::Image &a, const headless::Image &b, bool with_colours);

/* The point that the calls draw near (x, y). They are made many times, each time with a closer view
 * of one value. Pixels show only x / w, so w is given as 1. The position is empty
 * if there is no point.
 */
Vertex measure(const Draw &draw, float x, float y, bool with_tex_coord);

/* Which pixels of a row the calls' points fall into, in a view that is so close to `x` that
 * neighbouring floats part.
 */
Floats x_near(const Draw &draw, float x);

} // namespace spec
