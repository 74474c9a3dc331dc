/* All that differs between the supported releases of Mesa. */
#pragma once

#include "mesa_headers.h"

namespace evaluators {

/* The table that executes commands, also while a list is being compiled. */
_glapi_table *exec_dispatch(const gl_context *ctx);

/* The tables for commands outside glBegin and glEnd, and for compiling lists. */
_glapi_table *outside_dispatch(const gl_context *ctx);
_glapi_table *save_dispatch(const gl_context *ctx);

/* The number of functions in a table. */
size_t dispatch_size();

/* Puts one table wherever the context or this thread has the other. */
void replace_dispatch(gl_context *ctx, _glapi_table *from, _glapi_table *to);

/* The screen's caps that matter here. */
struct Caps {
   bool user_vertex_buffers;
   int accelerated; /* -1 if the driver does not know */
   unsigned supported_prim_modes;
   /* Whether this release's u_primconvert makes quads of a quad strip, for a driver with quads. */
   bool primconvert_makes_quads;
};

Caps read_caps(pipe_screen *screen);

GLenum type_of(const gl_vertex_format &format);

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
