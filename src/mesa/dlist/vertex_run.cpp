/* SPDX-License-Identifier: MIT */
#include "vertex_run.h"

#include "../release/release.h"

#include <algorithm>
#include <cstdlib>
#include <new>

namespace evaluators {
namespace {

using Format = VertexRun::Format;

unsigned position_words(const VertexRun &run)
{
   return run.format_count && run.formats->slot == VBO_ATTRIB_POS ? run.formats->words : 0;
}

/* glMaterial itself, because it ignores what GL_COLOR_MATERIAL tracks. */
void set_material(unsigned slot, const float *value)
{
   constexpr std::array<GLenum, MAT_ATTRIB_MAX / 2> names = {
      GL_AMBIENT, GL_DIFFUSE, GL_SPECULAR, GL_EMISSION, GL_SHININESS, GL_COLOR_INDEXES};
   const unsigned index = slot - VBO_ATTRIB_MAT_FRONT_AMBIENT;
   _mesa_Materialfv(index % 2 ? GL_BACK : GL_FRONT, names[index / 2], value);
}

// NOLINTBEGIN(clang-analyzer-core.CallAndMessage): Mesa's macros allow for slots that do not exist
#define CALL_SIZED(size, prefix, suffix, ...)                                                      \
   ((size) == 1   ? CALL_##prefix##1##suffix(__VA_ARGS__)                                          \
    : (size) == 2 ? CALL_##prefix##2##suffix(__VA_ARGS__)                                          \
    : (size) == 3 ? CALL_##prefix##3##suffix(__VA_ARGS__)                                          \
                  : CALL_##prefix##4##suffix(__VA_ARGS__))

/* Only glVertexAttrib has these types. Its index 0 is the position. */
ATTRIBUTE_NOINLINE void set_generic(const _glapi_table *table, Format format, const fi_type *value)
{
   const GLuint index = format.slot == VBO_ATTRIB_POS ? 0 : format.slot - VBO_ATTRIB_GENERIC0;
   union {
      std::array<GLint, 4> i = {0, 0, 0, 1};
      std::array<GLuint, 4> ui;
      std::array<GLdouble, 4> d;
      GLuint64 handle;
   } as;
   memcpy(static_cast<void *>(&as), value, format.words * sizeof(fi_type));

   if (format.type == GL_INT)
      CALL_VertexAttribI4ivEXT(table, (index, as.i.data()));
   else if (format.type == GL_UNSIGNED_INT)
      CALL_VertexAttribI4uivEXT(table, (index, as.ui.data()));
   else if (format.type == GL_DOUBLE)
      CALL_SIZED(format.words / 2, VertexAttribL, dv, table, (index, as.d.data()));
   else
      CALL_VertexAttribL1ui64ARB(table, (index, as.handle));
}

void set(const _glapi_table *table, Format format, const fi_type *value)
{
   if (unlikely(format.type != GL_FLOAT))
      set_generic(table, format, value);
   else if (unlikely(format.slot >= VBO_ATTRIB_FIRST_MATERIAL))
      set_material(format.slot, &value->f);
   else /* Mesa's NV functions take any of its slots. */
      CALL_SIZED(format.words, VertexAttrib, fvNV, table, (format.slot, &value->f));
}
// NOLINTEND(clang-analyzer-core.CallAndMessage)

/* `values` is a vertex without its position. */
void set_attributes(const _glapi_table *table, const VertexRun &run, const fi_type *values)
{
   for (unsigned i = position_words(run) ? 1 : 0; i < run.format_count; i++) {
      set(table, run.formats[i], values);
      values += run.formats[i].words;
   }
}

template <typename T>
T *append(char *&to, const T *from, size_t count)
{
   T *copy = reinterpret_cast<T *>(to);
   from ? std::copy_n(from, count, copy) : std::fill_n(copy, count, T{});
   to += count * sizeof(T);
   return copy;
}

} // namespace

VertexRun VertexRun::gathered(const vbo_save_context &save, Formats &formats)
{
   VertexRun run{};
   for (uint64_t rest = save.enabled; rest;) {
      const auto slot = uint8_t(u_bit_scan64(&rest));
      formats[run.format_count++] = {save.attrtype[slot], slot, save.attrsz[slot]};
   }
   run.formats = formats.data();
   run.primitives = save.prim_store->prims;
   run.primitive_count = save.prim_store->used;
   run.vertices = save.vertex_store->buffer_in_ram;
   run.vertex_count = run.last().start + run.last().count;
   run.vertex_words = save.vertex_size;
   run.current_data = save.vertex + position_words(run);
   run.wrap_count = run.primitives->begin ? 0 : save.copied.nr;
   return run;
}

VertexRun *VertexRun::copy() const
{
   const size_t words = size_t(vertex_count) * vertex_words;
   const size_t current_words = vertex_words - position_words(*this);
   void *memory = malloc(sizeof(VertexRun) + primitive_count * sizeof(_mesa_prim) +
                         (words + current_words) * sizeof(fi_type) + format_count * sizeof(Format));
   if (!memory)
      return nullptr;

   auto *run = new (memory) VertexRun(*this);
   char *to = reinterpret_cast<char *>(run + 1);
   run->primitives = append(to, primitives, primitive_count);
   run->vertices = append(to, vertices, words);
   run->current_data = current_data ? append(to, current_data, current_words) : nullptr;
   run->formats = append(to, formats, format_count);
   return run;
}

void VertexRun::execute(gl_context *ctx) const
{
   const unsigned position_size = position_words(*this);
   for (unsigned i = 0; i < primitive_count; i++) {
      const _mesa_prim &primitive = primitives[i];
      if (primitive.begin)
         _mesa_Begin(primitive.mode);

      const _glapi_table *table = dispatch_tables(ctx).exec;
      for (size_t n = std::max(primitive.start, wrap_count); n < primitive.start + primitive.count;
           n++) {
         const fi_type *vertex = vertices + n * vertex_words;
         set_attributes(table, *this, vertex + position_size);
         set(table, *formats, vertex);
      }

      if (i + 1 == primitive_count && current_data)
         set_attributes(table, *this, current_data);
      if (primitive.end)
         _mesa_End();
   }
}

} // namespace evaluators
