/* SPDX-License-Identifier: MIT */
#include "module.h"

#include "../debug/report.h"
#include "evaluation/map_arguments.h"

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
Module *create_module(gl_context *ctx)
{
   const Kernels &kernels =
      options().debug & debug_scalar ? scalar_kernels() : *supported_kernels(0);
   std::optional<BatchEvaluator> maps = BatchEvaluator::create(kernels);
   if (!maps)
      return nullptr;

   auto *module = new (std::nothrow) Module(ctx, std::move(*maps), kernels);
   if (module && !(module->batcher.init(ctx) && module->flush_table.init(ctx))) {
      module->batcher.destroy(ctx);
      delete std::exchange(module, nullptr);
   }
   if (module)
      report_on(ctx, module->stats);
   return module;
}

} // namespace

Module *update_module(gl_context *ctx, const char *command)
{
   if (!ctx->Evaluators)
      ctx->Evaluators = create_module(ctx);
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

void destroy_module(gl_context *ctx)
{
   if (Module *module = std::exchange(ctx->Evaluators, nullptr)) {
      module->flush_table.remove(ctx);
      module->batcher.destroy(ctx);
      delete module;
   }
}

} // namespace evaluators

evaluators_module::evaluators_module(gl_context *ctx, evaluators::BatchEvaluator &&maps,
                                     const evaluators::Kernels &kernels)
   : evaluator(std::move(maps)),
     driver(evaluators::Driver::of(evaluators::read_caps(ctx->screen))), stats{kernels.name},
     stock(ctx), throttle(ctx, driver), immediate{evaluator, driver, stock, throttle, stats},
     primitive(immediate, batcher), batcher(immediate, kernels)
{
}
