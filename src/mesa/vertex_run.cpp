#include "vertex_run.h"

#include "release.h"

#include <algorithm>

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
   std::array<GLint, 4> i{0, 0, 0, 1};
   std::array<GLuint, 4> ui{0, 0, 0, 1};
   std::array<GLdouble, 4> d{};
   GLuint64 handle = 0;
   const size_t size = format.words * sizeof(fi_type);

   if (format.type == GL_INT) {
      memcpy(i.data(), value, std::min(size, sizeof(i)));
      CALL_VertexAttribI4ivEXT(table, (index, i.data()));
   } else if (format.type == GL_UNSIGNED_INT) {
      memcpy(ui.data(), value, std::min(size, sizeof(ui)));
      CALL_VertexAttribI4uivEXT(table, (index, ui.data()));
   } else if (format.type == GL_DOUBLE) {
      memcpy(d.data(), value, size);
      CALL_SIZED(format.words / 2, VertexAttribL, dv, table, (index, d.data()));
   } else {
      memcpy(&handle, value, sizeof(handle));
      CALL_VertexAttribL1ui64ARB(table, (index, handle));
   }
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

void set_attributes(const _glapi_table *table, const VertexRun &run, const fi_type *vertex)
{
   for (unsigned i = 0; i < run.format_count; vertex += run.formats[i++].words) {
      if (run.formats[i].slot != VBO_ATTRIB_POS)
         set(table, run.formats[i], vertex);
   }
}

template <typename T>
const T *append(char *&to, const T *from, size_t count)
{
   T *copy = reinterpret_cast<T *>(to);
   to = reinterpret_cast<char *>(std::copy_n(from, count, copy));
   return copy;
}

} // namespace

VertexRun VertexRun::gathered(const vbo_save_context &save, unsigned repeated, Formats &formats)
{
   unsigned count = 0;
   for (uint64_t rest = save.enabled; rest;) {
      const auto slot = uint8_t(u_bit_scan64(&rest));
      formats[count++] = {save.attrtype[slot], slot, save.attrsz[slot]};
   }

   const _mesa_prim *primitives = save.prim_store->prims;
   return {primitives,
           formats.data(),
           save.vertex_store->buffer_in_ram,
           save.vertex,
           save.prim_store->used,
           count,
           save.vertex_size,
           primitives->begin ? 0 : repeated};
}

bool VertexRun::has_attributes() const
{
   return vertex_words > position_words(*this);
}

bool VertexRun::sets_more() const
{
   if (vertex_count() <= repeated)
      return has_attributes();

   const unsigned skip = position_words(*this);
   const fi_type *last_vertex = vertices + size_t(vertex_count() - 1) * vertex_words;
   return memcmp(last_vertex + skip, latest + skip, (vertex_words - skip) * sizeof(fi_type)) != 0;
}

size_t VertexRun::copy_size() const
{
   return primitive_count * sizeof(_mesa_prim) + format_count * sizeof(Format) +
          (vertex_count() + size_t(1)) * vertex_words * sizeof(fi_type);
}

VertexRun VertexRun::copy_to(void *memory) const
{
   char *to = static_cast<char *>(memory);
   VertexRun copy = *this;
   copy.primitives = append(to, primitives, primitive_count);
   copy.vertices = append(to, vertices, size_t(vertex_count()) * vertex_words);
   copy.latest = append(to, latest, vertex_words);
   copy.formats = append(to, formats, format_count);
   return copy;
}

void execute(gl_context *ctx, const VertexRun &run)
{
   for (unsigned i = 0; i < run.primitive_count; i++) {
      const _mesa_prim &primitive = run.primitives[i];
      if (primitive.begin)
         _mesa_Begin(primitive.mode);

      const _glapi_table *table = exec_dispatch(ctx);
      for (size_t n = std::max(primitive.start, run.repeated);
           n < primitive.start + primitive.count; n++) {
         const fi_type *vertex = run.vertices + n * run.vertex_words;
         set_attributes(table, run, vertex);
         set(table, *run.formats, vertex);
      }

      if (i + 1 == run.primitive_count && run.sets_more())
         set_attributes(table, run, run.latest);
      if (primitive.end)
         _mesa_End();
   }
}

} // namespace evaluators
