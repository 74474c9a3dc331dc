/* SPDX-License-Identifier: MIT */
/* Turns a batch into draws. The fewer, the faster: Gallium's draw module makes a pass for each. */
#pragma once

#include "../evaluation/kernel_sets.h"
#include "batch.h"
#include "draw_call.h"

namespace evaluators {

/* Every form has the batch's primitives in their order. Which of them GL's state can tell from the
 * specification's loop is for the caller to know.
 */
enum class IndexForm : uint8_t {
   /* One draw: of points, of GL_LINES, of GL_TRIANGLES, or of filled strips with degenerate
    * primitives between them.
    */
   joined,
   /* Filled primitives only. One that may be clipped is a draw of its own, the others are joined,
    * and filled strips that are outside the view are left out.
    */
   joined_if_unclipped,
   /* A draw for each strip or fan, as in the loop. */
   separate,
   /* Quad strips only: as GL_QUADS, as the four GL_LINES around each quad, or as the two
    * GL_TRIANGLES that Gallium makes of it if the last or the first vertex is the provoking one.
    */
   quads,
   outlines,
   triangles_last,
   triangles_first,
};

/* What such a form draws for each quad of a strip. The corners count the quad's vertices in the
 * strip's order, and come in the order that Gallium would give them.
 */
struct Cell {
   Primitive primitive;
   int count;
   std::array<uint8_t, 8> corners;
};

/* Null for a form that keeps the strips. */
const Cell *cell_of(IndexForm form);

struct IndexPlan {
   Primitive primitive; /* points, line_strip, triangles, triangle_strip or quad_strip */
   IndexForm form;
   /* The form if no vertex of the batch is clipped. */
   IndexForm unclipped_form;
   /* Points and GL_QUADS are quicker in draws of about this many indices. */
   int best_length = max_indices;
   /* The planes that clip. They are read only if the two forms differ. */
   View clipping;
};

class DrawSink {
public:
   /* The indices and ranges are not needed afterwards. */
   virtual void draw(const DrawCall &call) = 0;

protected:
   ~DrawSink() = default;
};

/* About 110 KiB, so it does not belong on a stack. */
class Indexer {
public:
   explicit Indexer(const Kernels &kernels) : kernels_(kernels) {}

   /* The batch is evaluated and not empty. Returns how many draws hold a single strip or fan. */
   int draw(const Batch &batch, const IndexPlan &plan, const DrawLimits &limits, DrawSink &sink);

private:
   class Pass;

   const Kernels &kernels_;

   /* Shape::write_indices() of the last joined batch, whose shapes the next mostly repeats. */
   int joined_tiles_ = 0;
   std::array<Shape, max_indices> joined_shapes_;
   std::array<uint16_t, max_indices> joined_indices_;

   std::array<uint16_t, size_t(8) * longest_strip> scratch_indices_;
   std::array<DrawRange, max_indices / 2> draws_;
};

} // namespace evaluators
