/* SPDX-License-Identifier: MIT */
/* The batched path: when a batch opens and closes, and what joins it meanwhile.
 *
 * A batch stands in for Mesa's buffer, and keeps track of the vertex template that the same
 * vertices through glVertex would have left. Closing it makes that template the real one.
 *
 *    calls                  the template with glVertex      the batch
 *    glEvalMesh1            position                        opens
 *    glMap1f                empty, after a draw             goes on, if the key merges draws
 *    glColor3f              colour
 *    glEvalMesh1            position, after a flush         carries the colour from now on
 *    glBegin, glVertex      position                        closes
 *
 * Meanwhile the real buffer is empty, and the real template has only the values that were set since
 * the batch opened. ctx->Current keeps the old ones. So a glVertex has to grow the real template,
 * and meets our hook there. So does each attribute that is new to the tracked one.
 *
 * A batch that closes while it is short is copied into Mesa's buffer, so it costs no draw and needs
 * no shader that stock Mesa would not.
 */
#pragma once

#include "../draw/drawer.h"
#include "immediate.h"

namespace evaluators {

class Batcher {
public:
   Batcher(Immediate &immediate, const Kernels &kernels)
      : immediate_(immediate), evaluator_(immediate.evaluator), stock_(immediate.stock),
        drawer_(kernels)
   {
   }

   /* False when out of memory. Call destroy() in either case. */
   bool init(gl_context *ctx) { return drawer_.init(ctx); }
   void destroy(gl_context *ctx) { drawer_.destroy(ctx); }

   [[nodiscard]] bool is_open() const { return is_open_; }
   [[nodiscard]] uint8_t dimensions() const { return uint8_t(batch_.dimensions); }
   [[nodiscard]] bool takes(GLenum mode) const
   {
      return is_open_ && key_.modes >> mode & 1 && next_layout() == layout_;
   }
   [[nodiscard]] bool takes(const Mesh &mesh) const
   {
      return is_open_ && key_.plan.primitive == mesh.primitive() &&
             batch_.dimensions == mesh.dimensions && next_layout() == layout_;
   }

   /* Batches or culls the mesh, whose glBegin would not fail. If it does neither, it returns the
    * reason, and no batch is open.
    */
   Fallback add_mesh(gl_context *ctx, const Mesh &mesh, const Grid &grid);

   /* Opens a batch for a primitive that has no vertex yet, if it can. None may be open. */
   bool open_for_points(gl_context *ctx, int dimensions, GLenum mode);

   /* Around a primitive that may join the batch. In between, every value meets our hook. */
   void begin_primitive(gl_context *ctx);
   void end_primitive(gl_context *ctx, GLenum mode);

   /* A primitive's later points are of the first one's type, and are pushed to the queue itself. */
   void queue_first_point(const gl_context *ctx, const Point &point);
   PointQueue &queue() { return batch_.queue; }

   /* Call before a map changes. */
   void before_new_map() { batch_.evaluate_pending(evaluator_); }

   /* For the flush of glMap or glMapGrid, and for a value outside glBegin and glEnd that has met
    * our hook. Each is true if a batch is open and can stay so.
    */
   bool try_to_outlive_flush(gl_context *ctx);
   bool try_to_take_value(gl_context *ctx, unsigned slot, unsigned size, GLenum type);

   /* Outside glBegin and glEnd. The second is for when Mesa goes on to empty the template. */
   void close(gl_context *ctx)
   {
      if (is_open_)
         close_and_leave(ctx, tracked_);
   }
   void close_for_flush(gl_context *ctx)
   {
      if (is_open_)
         close_and_leave(ctx, {});
   }

private:
   /* The tracked template after a glBegin, and after an evaluated vertex that follows it. */
   [[nodiscard]] Layout layout_at_begin() const { return tracked_[position] ? tracked_ : Layout{}; }
   [[nodiscard]] Layout next_layout() const
   {
      if (!tracked_[position])
         return fresh_layout_;
      Layout next = tracked_;
      for (const Attribute attribute : all_attributes) {
         if (next[attribute] < evaluator_.layout(batch_.dimensions)[attribute])
            next[attribute] = fresh_layout_[attribute];
      }
      return next;
   }

   void try_to_open(gl_context *ctx, int dimensions, FirstPrimitive first);
   void track(gl_context *ctx, const Layout &layout);
   void track_vertices(gl_context *ctx);
   void add_tiles(gl_context *ctx, const Mesh &mesh, const Grid &grid);
   void add_queued_primitive(gl_context *ctx, GLenum mode);
   void carry_current_values(const gl_context *ctx, int vertices);
   void draw(gl_context *ctx);
   void copy_to_buffer(gl_context *ctx);
   void close_and_leave(gl_context *ctx, Layout layout);

   Immediate &immediate_;
   BatchEvaluator &evaluator_;
   StockBuffer &stock_;

   bool is_open_ = false;
   Layout tracked_{};      /* the template as glVertex calls would have it now */
   Layout layout_{};       /* the same for the batch's vertices */
   Layout fresh_layout_{}; /* the same for evaluated vertices after a flush */
   Attributes carried_ = 0;

   /* Since the batch opened. Vertices are counted as the glEvalPoint loop has them. */
   struct Counts {
      int64_t vertices, meshes, primitives, points;
      bool has_drawn;
   } counts_{};

   Key key_;
   Drawer drawer_;
   Batch batch_;
};

} // namespace evaluators
