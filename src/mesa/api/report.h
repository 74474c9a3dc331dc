/* When MESA_EVAL_DEBUG=stats prints a context's counters: once, as the context or the process ends.
 */
#pragma once

struct gl_context;

namespace evaluators {

/* Call when the context is made. */
void promise_report(gl_context *ctx);

/* Call before the executor is destroyed. Prints nothing unless it was promised. */
void deliver_report(gl_context *ctx);

} // namespace evaluators
