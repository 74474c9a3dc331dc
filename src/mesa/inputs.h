/* Where a batch's vertices get their attributes: from a map, from the current value when the batch
 * is drawn, or from a copy of it in each vertex.
 *
 * A batch starts with Mesa's vertex template empty. So a new current value has to grow the
 * template, and passes a hook there. It then stays in the template, and ctx->Current keeps the old
 * one, until the batch has been drawn.
 */
#pragma once

#include "core/tessellation.h"
#include "mesa_headers.h"

namespace evaluators {

/* Mesa's slot for each Attribute. Its vbo module numbers these four alike. */
constexpr std::array<gl_vert_attrib, attribute_count> attribute_slots = {
   VERT_ATTRIB_POS, VERT_ATTRIB_NORMAL, VERT_ATTRIB_COLOR0, VERT_ATTRIB_TEX0};

class Inputs {
public:
   /* For a new batch. Returns what it has to evaluate: what has a map, and is read. `may_flatten`
    * is false if flat shading could change more than the colours, such as a quad's diagonal.
    */
   Attributes choose(const gl_context *ctx, const Layout &layout, bool may_flatten);

   /* Whether the batch can go on waiting when a value of floats is set. */
   [[nodiscard]] bool tolerates(unsigned slot) const { return slot < 32 && tolerated_ >> slot & 1; }

   /* Gives the batch's last `count` vertices the values that were set since it began. */
   void carry(const gl_context *ctx, Batch &batch, int count)
   {
      if (ctx->vbo_context.exec.vtx.vertex_size)
         carry_template(ctx, batch, count);
   }

   [[nodiscard]] Attributes carried() const { return carried_; }

   /* Mesa gives fragments an unlit current colour as a constant. Only flat shading has its bits. */
   [[nodiscard]] bool needs_flat_shading() const
   {
      return constant_color_ && carried_ & bit(color);
   }

   void clear() { carried_ = 0; }

private:
   void carry_template(const gl_context *ctx, Batch &batch, int count);

   GLbitfield tolerated_ = 0;
   Attributes from_current_ = 0, carried_ = 0;
   bool constant_color_ = false;
};

} // namespace evaluators
