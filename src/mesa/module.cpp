#include "module.h"

#include "report.h"

#include <new>
#include <utility>

namespace evaluators {
namespace {

using Enable = GLboolean gl_eval_attrib::*;

/* For curves and for surfaces, in the order of their tokens. */
constexpr std::array<std::array<Enable, 2>, target_count> enables = {{
   {&gl_eval_attrib::Map1Color4, &gl_eval_attrib::Map2Color4},
   {&gl_eval_attrib::Map1Index, &gl_eval_attrib::Map2Index},
   {&gl_eval_attrib::Map1Normal, &gl_eval_attrib::Map2Normal},
   {&gl_eval_attrib::Map1TextureCoord1, &gl_eval_attrib::Map2TextureCoord1},
   {&gl_eval_attrib::Map1TextureCoord2, &gl_eval_attrib::Map2TextureCoord2},
   {&gl_eval_attrib::Map1TextureCoord3, &gl_eval_attrib::Map2TextureCoord3},
   {&gl_eval_attrib::Map1TextureCoord4, &gl_eval_attrib::Map2TextureCoord4},
   {&gl_eval_attrib::Map1Vertex3, &gl_eval_attrib::Map2Vertex3},
   {&gl_eval_attrib::Map1Vertex4, &gl_eval_attrib::Map2Vertex4},
}};

/* Makes every allocation that the module needs, but for display lists and the driver's buffers. */
void create_module(gl_context *ctx)
{
   const DebugOptions debug = read_debug_options();
   const Kernels &kernels = debug.scalar ? scalar_kernels() : *supported_kernels(0);

   std::optional<Evaluator> evaluator = Evaluator::create(kernels);
   Module *module =
      evaluator ? new (std::nothrow) Module(std::move(*evaluator), kernels, debug) : nullptr;
   if (!module)
      return;
   if (!module->arrays.init(ctx) || !module->guard.init(ctx)) {
      module->arrays.destroy(ctx);
      delete module;
      return;
   }
   module->driver = Driver::of(read_caps(ctx->screen));
   ctx->Evaluators = module;
   if (debug.stats)
      promise_report(ctx);
}

} // namespace

Module *update_module(gl_context *ctx, const char *command)
{
   if (!ctx->Evaluators)
      create_module(ctx);
   if (!ctx->Evaluators) {
      _mesa_error(ctx, GL_OUT_OF_MEMORY, "%s(no memory for the evaluators' state)", command);
      return nullptr;
   }

   Evaluator &evaluator = ctx->Evaluators->evaluator;
   for (unsigned i = 0; i < enables.size(); i++) {
      evaluator.set_enabled(GL_MAP1_COLOR_4 + i, ctx->Eval.*enables[i][0]);
      evaluator.set_enabled(GL_MAP2_COLOR_4 + i, ctx->Eval.*enables[i][1]);
   }
   evaluator.set_enabled(GL_AUTO_NORMAL, ctx->Eval.AutoNormal);
   ctx->vbo_context.exec.eval.recalculate_maps = false;
   return ctx->Evaluators;
}

} // namespace evaluators

evaluators_module::evaluators_module(evaluators::Evaluator &&evaluator,
                                     const evaluators::Kernels &kernels,
                                     evaluators::DebugOptions debug)
   : evaluator(std::move(evaluator)), kernels(kernels), debug(debug)
{
}

void _mesa_init_eval(gl_context *ctx)
{
   gl_eval_attrib &state = ctx->Eval;
   state = {};
   state.MapGrid1un = state.MapGrid2un = state.MapGrid2vn = 1;
   state.MapGrid1u2 = state.MapGrid2u2 = state.MapGrid2v2 = 1;
   ctx->Evaluators = nullptr;
   ctx->EvaluatorsReport = nullptr;
   if (evaluators::read_debug_options().stats)
      evaluators::promise_report(ctx);
}

void _mesa_free_eval_data(gl_context *ctx)
{
   evaluators::deliver_report(ctx);
   evaluators::Module *module = std::exchange(ctx->Evaluators, nullptr);
   if (!module)
      return;

   module->guard.lower(ctx);
   module->arrays.destroy(ctx);
   delete module;
}
