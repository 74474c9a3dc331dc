/* Each branch's patches define HAVE_EVALUATORS as its number: 250000 for 25.0. */
#include "release.h"

#include "pipe/p_screen.h"

#if HAVE_EVALUATORS >= 250000
#include "state_tracker/st_context.h"
extern "C" {
#include "state_tracker/st_draw.h"
}
#endif

namespace evaluators {

#if HAVE_EVALUATORS >= 250000

Caps read_caps(pipe_screen *screen)
{
   const pipe_caps &caps = screen->caps;
   return {caps.user_vertex_buffers, caps.accelerated, caps.supported_prim_modes, true,
           screen->get_name(screen)};
}

bool end_closes_line_loops(const gl_context *ctx)
{
   return !(ctx->Const.DriverSupportedPrimMask >> GL_LINE_LOOP & 1);
}

GLenum type_of(const gl_vertex_format &format)
{
   return format.User.Type;
}

void set_index_buffer(pipe_draw_info &info, gl_buffer_object *buffer)
{
   info.index.resource = buffer->buffer;
}

DrawScope::DrawScope(gl_context *ctx, gl_vertex_array_object *vao, GLbitfield varying) : ctx_(ctx)
{
   _mesa_save_and_set_draw_vao(ctx, vao, ctx->VertexProgram._VPModeInputFilter, &saved_vao_,
                               &saved_filter_);
   _mesa_set_varying_vp_inputs(ctx, varying);
   if (ctx->NewState)
      _mesa_update_state(ctx);
#if HAVE_EVALUATORS >= 260100
   ST_PIPELINE_RENDER_STATE_MASK(mask);
#else
   const uint64_t mask = ST_PIPELINE_RENDER_STATE_MASK;
#endif
   st_prepare_draw(ctx, mask);
}

DrawScope::~DrawScope()
{
   _mesa_restore_draw_vao(ctx_, saved_vao_, saved_filter_);
}

void DrawScope::draw(pipe_draw_info info, const pipe_draw_start_count_bias *draws,
                     unsigned count) const
{
   ctx_->Driver.DrawGallium(ctx_, &info, 0, nullptr, draws, count);
}

#else

Caps read_caps(pipe_screen *screen)
{
   return {screen->get_param(screen, PIPE_CAP_USER_VERTEX_BUFFERS) != 0,
           screen->get_param(screen, PIPE_CAP_ACCELERATED),
           unsigned(screen->get_param(screen, PIPE_CAP_SUPPORTED_PRIM_MODES)), false,
           screen->get_name(screen)};
}

bool end_closes_line_loops(const gl_context *)
{
   return false;
}

GLenum type_of(const gl_vertex_format &format)
{
   return format.Type;
}

void set_index_buffer(pipe_draw_info &info, gl_buffer_object *buffer)
{
   info.index.gl_bo = buffer;
}

DrawScope::DrawScope(gl_context *ctx, gl_vertex_array_object *vao, GLbitfield varying) : ctx_(ctx)
{
   _mesa_set_draw_vao(ctx, vao, ctx->VertexProgram._VPModeInputFilter);
   _mesa_set_varying_vp_inputs(ctx, varying);
   if (ctx->NewState)
      _mesa_update_state(ctx);
}

/* Every draw of this release sets its own arrays. */
DrawScope::~DrawScope() = default;

void DrawScope::draw(pipe_draw_info info, const pipe_draw_start_count_bias *draws,
                     unsigned count) const
{
   ctx_->Driver.DrawGallium(ctx_, &info, 0, draws, count);
}

#endif

} // namespace evaluators
