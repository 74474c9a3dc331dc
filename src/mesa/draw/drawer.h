/* Hands a batch to Gallium. */
#pragma once

#include "key.h"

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

   /* The batch is evaluated and not empty. It also has the `carried` attributes. */
   DrawCounts draw(gl_context *ctx, const Key &key, const Batch &batch, Attributes carried);

private:
   std::optional<GLintptr> upload(gl_context *ctx, const Batch &batch, Attributes attributes);
   void bind_arrays(gl_context *ctx, const Batch &batch, Attributes attributes, bool in_place);

   gl_vertex_array_object *vao_ = nullptr;
   gl_buffer_object *buffer_ = nullptr;
   GLsizeiptr used_ = 0; /* bytes of the buffer */
   Indexer indexer_;
};

} // namespace evaluators
