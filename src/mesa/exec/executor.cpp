#include "executor.h"

#include "core/map_arguments.h"
#include "fill.h"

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
Executor *create_executor(gl_context *ctx)
{
   const DebugFlags debug = read_debug_flags();
   const Kernels &kernels = debug & debug_scalar ? scalar_kernels() : *supported_kernels(0);
   std::optional<Evaluator> maps = Evaluator::create(kernels);
   if (!maps)
      return nullptr;

   auto *executor = new (std::nothrow)
      Executor(std::move(*maps), kernels, Driver::of(read_caps(ctx->screen)), debug);
   if (executor && !(executor->batcher.init(ctx) && executor->flush_table.init(ctx))) {
      executor->batcher.destroy(ctx);
      delete std::exchange(executor, nullptr);
   }
   return executor;
}

} // namespace

Executor *update_executor(gl_context *ctx, const char *command)
{
   if (!ctx->Evaluators)
      ctx->Evaluators = create_executor(ctx);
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

void destroy_executor(gl_context *ctx)
{
   if (Executor *executor = std::exchange(ctx->Evaluators, nullptr)) {
      executor->flush_table.remove(ctx);
      executor->batcher.destroy(ctx);
      delete executor;
   }
}

} // namespace evaluators

evaluators_module::evaluators_module(evaluators::Evaluator &&maps,
                                     const evaluators::Kernels &kernels,
                                     const evaluators::Driver &driver, evaluators::DebugFlags debug)
   : evaluator(std::move(maps)), driver(driver),
     fill(evaluators::read_fill_primitive()), stats{kernels.name},
     primitive(evaluator, batcher, debug, stats), batcher(evaluator, kernels, driver, debug, stats)
{
}
