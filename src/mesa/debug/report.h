/* SPDX-License-Identifier: MIT */
/* When MESA_EVAL_DEBUG=stats prints a context's counters: once, as the context or the process ends.
 */
#pragma once

#include "stats.h"

struct gl_context;

namespace evaluators {

/* Call when the context is made. */
void promise_report(gl_context *ctx);

/* These two do nothing unless a report was promised. The counters must outlive its delivery. */
void report_on(gl_context *ctx, const Stats &stats);
void deliver_report(gl_context *ctx);

} // namespace evaluators
