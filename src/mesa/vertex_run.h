/* Vertices that Mesa gathered for a display list, as the calls that gave them. */
#pragma once

#include "mesa_headers.h"

#include <array>

namespace evaluators {

/* The first primitive may have begun earlier, and the last may go on later. */
struct VertexRun {
   struct Format {
      uint16_t type;
      uint8_t slot; /* VBO_ATTRIB_* */
      uint8_t words;
   };
   using Formats = std::array<Format, VBO_ATTRIB_MAX>;

   const _mesa_prim *primitives;
   const Format *formats;   /* in the order of a vertex's words, so a position is first */
   const fi_type *vertices; /* the first `repeated` are the last of the run before */
   const fi_type *latest;   /* a vertex's worth: the values last set */
   unsigned primitive_count, format_count, vertex_words, repeated;

   /* A view of what Mesa has gathered, which is at least one primitive. */
   static VertexRun gathered(const vbo_save_context &save, unsigned repeated, Formats &formats);

   [[nodiscard]] const _mesa_prim &last() const { return primitives[primitive_count - 1]; }
   [[nodiscard]] unsigned vertex_count() const { return last().start + last().count; }
   [[nodiscard]] bool is_split() const { return !primitives->begin || !last().end; }
   [[nodiscard]] bool has_attributes() const;

   /* Whether values were set after the last vertex. */
   [[nodiscard]] bool sets_more() const;

   [[nodiscard]] size_t copy_size() const;
   VertexRun copy_to(void *memory) const;
};

void execute(gl_context *ctx, const VertexRun &run);

} // namespace evaluators
