/* SPDX-License-Identifier: MIT */
/* All that differs between releases of Mesa. generate/features.py looks for each feature. */
#pragma once

#include "evaluators_features.h"
#include "mesa_headers.h"

#include <string_view>

namespace evaluators {

/* Where a context keeps its dispatch tables. */
struct DispatchTables {
   _glapi_table *&outside_begin_end, *&begin_end, *&save;
   _glapi_table *&exec; /* executes commands, also while a list is being compiled */
   _glapi_table *&current, *&api;
};

#if MESA_HAS_DISPATCH_STRUCT
inline DispatchTables dispatch_tables(gl_context *ctx)
{
   auto &tables = ctx->Dispatch;
   return {tables.OutsideBeginEnd, tables.BeginEnd, tables.Save, tables.Exec,
           tables.Current,         ctx->GLApi};
}
#else
inline DispatchTables dispatch_tables(gl_context *ctx)
{
   return {
      ctx->OutsideBeginEnd,      ctx->BeginEnd, ctx->Save, ctx->Exec, ctx->CurrentServerDispatch,
      ctx->CurrentClientDispatch};
}
#endif

#if !MESA_HAS_PREFIXED_GLAPI
/* This thread's table, under the names of later releases. */
// NOLINTBEGIN(bugprone-reserved-identifier)
#define _mesa_glapi_get_dispatch _glapi_get_dispatch
#define _mesa_glapi_set_dispatch _glapi_set_dispatch
#define _mesa_glapi_get_dispatch_table_size _glapi_get_dispatch_table_size
// NOLINTEND(bugprone-reserved-identifier)
#endif

/* The screen's caps that matter here. */
struct Caps {
   bool user_vertex_buffers;
   int accelerated; /* -1 if the driver does not know */
   unsigned supported_prim_modes;
   /* Whether this release's u_primconvert makes quads of a quad strip, for a driver with quads. */
   bool primconvert_makes_quads;
   std::string_view name;
};

Caps read_caps(pipe_screen *screen);

/* Whether glEnd turns every line loop into a strip with one more vertex. */
bool end_closes_line_loops(const gl_context *ctx);

GLenum type_of(const gl_vertex_format &format);

/* For DrawScope::draw(). */
void set_index_buffer(pipe_draw_info &info, gl_buffer_object *buffer);

/* While one exists, draws read the given arrays in place of the application's. The fixed-function
 * programs are those for `varying`, which has the VERT_BIT of each enabled array and may have more.
 */
class DrawScope {
public:
   DrawScope(gl_context *ctx, gl_vertex_array_object *vao, GLbitfield varying);
   ~DrawScope(); // NOLINT(performance-trivially-destructible): not on every release
   DrawScope(const DrawScope &) = delete;
   DrawScope &operator=(const DrawScope &) = delete;

   void draw(pipe_draw_info info, const pipe_draw_start_count_bias *draws, unsigned count) const;

private:
   gl_context *ctx_;
   [[maybe_unused]] gl_vertex_array_object *saved_vao_ = nullptr;
   [[maybe_unused]] GLbitfield saved_filter_ = 0;
};

} // namespace evaluators
