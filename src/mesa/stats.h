/* The counters behind MESA_EVAL_DEBUG=stats. */
#pragma once

#include "route.h"

namespace evaluators {

struct Stats {
   uint64_t batched_meshes = 0;
   uint64_t batched_vertices = 0;
   uint64_t batched_draws = 0;
   uint64_t separate_strips = 0; /* the draws among those that hold a single strip */

   uint64_t literal_vertices = 0;
   uint64_t literal_draws = 0; /* glBegin and glEnd pairs */
   std::array<uint64_t, size_t(Obstacle::count)> literal_meshes{};

   uint64_t unseen_meshes = 0;

   /* Of glEvalCoord and glEvalPoint. */
   uint64_t single_points = 0;
   uint64_t batched_points = 0;
   uint64_t batched_primitives = 0;

   void print(const char *kernels) const;
};

} // namespace evaluators
