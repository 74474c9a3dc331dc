#include "record.h"

#include <cstdlib>

namespace evaluators {
namespace {

/* _mesa_compile_error keeps the pointer to its message. */
struct Names {
   const char *command, *misplaced;
};
#define NAMES(command)                                                                             \
   Names                                                                                           \
   {                                                                                               \
      command, command EVALUATORS_INSIDE_BEGIN_END                                                 \
   }

/* In the order of Opcode. */
constexpr std::array names = {
   NAMES("glMap1f"),     NAMES("glMap1d"),     NAMES("glMap2f"),     NAMES("glMap2d"),
   NAMES("glMapGrid1f"), NAMES("glMapGrid1d"), NAMES("glMapGrid2f"), NAMES("glMapGrid2d"),
   NAMES("glEvalMesh1"), NAMES("glEvalMesh2"), NAMES("glBegin"),     NAMES("glBegin"),
};

/* Stands for the points of a bad map, which are only ever compared with null. */
constexpr float unread_points = 0;

const char *name_of(Opcode opcode)
{
   return names[size_t(opcode)].command;
}

/* A list's nodes are aligned only to four bytes. */
template <typename T>
void write(void *record, Opcode opcode, const T &arguments)
{
   auto *words = static_cast<Opcode *>(record);
   words[0] = opcode;
   memcpy(words + 1, &arguments, sizeof(T)); // NOLINT(bugprone-sizeof-expression)
}

template <typename T>
T arguments_of(const void *record)
{
   T arguments;
   // NOLINTNEXTLINE(bugprone-sizeof-expression)
   memcpy(static_cast<void *>(&arguments), static_cast<const Opcode *>(record) + 1, sizeof(T));
   return arguments;
}

/* False after Mesa has raised GL_OUT_OF_MEMORY. */
template <typename T>
bool append(gl_context *ctx, Opcode opcode, const T &arguments)
{
   // NOLINTNEXTLINE(bugprone-sizeof-expression)
   void *record = _mesa_dlist_alloc_evaluator(ctx, sizeof(opcode) + sizeof(T));
   if (record)
      write(record, opcode, arguments);
   return record;
}

/* Compiles an error where it returns false. Otherwise, what came before is now in the list. */
bool start_command(gl_context *ctx, Opcode opcode)
{
   if (_mesa_inside_dlist_begin_end(ctx)) {
      _mesa_compile_error(ctx, GL_INVALID_OPERATION, names[size_t(opcode)].misplaced);
      return false;
   }
   if (ctx->Driver.SaveNeedFlush)
      vbo_save_SaveFlushVertices(ctx);
   return true;
}

} // namespace

void raise_list_out_of_memory(gl_context *ctx, const char *name)
{
   _mesa_error(ctx, GL_OUT_OF_MEMORY, "%s(no memory for the display list)", name);
}

template <typename T>
void compile(gl_context *ctx, Opcode opcode, const T &arguments)
{
   if (start_command(ctx, opcode) && append(ctx, opcode, arguments) && ctx->ExecuteFlag)
      execute(ctx, name_of(opcode), arguments);
}

template void compile(gl_context *, Opcode, const GridArguments &);
template void compile(gl_context *, Opcode, const Mesh &);

void compile(gl_context *ctx, Opcode opcode, const MapArguments &arguments)
{
   if (check_map(arguments)) {
      MapArguments bad = arguments;
      bad.points = arguments.points ? &unread_points : nullptr;
      return compile<MapArguments>(ctx, opcode, bad);
   }
   if (!start_command(ctx, opcode))
      return;

   auto *points = static_cast<float *>(malloc(packed_size(arguments) * sizeof(float)));
   if (!points)
      raise_list_out_of_memory(ctx, name_of(opcode));
   else if (!append(ctx, opcode, pack_points(arguments, points)))
      free(points);
   else if (ctx->ExecuteFlag)
      execute(ctx, name_of(opcode), arguments);
}

void store_vertices(gl_context *ctx, const VertexRun &run)
{
   /* A glBegin just before an evaluated point needs no allocation. */
   if (run.primitive_count == 1 && run.last().begin && !run.last().end && !run.vertex_words) {
      append(ctx, Opcode::Begin, GLenum(run.last().mode));
      return;
   }

   VertexRun *copy = run.copy();
   if (!copy)
      raise_list_out_of_memory(ctx, name_of(Opcode::Vertices));
   else if (!append(ctx, Opcode::Vertices, copy))
      free(copy);
}

void replace_vertex_list(gl_context *ctx, vbo_save_vertex_list *node, VertexRun *run)
{
   write(_mesa_dlist_replace_vertex_list(ctx, node), Opcode::Vertices, run);
}

void replay(gl_context *ctx, const void *record)
{
   const Opcode opcode = *static_cast<const Opcode *>(record);
   if (opcode == Opcode::Begin)
      _mesa_Begin(arguments_of<GLenum>(record));
   else if (opcode == Opcode::Vertices)
      arguments_of<VertexRun *>(record)->execute(ctx);
   else if (opcode <= Opcode::Map2d)
      execute(ctx, name_of(opcode), arguments_of<MapArguments>(record));
   else if (opcode <= Opcode::MapGrid2d)
      execute(ctx, name_of(opcode), arguments_of<GridArguments>(record));
   else
      execute(ctx, name_of(opcode), arguments_of<Mesh>(record));
}

void destroy(const void *record)
{
   const Opcode opcode = *static_cast<const Opcode *>(record);
   if (opcode == Opcode::Vertices) {
      free(arguments_of<VertexRun *>(record));
   } else if (opcode <= Opcode::Map2d) {
      const void *points = arguments_of<MapArguments>(record).points;
      if (points != &unread_points)
         free(const_cast<void *>(points));
   }
}

} // namespace evaluators
