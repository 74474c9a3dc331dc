/* SPDX-License-Identifier: MIT */
/* Hands a batch to Gallium. */
#pragma once

#include "key.h"
#include "stream_buffer.h"

namespace evaluators {

struct DrawCounts {
   int draws;
   int single_strips; /* the draws among those that hold one strip or fan */
};

class Drawer {
public:
   explicit Drawer(const Kernels &kernels) : indexer_(kernels) {}

   /* False when out of memory. Call destroy() in either case. */
   bool init(gl_context *ctx);
   void destroy(gl_context *ctx);

   /* The batch is evaluated and not empty. It also has the `carried` attributes. `layout` is the
    * vertex template that its vertices would have had.
    */
   DrawCounts draw(gl_context *ctx, const Key &key, const Batch &batch, const Layout &layout,
                   Attributes carried);

   static constexpr size_t most_bytes = sizeof(Vec4) * (attribute_count * max_indices + 1);

private:
   void bind_arrays(gl_context *ctx, const Batch &batch, const Layout &layout,
                    Attributes attributes, bool in_user_memory);

   gl_vertex_array_object *vao_ = nullptr;
   StreamBuffer vertex_buffer_{GL_ARRAY_BUFFER}, index_buffer_{GL_ELEMENT_ARRAY_BUFFER};
   Indexer indexer_;
   alignas(Vec4) std::array<GLubyte, most_bytes> vertices_;
};

} // namespace evaluators
