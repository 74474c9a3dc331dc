/* Recovers the calls from which Mesa has compiled the vertex lists of the current display list. */
#pragma once

#include "vertex_run.h"

#include <cstdlib>
#include <memory>

namespace evaluators {

class VertexListReader {
public:
   explicit VertexListReader(gl_context *ctx) : ctx_(ctx) {}

   /* For each node in order. The result is for free(). It is null when out of memory. */
   VertexRun *read(const vbo_save_vertex_list &node);

private:
   bool copy_buffer(gl_buffer_object *buffer, size_t offset);
   bool read_vertices(const vbo_save_vertex_list &node, size_t first_vertex, VertexRun &run);

   gl_context *ctx_;
   /* A copy of the buffer from `offset_` on. A read waits for a GPU, so each buffer gets one. */
   const gl_buffer_object *buffer_ = nullptr;
   size_t offset_ = 0;
   std::unique_ptr<char, decltype(&free)> copy_ = {nullptr, free};
};

} // namespace evaluators
