/* SPDX-License-Identifier: MIT */
#include "stats.h"

#include <cinttypes>
#include <cstdio>
#include <numeric>

namespace evaluators {
namespace {

/* In the order of Fallback. */
constexpr std::array<const char *, size_t(Fallback::count)> reasons = {
   "",
   "MESA_EVAL_DEBUG=literal is set",
   "GL_SELECT mode runs on the GPU",
   "a geometry or tessellation shader is bound",
   "the fragment shader reads gl_PrimitiveID",
   "the vertex shader reads a system value such as gl_VertexID, or may write memory",
   "a pipeline statistics query is active",
   "front and back faces have different polygon modes",
   "the polygon mode is not GL_FILL, and the edge flag is GL_FALSE",
   "earlier vertices have attributes other than a colour, a normal and texture coordinates",
   "drawn after glBegin/glEnd primitives that could not be batched",
   "MESA_EVAL_FILL=triangles is set, and there is no depth buffer",
   "a line strip is too long for one draw, and line stipple or feedback forbids splitting it",
   "too few vertices came in a row for a batch to be faster",
};

} // namespace

/* The tests in tests/clients parse these lines. */
void Stats::print() const
{
   const uint64_t loops = std::accumulate(loop_meshes.begin(), loop_meshes.end(), uint64_t(0));

   flockfile(stderr);
   fprintf(stderr, "evaluators: instruction set: %s\n", kernels);
   fprintf(stderr,
           "evaluators: batched path: %" PRIu64 " meshes, %" PRIu64 " vertices, %" PRIu64
           " draws (%" PRIu64 " with only one strip or fan)\n",
           batched_meshes, batched_vertices, batched_draws, single_strips);
   fprintf(stderr,
           "evaluators: immediate-mode path: %" PRIu64 " meshes, %" PRIu64 " vertices, %" PRIu64
           " glBegin/glEnd pairs\n",
           loops, loop_vertices, loop_primitives);
   for (size_t i = 0; i < loop_meshes.size(); i++) {
      if (loop_meshes[i])
         fprintf(stderr, "evaluators:   %" PRIu64 " meshes: %s\n", loop_meshes[i], reasons[i]);
   }
   fprintf(stderr, "evaluators: culled: %" PRIu64 " meshes\n", culled_meshes);
   fprintf(stderr,
           "evaluators: glEvalCoord and glEvalPoint: %" PRIu64 " vertices, %" PRIu64
           " of them in %" PRIu64 " batched primitives\n",
           immediate_points + batched_points, batched_points, batched_primitives);
   funlockfile(stderr);
}

} // namespace evaluators
