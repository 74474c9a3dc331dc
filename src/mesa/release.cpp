/* Each release's patch defines HAVE_EVALUATORS as that release's number. */
#include "release.h"

#if HAVE_EVALUATORS >= 250000
#include "state_tracker/st_context.h"
extern "C" {
#include "state_tracker/st_draw.h"
}
#endif

namespace evaluators {

#if HAVE_EVALUATORS >= 250000

_glapi_table *exec_dispatch(const gl_context *ctx)
{
   return ctx->Dispatch.Exec;
}

DrawScope::DrawScope(gl_context *ctx, gl_vertex_array_object *vao) : ctx_(ctx)
{
   _mesa_save_and_set_draw_vao(ctx, vao, ctx->VertexProgram._VPModeInputFilter, &saved_vao_,
                               &saved_filter_);
   _mesa_set_varying_vp_inputs(ctx,
                               vao->_EnabledWithMapMode & ctx->VertexProgram._VPModeInputFilter);
   if (ctx->NewState)
      _mesa_update_state(ctx);
   st_prepare_draw(ctx, ST_PIPELINE_RENDER_STATE_MASK);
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

_glapi_table *exec_dispatch(const gl_context *ctx)
{
   return ctx->Exec;
}

DrawScope::DrawScope(gl_context *ctx, gl_vertex_array_object *vao) : ctx_(ctx)
{
   _mesa_set_draw_vao(ctx, vao, ctx->VertexProgram._VPModeInputFilter);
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
