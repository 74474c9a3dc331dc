/* The vertex array object through which Gallium reads a batch. */
#pragma once

#include "inputs.h"

namespace evaluators {

class VertexArrays {
public:
   /* False when out of memory. Call destroy() in either case. */
   bool init(gl_context *ctx);
   void destroy(gl_context *ctx);

   /* Points the arrays at these attributes of the batch itself, or of a copy in a vertex buffer. */
   gl_vertex_array_object *bind(gl_context *ctx, const Batch &batch, Attributes attributes,
                                bool in_place);

private:
   using Offsets = std::array<GLintptr, attribute_count>;

   bool upload(gl_context *ctx, const Batch &batch, Attributes attributes, Offsets &offsets);

   gl_vertex_array_object *vao_ = nullptr;
   gl_buffer_object *buffer_ = nullptr;
   GLsizeiptr used_ = 0;
};

} // namespace evaluators
