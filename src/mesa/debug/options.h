/* SPDX-License-Identifier: MIT */
/* The environment variables MESA_EVAL_DEBUG and MESA_EVAL_FILL. */
#pragma once

#include "tessellation/mesh.h"

namespace evaluators {

/* options.cpp describes each. */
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
   debug_keep_short = 1 << 9,
};
using DebugFlags = unsigned;

struct Options {
   DebugFlags debug;
   Primitive fill; /* what glEvalMesh2(GL_FILL) draws */
};

/* The first call in a process reads them, warns of unknown values, and prints the help if asked. */
const Options &options();

} // namespace evaluators
