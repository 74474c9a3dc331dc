/* The draws that give a batch's primitives. The fewer, the faster: Gallium's draw module makes a
 * whole pass for each.
 */
#pragma once

#include "module.h"
#include "release.h"

namespace evaluators {

void draw_primitives(const gl_context *ctx, const DrawScope &scope, const Driver &driver,
                     Module &module);

} // namespace evaluators
