/* SPDX-License-Identifier: MIT */
/* compile_vertex_list stores each different vertex once, and draws them by indices. Its primitives
 * still count the vertices as they were given, and our patch notes where the indices of each are.
 *
 *    calls       strip A B C D, strip C D E F
 *    vertices    A B C D E F
 *    indices     0 1 2 3 (3 2) 2 3 4 5        the pair in brackets joins the strips
 *    primitives  vertices 0 to 3 at index 0, and vertices 4 to 7 at index 6
 *
 * A vertex that completes no primitive has no index. It draws nothing, and is dropped.
 */
#include "read_back.h"

#include "../release/release.h"

#include <algorithm>
#include <cstdlib>
#include <memory>

extern "C" {
#include "indices/u_indices.h"
#include "util/u_prim.h"
}

namespace evaluators {
namespace {

template <typename T>
auto allocate(size_t count)
{
   return std::unique_ptr<T, decltype(&free)>(static_cast<T *>(calloc(count + 1, sizeof(T))), free);
}

/* Our patch keeps these two in fields that a display list has no other use for. */
unsigned first_index(const _mesa_prim &primitive)
{
   return primitive.draw_id;
}

unsigned index_count(const _mesa_prim &primitive)
{
   return primitive.basevertex;
}

/* These two are places in the node's buffer, in bytes. */
size_t vertex_offset(const vbo_save_vertex_list &node, size_t index)
{
   return node.cold->VAO[VP_MODE_FF]->BufferBinding[0].Offset + index * _vbo_save_get_stride(&node);
}

size_t index_offset(const vbo_save_vertex_list &node, size_t k)
{
   return align(node.cold->bo_bytes_used, 4) + k * sizeof(uint32_t);
}

/* One vertex array object has the generic attributes. The other has materials in their place. */
unsigned find_formats(const vbo_save_vertex_list &node, VertexRun::Formats &formats)
{
   unsigned count = 0;
   const auto add = [&](gl_vertex_processing_mode mode, GLbitfield mask, unsigned shift) {
      const gl_vertex_array_object &vao = *node.cold->VAO[mode];
      u_foreach_bit(index, vao.Enabled & mask)
      {
         const gl_vertex_format &format = vao.VertexAttrib[index].Format;
         formats[count++] = {uint16_t(type_of(format)), uint8_t(index + shift),
                             uint8_t(format._ElementSize / sizeof(fi_type))};
      }
   };
   add(VP_MODE_SHADER, VERT_BIT_ALL, 0);
   add(VP_MODE_FF, VERT_BIT_MAT_ALL, VBO_MATERIAL_SHIFT);
   return count;
}

/* Calls place(vertex, k): the primitive's k-th index stands for this vertex of the primitive.
 * Returns false when out of memory.
 */
template <class Place>
bool for_each_index(const gl_context *ctx, const _mesa_prim &primitive, const Place &place)
{
   const unsigned count = index_count(primitive);
   const GLbitfield supported = ctx->Const.DriverSupportedPrimMask;
   if (primitive.mode == GL_LINE_STRIP || supported >> primitive.mode & 1) {
      /* A line strip with more indices than vertices has become GL_LINES. */
      for (unsigned k = 0; k < count; k++)
         place(count > primitive.count ? (k + 1) / 2 : k, k);
      return true;
   }

   /* Mesa has converted a mode that the driver lacks. The same generator tells how. */
   auto mode = decltype(pipe_draw_info::mode)(primitive.mode);
   unsigned vertices = primitive.count, index_size = 0, generated = 0;
   u_generate_func generate = nullptr;
   if (!u_trim_pipe_prim(mode, &vertices))
      return true;
   u_index_generator(supported, mode, 0, vertices, PV_LAST, PV_LAST, &mode, &index_size, &generated,
                     &generate);
   const auto order = allocate<uint32_t>(generated);
   if (!order)
      return false;
   generate(0, generated, order.get());
   for (unsigned k = 0; k < count; k++)
      place(index_size == 2 ? reinterpret_cast<uint16_t *>(order.get())[k] : order.get()[k], k);
   return true;
}

/* Mesa turns each part of a split line loop into a strip, and closes the last part with a copy of
 * the first vertex. That copy may have gained values which the vertex never had.
 */
void restore_line_loop(_mesa_prim &part)
{
   if (part.mode == GL_LINE_LOOP || (part.begin && part.end))
      return;
   part.mode = GL_LINE_LOOP;
   part.count -= part.end;
}

/* `buffer` has the node's vertices up to bo_bytes_used, and then its indices. */
bool read_vertices(const gl_context *ctx, const vbo_save_vertex_list &node, const char *buffer,
                   size_t buffer_start, VertexRun &run)
{
   const auto &cold = *node.cold;
   const size_t stride = run.vertex_words * sizeof(fi_type);
   const auto place = [&](size_t vertex, size_t k) {
      uint32_t index = 0;
      memcpy(&index, buffer + (index_offset(node, k) - buffer_start), sizeof(index));
      /* A driver that has lost the buffer's contents, as GALLIUM_NOOP does, gives any index. */
      const size_t offset = vertex_offset(node, index) - buffer_start;
      if (offset <= cold.bo_bytes_used - buffer_start - stride)
         memcpy(run.vertices + vertex * run.vertex_words, buffer + offset, stride);
   };
   for (unsigned i = 0; i < run.primitive_count; i++) {
      _mesa_prim &primitive = run.primitives[i];
      unsigned used = 0;
      if (!for_each_index(ctx, primitive, [&](unsigned vertex, unsigned k) {
             place(primitive.start + vertex, first_index(primitive) + k);
             used = std::max(used, vertex + 1);
          }))
         return false;
      primitive.count = used;
   }

   /* A primitive that goes on needs all its vertices, so its last ones have indices of their own.
    */
   if (!run.last().end) {
      run.last().count = run.vertex_count - run.last().start;
      for (unsigned k = 1; k <= std::min(run.vertex_count, VBO_SAVE_TAIL_VERTICES); k++)
         place(run.vertex_count - k, cold.ib.count - k);
   }
   return true;
}

} // namespace

VertexRun *read_vertex_list(gl_context *ctx, const vbo_save_vertex_list &node)
{
   const auto &cold = *node.cold;
   if (!cold.prim_count)
      return nullptr; /* Mesa had no memory for it */

   VertexRun::Formats formats;
   VertexRun shape{};
   shape.format_count = find_formats(node, formats);
   shape.formats = formats.data();
   shape.primitives = cold.prims;
   shape.primitive_count = cold.prim_count;
   shape.vertex_count = cold.vertex_count;
   shape.vertex_words = _vbo_save_get_stride(&node) / sizeof(fi_type);
   shape.current_data = cold.current_data;
   shape.wrap_count = cold.prims->begin ? 0 : cold.wrap_count;
   VertexRun *run = shape.copy();
   if (!run)
      return nullptr;

   /* Mesa has moved the starts to the list's place in its buffer, and not min_index. */
   const unsigned moved = cold.vertex_count ? cold.prims->start - cold.min_index : 0;
   for (unsigned i = 0; i < run->primitive_count; i++)
      run->primitives[i].start -= moved;

   const size_t start = vertex_offset(node, moved);
   const void *buffer = &cold; /* without indices, nothing of it is read */
   if (cold.ib.count) {
      buffer = _mesa_bufferobj_map_range(ctx, GLintptr(start),
                                         GLsizeiptr(index_offset(node, cold.ib.count) - start),
                                         GL_MAP_READ_BIT, cold.ib.obj, MAP_INTERNAL);
   }
   const bool is_read =
      buffer && read_vertices(ctx, node, static_cast<const char *>(buffer), start, *run);
   if (buffer && cold.ib.count)
      _mesa_bufferobj_unmap(ctx, cold.ib.obj, MAP_INTERNAL);
   if (!is_read) {
      free(run);
      return nullptr;
   }
   if (cold.ends_with_line_loop)
      restore_line_loop(run->last());
   return run;
}

} // namespace evaluators
