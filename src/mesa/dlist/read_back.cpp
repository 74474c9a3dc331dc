/* compile_vertex_list stores each different vertex once, and draws them by indices. Its primitives
 * still count the vertices as they were given, and our patch notes where the indices of each are.
 *
 *    calls       strip A B C D, strip C D E F
 *    vertices    A B C D E F
 *    indices     0 1 2 3 (3 2) 2 3 4 5        the pair in brackets joins the strips
 *    primitives  vertices 0 to 3 at index 0, and vertices 4 to 7 at index 6
 *
 * A vertex that completes no primitive has no index. It draws nothing, and is left as zeros.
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

/* One vertex array object has the generic attributes, and the other the materials in their place.
 */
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
   const unsigned count = primitive.basevertex;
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

bool read_vertices(gl_context *ctx, const vbo_save_vertex_list &node, VertexRun &run)
{
   /* The buffer has the list's vertices up to bo_bytes_used, and then its indices. */
   const auto &cold = *node.cold;
   const unsigned index_count = cold.ib.count;
   const auto indices = allocate<uint32_t>(index_count);
   if (!indices || !index_count)
      return bool(indices);
   _mesa_bufferobj_get_subdata(ctx, align(cold.bo_bytes_used, 4), index_count * sizeof(uint32_t),
                               indices.get(), cold.ib.obj);

   const size_t stride = run.vertex_words * sizeof(fi_type);
   const uint32_t least = *std::min_element(indices.get(), indices.get() + index_count);
   const size_t offset = cold.VAO[VP_MODE_FF]->BufferBinding[0].Offset + least * stride;
   const auto stored = allocate<char>(cold.bo_bytes_used - offset);
   if (!stored)
      return false;
   _mesa_bufferobj_get_subdata(ctx, offset, cold.bo_bytes_used - offset, stored.get(), cold.ib.obj);

   const auto place = [&](size_t vertex, unsigned k) {
      memcpy(run.vertices + vertex * run.vertex_words,
             stored.get() + (indices.get()[k] - least) * stride, stride);
   };
   for (unsigned i = 0; i < run.primitive_count; i++) {
      const _mesa_prim &primitive = run.primitives[i];
      if (!for_each_index(ctx, primitive, [&](unsigned vertex, unsigned k) {
             place(primitive.start + vertex, primitive.draw_id + k);
          }))
         return false;
   }

   /* The last vertices of a primitive that goes on have indices of their own. */
   const unsigned tail = run.last().end ? 0 : std::min(run.vertex_count, VBO_SAVE_TAIL_VERTICES);
   for (unsigned k = 1; k <= tail; k++)
      place(run.vertex_count - k, index_count - k);
   return true;
}

} // namespace

VertexRun *read_back(gl_context *ctx, const vbo_save_vertex_list &node)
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
   shape.latest = cold.current_data;
   shape.repeated = cold.prims->begin ? 0 : cold.wrap_count;
   VertexRun *run = shape.copy();
   if (!run)
      return nullptr;

   /* Mesa has moved the starts to the list's place in its buffer, and not min_index. */
   const unsigned moved = cold.vertex_count ? cold.prims->start - cold.min_index : 0;
   for (unsigned i = 0; i < run->primitive_count; i++)
      run->primitives[i].start -= moved;

   if (!read_vertices(ctx, node, *run)) {
      free(run);
      return nullptr;
   }
   /* vbo_copy_vertices leaves the odd vertex of a triangle strip to the next list. */
   if (!run->last().end)
      run->last().count = run->vertex_count - run->last().start;
   return run;
}

} // namespace evaluators
