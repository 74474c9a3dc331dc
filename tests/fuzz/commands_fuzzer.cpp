/* Feeds the core any sequence of commands. Besides surviving the sanitizers, the best kernels in
 * batches and the scalar ones point by point must agree.
 */
#include "evaluation/kernels.h"
#include "evaluation/same_bits.h"
#include "tessellation/batch.h"

#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <fuzzer/FuzzedDataProvider.h>
#include <vector>

using namespace evaluators;

namespace {

void require(bool holds, const char *what)
{
   if (!holds) {
      fprintf(stderr, "failed: %s\n", what);
      abort();
   }
}

class Player {
public:
   Player(const uint8_t *data, size_t size) : input_(data, size) {}

   void play()
   {
      for (int step = 0; step < 24 && input_.remaining_bytes(); step++) {
         const auto command = input_.PickValueInArray(
            {&Player::define, &Player::enable, &Player::query, &Player::set_grid, &Player::mesh});
         (this->*command)();
      }
   }

private:
   /* Mostly in the given range, sometimes anything. */
   int integer(int low, int high)
   {
      return input_.ConsumeIntegral<uint8_t>() < 240 ? input_.ConsumeIntegralInRange(low, high)
                                                     : input_.ConsumeIntegral<int>();
   }

   float real()
   {
      float any = 0;
      if (input_.ConsumeIntegral<uint8_t>() < 200)
         return float(input_.ConsumeIntegral<int8_t>()) / 16;
      input_.ConsumeData(&any, sizeof(any));
      return any;
   }

   unsigned target() { return gl::map1_color_4 + 32 * input_.ConsumeBool() + integer(0, 9); }
   MapAxis axis() { return {real(), real(), integer(0, 6), integer(0, 31)}; }

   void define()
   {
      MapArguments arguments = {1 + input_.ConsumeBool(), target(), axis(), axis(), this, false};
      /* Exactly as many values as a good map may read, and none for a bad one. */
      std::vector<float> points(1);
      arguments.points = points.data() + 1;
      if (!check_map(arguments)) {
         const int64_t rows = arguments.dimensions == 2 ? arguments.v.order - 1 : 0;
         const int64_t last =
            int64_t(arguments.u.order - 1) * arguments.u.stride + rows * arguments.v.stride;
         if (last > 4096)
            return;
         points =
            std::vector<float>(last + targets[find_target(arguments.target)->index].components);
         for (size_t i = 0; i < points.size(); i++)
            points[i] = i < 40 ? real() : points[i % 37] + 1;
         arguments.points = points.data();
      }
      require(fast_.define_map(arguments).code == plain_.define_map(arguments).code, "same errors");
   }

   void enable()
   {
      const unsigned capability = input_.ConsumeBool() ? target() : gl::auto_normal;
      const bool enabled = integer(0, 3);
      fast_.set_enabled(capability, enabled);
      plain_.set_enabled(capability, enabled);
   }

   void query()
   {
      const int size = std::min(integer(-1, 200), 20000);
      std::vector<int> values(std::max(size, 0) / sizeof(int));
      const Error error = fast_.get_map(target(), gl::coeff + integer(0, 3), size, values.data());
      require(bool(error) == (error.describe()[0] != 0), "errors have a text");
   }

   void set_grid()
   {
      for (GridAxis *axis : {&grid_.u, &grid_.v})
         *axis = {std::max(integer(1, 20), 1), real(), real()};
   }

   void mesh()
   {
      const int dimensions = 1 + input_.ConsumeBool();
      Mesh mesh = {dimensions, gl::point + integer(0, 3), integer(-2, 4), integer(0, 9), 0, 0};
      if (dimensions == 2) {
         mesh.j1 = integer(-2, 4);
         mesh.j2 = integer(0, 6);
      }
      if (mesh.check_mode() || mesh.too_large() || mesh.columns().count * mesh.rows().count > 300)
         return;

      for_each_tile(mesh, [&](const Tile &tile) {
         batch_->clear();
         batch_->dimensions = dimensions;
         batch_->evaluated = ~0U;
         batch_->append(fast_, grid_, tile);
         for (int k = 0; k < batch_->vertex_count(); k++)
            compare(dimensions, k, int(tile.i + k % tile.shape.width),
                    int(tile.j + k / tile.shape.width));
      });
   }

   void compare(int dimensions, int k, int i, int j)
   {
      Vertex vertex;
      plain_.evaluate_point(dimensions, grid_, i, j, vertex);
      for (const Attribute attribute : {position, normal, color, tex_coord}) {
         for (int c = 0; c < plain_.layout(dimensions)[attribute]; c++) {
            const float a = vertex[attribute][c], b = batch_->array(attribute)[k][c];
            require(same_bits(a, b) || (std::isnan(a) && std::isnan(b)), "one answer per point");
         }
      }
   }

   FuzzedDataProvider input_;
   BatchEvaluator fast_ = BatchEvaluator::create(*supported_kernels(0)).value();
   Evaluator plain_ = BatchEvaluator::create(scalar_kernels()).value();
   std::unique_ptr<Batch> batch_{new Batch};
   Grid grid_;
};

} // namespace

extern "C" int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
   Player(data, size).play();
   return 0;
}
