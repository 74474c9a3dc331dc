/* MESA_EVAL_DEBUG */
#pragma once

namespace evaluators {

struct DebugOptions {
   bool literal = false;
   bool no_cull = false;
   bool scalar = false;
   bool stats = false;
};

/* The first call in a process also prints the help, if asked, and warns of unknown values. */
DebugOptions read_debug_options();

} // namespace evaluators
