/* SPDX-License-Identifier: MIT */
#include "release.h"

#include "pipe/p_screen.h"

#if MESA_CALLER_PREPARES_DRAW
#include "state_tracker/st_context.h"
extern "C" {
#include "state_tracker/st_draw.h"
}
#endif

namespace evaluators {

Caps read_caps(pipe_screen *screen)
{
#if MESA_HAS_CAPS_STRUCT
   const pipe_caps &caps = screen->caps;
   return {caps.user_vertex_buffers, caps.accelerated, caps.supported_prim_modes,
           MESA_PRIMCONVERT_MAKES_QUADS, screen->get_name(screen)};
#else
   return {screen->get_param(screen, PIPE_CAP_USER_VERTEX_BUFFERS) != 0,
           screen->get_param(screen, PIPE_CAP_ACCELERATED),
           unsigned(screen->get_param(screen, PIPE_CAP_SUPPORTED_PRIM_MODES)),
           MESA_PRIMCONVERT_MAKES_QUADS, screen->get_name(screen)};
#endif
}

bool end_closes_line_loops(const gl_context *ctx)
{
   return MESA_END_CLOSES_LINE_LOOPS && !(ctx->Const.DriverSupportedPrimMask >> GL_LINE_LOOP & 1);
}

GLenum type_of(const gl_vertex_format &format)
{
#if MESA_HAS_USER_FORMAT
   return format.User.Type;
#else
   return format.Type;
#endif
}

void set_index_buffer(pipe_draw_info &info, gl_buffer_object *buffer)
{
#if MESA_DRAW_TAKES_BUFFER_OBJECT
   info.index.gl_bo = buffer;
#else
   info.index.resource = buffer->buffer;
#endif
}

DrawScope::DrawScope(gl_context *ctx, gl_vertex_array_object *vao, GLbitfield varying) : ctx_(ctx)
{
#if MESA_SAVES_DRAW_VAO
   _mesa_save_and_set_draw_vao(ctx, vao, ctx->VertexProgram._VPModeInputFilter, &saved_vao_,
                               &saved_filter_);
#else
   _mesa_set_draw_vao(ctx, vao, ctx->VertexProgram._VPModeInputFilter);
#endif
   _mesa_set_varying_vp_inputs(ctx, varying);
   if (ctx->NewState)
      _mesa_update_state(ctx);

#if MESA_STATE_MASK_IS_BITSET
   ST_PIPELINE_RENDER_STATE_MASK(mask);
   st_prepare_draw(ctx, mask);
#elif MESA_CALLER_PREPARES_DRAW
   st_prepare_draw(ctx, ST_PIPELINE_RENDER_STATE_MASK);
#endif
}

#if MESA_SAVES_DRAW_VAO
DrawScope::~DrawScope()
{
   _mesa_restore_draw_vao(ctx_, saved_vao_, saved_filter_);
}
#else
/* Every draw of this release sets its own arrays. */
DrawScope::~DrawScope() = default;
#endif

void DrawScope::draw(pipe_draw_info info, const pipe_draw_start_count_bias *draws,
                     unsigned count) const
{
#if MESA_DRAW_TAKES_INDIRECT
   ctx_->Driver.DrawGallium(ctx_, &info, 0, nullptr, draws, count);
#else
   ctx_->Driver.DrawGallium(ctx_, &info, 0, draws, count);
#endif
}

} // namespace evaluators
