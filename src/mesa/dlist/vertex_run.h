/* SPDX-License-Identifier: MIT */
/* Vertices that vbo_save has gathered for a display list, as the calls that gave them. */
#pragma once

#include "../release/mesa_headers.h"

#include <array>

namespace evaluators {

/* What vbo_save_context holds when Mesa compiles a vertex list. The first primitive may have begun
 * in an earlier run, and the last may go on later.
 */
struct VertexRun {
   struct Format {
      uint16_t type;
      uint8_t slot; /* VBO_ATTRIB_* */
      uint8_t words;
   };
   using Formats = std::array<Format, VBO_ATTRIB_MAX>;

   _mesa_prim *primitives;
   const Format *formats; /* in the order of a vertex's words, so a position is first */
   fi_type *vertices;
   /* As in vbo_save_vertex_list: the values last set, as a vertex without its position; or null. */
   const fi_type *current_data;
   unsigned primitive_count, format_count, vertex_count, vertex_words;
   /* So many of the first vertices are copies of the last ones of the run before. */
   unsigned wrap_count;

   /* A view of what vbo_save holds now, which is at least one primitive. */
   static VertexRun gathered(const vbo_save_context &save, Formats &formats);

   [[nodiscard]] _mesa_prim &last() const { return primitives[primitive_count - 1]; }

   /* One allocation, for free(), or null. Where `vertices` is null, the copy has zeros. */
   [[nodiscard]] VertexRun *copy() const;

   void execute(gl_context *ctx) const;
};

} // namespace evaluators
