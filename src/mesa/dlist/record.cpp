/* SPDX-License-Identifier: MIT */
#include "record.h"

#include <cstdlib>
#include <new>

namespace evaluators {
namespace {

/* In the order of Opcode. */
constexpr std::array map_names = {"glMap1f", "glMap1d", "glMap2f", "glMap2d"};

/* A list's nodes are aligned only to four bytes. */
#pragma pack(push, 4)
template <typename T>
struct Record {
   Opcode opcode;
   T payload;
};
#pragma pack(pop)

/* Checked and packed MapArguments, in about as little room as Mesa's own node takes. */
struct StoredMap {
   float *points;
   float u1, u2, v1, v2;
   uint16_t target;
   uint8_t ustride, uorder, vstride, vorder;

   [[nodiscard]] MapArguments arguments(Opcode opcode) const
   {
      const int dimensions = opcode < Opcode::Map2f ? 1 : 2;
      return {dimensions, target, {u1, u2, ustride, uorder}, {v1, v2, vstride, vorder}, points};
   }
};

struct BadCommand {
   const char *name;
   Error error;
};

/* False after Mesa has raised GL_OUT_OF_MEMORY. */
template <typename T>
bool append(gl_context *ctx, Opcode opcode, const T &payload)
{
   static_assert(alignof(Record<T>) == 4);
   void *memory = _mesa_dlist_alloc_evaluator(ctx, sizeof(Record<T>));
   return memory && new (memory) Record<T>{opcode, payload};
}

template <typename T>
T payload_of(const void *record)
{
   return static_cast<const Record<T> *>(record)->payload;
}

} // namespace

void raise_list_out_of_memory(gl_context *ctx, const char *name)
{
   _mesa_error(ctx, GL_OUT_OF_MEMORY, "%s(no memory for the display list)", name);
}

bool compile_error(gl_context *ctx, const char *name, const Error &error)
{
   const bool inside = _mesa_inside_dlist_begin_end(ctx);
   if (!inside && ctx->Driver.SaveNeedFlush)
      vbo_save_SaveFlushVertices(ctx);
   if (likely(!inside && !error))
      return false;

   const BadCommand command = {name, inside ? inside_begin_end : error};
   if (append(ctx, Opcode::Error, command) && ctx->ExecuteFlag)
      raise_error(ctx, name, command.error);
   return true;
}

void compile_map(gl_context *ctx, Opcode opcode, const MapArguments &arguments)
{
   const char *name = map_names[size_t(opcode)];
   if (compile_error(ctx, name, check_map(arguments)))
      return;

   auto *points = static_cast<float *>(malloc(packed_size(arguments) * sizeof(float)));
   if (!points)
      return raise_list_out_of_memory(ctx, name);

   const MapArguments packed = pack_points(arguments, points);
   const MapAxis &u = packed.u, &v = packed.v;
   if (!append(ctx, opcode,
               StoredMap{points, u.first, u.last, v.first, v.last, uint16_t(packed.target),
                         uint8_t(u.stride), uint8_t(u.order), uint8_t(v.stride), uint8_t(v.order)}))
      free(points);
   else if (ctx->ExecuteFlag)
      execute(ctx, name, arguments);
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
      raise_list_out_of_memory(ctx, "glBegin");
   else if (!append(ctx, Opcode::Vertices, copy))
      free(copy);
}

void replace_vertex_list(gl_context *ctx, vbo_save_vertex_list *node, VertexRun *run)
{
   new (_mesa_dlist_replace_vertex_list(ctx, node)) Record<VertexRun *>{Opcode::Vertices, run};
}

void replay(gl_context *ctx, const void *record)
{
   const Opcode opcode = *static_cast<const Opcode *>(record);
   if (opcode == Opcode::Begin) {
      _mesa_Begin(payload_of<GLenum>(record));
   } else if (opcode == Opcode::Vertices) {
      payload_of<VertexRun *>(record)->execute(ctx);
   } else if (opcode == Opcode::Error) {
      const auto command = payload_of<BadCommand>(record);
      raise_error(ctx, command.name, command.error);
   } else {
      execute(ctx, map_names[size_t(opcode)], payload_of<StoredMap>(record).arguments(opcode));
   }
}

void destroy(const void *record)
{
   const Opcode opcode = *static_cast<const Opcode *>(record);
   if (opcode == Opcode::Vertices)
      free(payload_of<VertexRun *>(record));
   else if (opcode <= Opcode::Map2d)
      free(payload_of<StoredMap>(record).points);
}

} // namespace evaluators
