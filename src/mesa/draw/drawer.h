/* Hands a batch to Gallium. */
#pragma once

#include "arrays.h"
#include "key.h"

namespace evaluators {

struct DrawCounts {
   int draws;
   int single_strips; /* the draws among those that hold one strip or fan */
};

class Drawer {
public:
   explicit Drawer(const Kernels &kernels) : indexer_(kernels) {}

   /* False when out of memory. Call destroy() in either case. */
   bool init(gl_context *ctx) { return arrays_.init(ctx); }
   void destroy(gl_context *ctx) { arrays_.destroy(ctx); }

   /* The batch is evaluated and not empty. It also has the `carried` attributes. */
   DrawCounts draw(gl_context *ctx, const Key &key, const Batch &batch, Attributes carried);

private:
   VertexArrays arrays_;
   Indexer indexer_;
};

} // namespace evaluators
