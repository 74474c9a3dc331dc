/* SPDX-License-Identifier: MIT */
/* The counters behind MESA_EVAL_DEBUG=stats. */
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace evaluators {

/* Why vertices take the immediate-mode path. stats.cpp describes each. */
enum class Fallback : uint8_t {
   none,
   debug_option,
   gpu_selection,
   geometry_stage,
   primitive_id,
   vertex_identity,
   statistics_query,
   polygon_modes,
   edge_flag,
   other_attributes,
   primitive_mode,
   no_depth_buffer,
   /* These two are not in a key. */
   long_strip,
   short_batch,
   count,
};

struct Stats {
   const char *kernels;

   uint64_t batched_meshes = 0;
   uint64_t batched_vertices = 0;
   uint64_t batched_draws = 0;
   uint64_t single_strips = 0; /* the draws among those that hold one strip or fan */

   uint64_t loop_vertices = 0;
   uint64_t loop_primitives = 0;
   std::array<uint64_t, size_t(Fallback::count)> loop_meshes{};

   uint64_t culled_meshes = 0;

   /* Of glEvalCoord and glEvalPoint. */
   uint64_t immediate_points = 0;
   uint64_t batched_points = 0;
   uint64_t batched_primitives = 0;

   void print() const;
};

} // namespace evaluators
