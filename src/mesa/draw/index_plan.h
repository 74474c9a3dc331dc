/* SPDX-License-Identifier: MIT */
/* Chooses the cheapest form of a batch's indices that the GL state cannot tell from the
 * specification's loop. Mesa's derived state must be up to date.
 */
#pragma once

#include "../debug/options.h"
#include "driver.h"
#include "tessellation/indexer.h"

namespace evaluators {

/* `has_constant_color` is that of Inputs. */
void choose_index_plan(const gl_context *ctx, const Driver &driver, DebugFlags debug,
                       Primitive primitive, bool has_constant_color, IndexPlan &plan);

} // namespace evaluators
