#include "stats.h"

#include <cinttypes>
#include <cstdio>
#include <numeric>

namespace evaluators {

void Stats::print(const char *kernels) const
{
   const uint64_t literal =
      std::accumulate(literal_meshes.begin(), literal_meshes.end(), uint64_t(0));

   flockfile(stderr);
   fprintf(stderr, "evaluators: kernels: %s\n", kernels);
   fprintf(stderr,
           "evaluators: batched route: %" PRIu64 " meshes, %" PRIu64 " vertices, %" PRIu64
           " draws (%" PRIu64 " of a single strip)\n",
           batched_meshes, batched_vertices, batched_draws, separate_strips);
   fprintf(stderr,
           "evaluators: literal route: %" PRIu64 " meshes, %" PRIu64 " vertices, %" PRIu64
           " draws\n",
           literal, literal_vertices, literal_draws);
   for (size_t i = 0; i < literal_meshes.size(); i++) {
      if (literal_meshes[i])
         fprintf(stderr, "evaluators:   %" PRIu64 " meshes: %s\n", literal_meshes[i],
                 describe(Obstacle(i)));
   }
   fprintf(stderr, "evaluators: out of sight: %" PRIu64 " meshes\n", unseen_meshes);
   fprintf(stderr,
           "evaluators: glEvalCoord and glEvalPoint: %" PRIu64 " vertices, %" PRIu64
           " of them in %" PRIu64 " batched primitives\n",
           single_points + batched_points, batched_points, batched_primitives);
   funlockfile(stderr);
}

} // namespace evaluators
