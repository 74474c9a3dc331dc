/* The end of the batched route: from a batch to Gallium's draw. */
#pragma once

#include "module.h"

namespace evaluators {

/* Points the module's vertex array object at the batch, once. */
void attach_arrays(gl_context *ctx, Module &module);

/* Draws and empties a batch that is not empty. */
void draw_batch(gl_context *ctx, Module &module);

} // namespace evaluators
