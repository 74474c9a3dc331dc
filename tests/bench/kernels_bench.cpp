/* The kernels alone: the time for a vertex with an automatic normal, by order and instruction set,
 * beside the time to merely write its 32 bytes.
 */
#include "../common/oracle.h"
#include "evaluation/batch_evaluator.h"
#include "evaluation/kernels.h"

#include <GL/gl.h>
#include <benchmark/benchmark.h>
#include <cstring>

namespace {

using namespace evaluators;

/* About what one batch holds. */
constexpr int side = 44, count = side * side;

struct Output {
   alignas(64) std::array<Vec4, count + array_slack + 1> positions, normals;
};

template <class Write>
void measure(benchmark::State &state, const Write &write)
{
   const auto output = std::make_unique<Output>();
   for ([[maybe_unused]] const auto _ : state) {
      write(*output);
      benchmark::DoNotOptimize(output.get());
      benchmark::ClobberMemory();
   }
   state.counters["vertex"] = {count, benchmark::Counter::kIsIterationInvariantRate |
                                         benchmark::Counter::kInvert};
}

void write_only(benchmark::State &state)
{
   state.SetLabel("write");
   measure(state, [](Output &output) { memset(&output, 1, sizeof(Vec4) * 2 * count); });
}

/* As in a program, each grid follows a new map. */
void evaluate(benchmark::State &state)
{
   const Kernels *kernels = supported_kernels(int(state.range(0)));
   const int order = int(state.range(1));
   state.SetLabel(kernels->name + ("/" + std::to_string(order)));

   std::mt19937 random(1);
   const oracle::Net net = oracle::random_sheet(random, 3, order, order);
   Evaluator evaluator = BatchEvaluator::create(*kernels).value();
   evaluator.set_enabled(GL_MAP2_VERTEX_3, true);
   evaluator.set_enabled(GL_AUTO_NORMAL, true);

   measure(state, [&](Output &output) {
      evaluator.define_map(
         {2, GL_MAP2_VERTEX_3, {0, 1, 3 * order, order}, {0, 1, 3, order}, net.values.data()});
      evaluator.evaluate_grid(2, {{side - 1, 0, 1}, {side - 1, 0, 1}}, {0, side}, {0, side},
                              {output.positions.data(), output.normals.data()});
   });
}

void add_cases(benchmark::internal::Benchmark *cases)
{
   for (int n = 0; supported_kernels(n); n++) {
      for (const int order : {2, 3, 4, 8, 16, 30})
         cases->Args({n, order});
   }
}

BENCHMARK(write_only);
BENCHMARK(evaluate)->Apply(add_cases);

} // namespace

BENCHMARK_MAIN();
