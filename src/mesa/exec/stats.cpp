#include "stats.h"

#include <cinttypes>
#include <cstdio>
#include <numeric>

namespace evaluators {
namespace {

/* In the order of Fallback. */
constexpr std::array<const char *, size_t(Fallback::count)> reasons = {
   "",
   "MESA_EVAL_DEBUG=literal",
   "selection on a GPU",
   "a geometry or tessellation shader",
   "the fragment shader reads gl_PrimitiveID",
   "the vertex shader reads gl_VertexID or the like, or writes memory",
   "a pipeline statistics query",
   "unfilled polygons with the edge flag off",
   "among primitives that cannot be batched",
   "MESA_EVAL_FILL=triangles without a depth buffer",
   "a line strip that is too long for one draw, under stipple or feedback",
   "recent batches were too short to pay",
};

} // namespace

/* Scripts read these lines, so their words stay. */
void Stats::print() const
{
   const uint64_t loops = std::accumulate(loop_meshes.begin(), loop_meshes.end(), uint64_t(0));

   flockfile(stderr);
   fprintf(stderr, "evaluators: kernels: %s\n", kernels);
   fprintf(stderr,
           "evaluators: batched route: %" PRIu64 " meshes, %" PRIu64 " vertices, %" PRIu64
           " draws (%" PRIu64 " of a single strip)\n",
           batched_meshes, batched_vertices, batched_draws, single_strips);
   fprintf(stderr,
           "evaluators: literal route: %" PRIu64 " meshes, %" PRIu64 " vertices, %" PRIu64
           " draws\n",
           loops, loop_vertices, loop_primitives);
   for (size_t i = 0; i < loop_meshes.size(); i++) {
      if (loop_meshes[i])
         fprintf(stderr, "evaluators:   %" PRIu64 " meshes: %s\n", loop_meshes[i], reasons[i]);
   }
   fprintf(stderr, "evaluators: out of sight: %" PRIu64 " meshes\n", culled_meshes);
   fprintf(stderr,
           "evaluators: glEvalCoord and glEvalPoint: %" PRIu64 " vertices, %" PRIu64
           " of them in %" PRIu64 " batched primitives\n",
           immediate_points + batched_points, batched_points, batched_primitives);
   funlockfile(stderr);
}

} // namespace evaluators
