/* MESA_EVAL_DEBUG */
#pragma once

#include <cstdint>

namespace evaluators {

/* debug.cpp describes each. */
enum DebugFlag : uint16_t {
   debug_stats = 1 << 0,
   debug_no_batch = 1 << 1,
   debug_no_cull = 1 << 2,
   debug_scalar = 1 << 3,
   debug_no_queue = 1 << 4,
   debug_no_carry = 1 << 5,
   debug_no_skip = 1 << 6,
   debug_no_join = 1 << 7,
   debug_no_quads = 1 << 8,
   debug_no_budget = 1 << 9,
};
using DebugFlags = unsigned;

/* The first call in a process also prints the help, if asked, and warns of unknown values. */
DebugFlags read_debug_flags();

} // namespace evaluators
