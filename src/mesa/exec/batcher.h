/* The batched path: when a batch opens and closes, and what joins it meanwhile.
 *
 * While it is open, vbo_exec has no vertices and no position in its template. So a glVertex has to
 * grow the template, and meets a hook there. So does the first new value of each attribute. That
 * value stays in the template, and ctx->Current keeps the old one until the batch has closed.
 */
#pragma once

#include "../draw/drawer.h"
#include "core/budget.h"
#include "point.h"
#include "stats.h"

namespace evaluators {

class Batcher {
public:
   Batcher(BatchEvaluator &evaluator, const Kernels &kernels, const Driver &driver,
           DebugFlags debug, Stats &stats)
      : evaluator_(evaluator), stats_(stats), driver_(driver), debug_(debug), drawer_(kernels)
   {
   }

   /* False when out of memory. Call destroy() in either case. */
   bool init(gl_context *ctx) { return drawer_.init(ctx); }
   void destroy(gl_context *ctx) { drawer_.destroy(ctx); }

   [[nodiscard]] bool is_open() const { return is_open_; }
   [[nodiscard]] uint8_t dimensions() const { return uint8_t(batch_.dimensions); }
   [[nodiscard]] bool takes(GLenum mode) const { return is_open_ && key_.modes >> mode & 1; }
   [[nodiscard]] bool takes(int dimensions, GLenum mode) const
   {
      return takes(mode) && batch_.dimensions == dimensions;
   }
   [[nodiscard]] bool takes(const Mesh &mesh) const
   {
      return is_open_ && key_.plan.primitive == mesh.primitive() &&
             batch_.dimensions == mesh.dimensions;
   }

   /* Whether an open batch can stay so when this VBO_ATTRIB gets a value of floats. */
   [[nodiscard]] bool allows_change_of(unsigned slot) const
   {
      return slot < VERT_ATTRIB_MAX && slot_bits(key_.inputs.may_change) >> slot & 1;
   }

   /* Opens a batch for a primitive that has no vertex yet, if it can. None may be open. */
   bool open_for_points(gl_context *ctx, int dimensions, GLenum mode);

   /* Batches or culls the mesh, whose glBegin would not fail. If it does neither, it returns the
    * reason, and no batch is open.
    */
   Fallback add_mesh(gl_context *ctx, const Mesh &mesh, const Grid &grid);

   /* A primitive's later points are of the first one's type, and are pushed to the queue itself. */
   void queue_first_point(const gl_context *ctx, const Point &point);
   PointQueue &queue() { return batch_.queue; }
   void add_queued_primitive(gl_context *ctx, GLenum mode);

   /* Lets an open batch outlive a glMap. */
   void before_new_map() { batch_.evaluate_pending(evaluator_); }

   /* Draws what an open batch has. */
   void close(gl_context *ctx);
   void close_at_flush(gl_context *ctx, GLbitfield flags);

   /* Tells the budget of vertices that took the immediate-mode path. */
   void count_immediate(int64_t vertices) { budget_.count_immediate(vertices); }

private:
   bool try_to_pay(int64_t vertices);
   void compute_key_and_open(gl_context *ctx, int dimensions, FirstPrimitive first);
   void add_tiles(gl_context *ctx, const Mesh &mesh, const Grid &grid);
   void carry_current_values(const gl_context *ctx, int vertices);
   void draw(gl_context *ctx);

   BatchEvaluator &evaluator_;
   Stats &stats_;
   const Driver driver_;
   const DebugFlags debug_;

   bool is_open_ = false;
   Attributes carried_ = 0;
   Budget budget_;
   Key key_;
   Drawer drawer_;
   Batch batch_;
};

} // namespace evaluators
