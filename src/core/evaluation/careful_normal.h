#pragma once

#include "basis.h"
#include "map.h"

namespace evaluators {

/* The unit normal of a surface where the kernels cannot resolve it. Where the tangents vanish or
 * are parallel, it is the limit from inside the patch. It is (0, 0, 0) for a patch without area,
 * and for input that is not finite.
 */
Vec4 careful_normal(const Map &map, Parameter u, Parameter v);

} // namespace evaluators
