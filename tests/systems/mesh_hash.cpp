/* Prints a hash of many evaluated meshes for each set of kernels. ci/systems compares those of
 * different processors and compilers. The input is made of integers and powers of two, so that no
 * rounding of this program's can change it.
 */
#include "evaluation/kernel_sets.h"
#include "evaluation/tokens.h"
#include "tessellation/batch.h"

#include <cinttypes>
#include <cmath>
#include <cstdio>
#include <random>
#include <vector>

namespace evaluators {
namespace {

/* FNV-1a over words. Processors differ in the bits of a NaN, which mean nothing. */
class Hash {
public:
   void add(uint32_t word) { value_ = (value_ ^ word) * 0x100000001b3; }

   void add(const Vec4 &vector)
   {
      for (const float component : vector) {
         uint32_t word = 0;
         memcpy(&word, &component, sizeof(word));
         add(std::isnan(component) ? ~0U : word);
      }
   }

   [[nodiscard]] uint64_t value() const { return value_; }

private:
   uint64_t value_ = 0xcbf29ce484222325;
};

class Scene {
public:
   explicit Scene(const Kernels &kernels) : evaluator_(BatchEvaluator::create(kernels).value())
   {
      batch_->evaluated = ~0U;
   }

   void add_mesh(Hash &hash)
   {
      const int dimensions = pick(0, 4) ? 2 : 1;
      const unsigned first = dimensions == 2 ? gl::map2_color_4 : gl::map1_color_4;
      const bool rational = pick(0, 1);
      evaluator_.set_enabled(first + 8, false);
      evaluator_.set_enabled(gl::auto_normal, pick(0, 5));
      load(dimensions, first + 7 + rational);
      load(dimensions, first + pick(0, 6));

      const Grid grid = {{pick(1, 19), 0, 1}, {pick(1, 19), 0, pick(0, 3) ? 1 : number(2, -22)}};
      const int beyond = pick(0, 7) / 6;
      const Mesh mesh = {dimensions, gl::point + pick(0, dimensions),
                         -beyond,    grid.u.segments,
                         0,          dimensions == 2 ? grid.v.segments + beyond : 0};
      for_each_tile(mesh, [&](const Tile &tile) { add_tile(hash, dimensions, grid, tile); });

      Vertex vertex{};
      const float u = number(1, -21), v = number(1, -21);
      evaluator_.evaluate_coord(dimensions, u, v, vertex);
      for (const Vec4 &attribute : vertex)
         hash.add(attribute);

      batch_->clear();
      batch_->dimensions = dimensions;
      for (const float place : {u, v, 0.f})
         batch_->queue.push(place, v);
      batch_->append_queued(evaluator_, {Pattern::triangle_fan, 3, 1});
      batch_->evaluate_pending(evaluator_);
      add_batch(hash);
   }

private:
   int pick(int low, int high) { return low + int(random_() % unsigned(high - low + 1)); }

   /* Within 2^20 of centre * 2^20, times 2^exponent. */
   float number(int centre, int exponent)
   {
      return std::ldexp(float(centre * (1 << 20) + pick(-(1 << 20), 1 << 20)), exponent);
   }

   /* Some maps are tiny, huge, far from the origin, or have a collapsed edge. */
   void load(int dimensions, unsigned target)
   {
      const int most = pick(0, 9) ? 5 : max_order;
      const int uorder = pick(1, most), vorder = pick(1, most);
      const int exponent = pick(0, 4) ? -20 : pick(-150, 90), centre = pick(0, 3) ? 0 : 14;
      std::vector<Vec4> points(size_t(uorder) * vorder);
      for (Vec4 &point : points) {
         point = {number(centre, exponent), number(centre, exponent), number(0, exponent),
                  number(3, -21)};
      }
      if (pick(0, 2) == 0)
         std::fill_n(points.begin(), uorder, points[0]);

      const MapAxis u = {0, pick(0, 3) ? 1 : number(3, -21), 4, uorder};
      if (evaluator_.define_map({dimensions, target, u, {0, 1, 4 * uorder, vorder}, points.data()}))
         abort();
      evaluator_.set_enabled(target, true);
   }

   void add_tile(Hash &hash, int dimensions, const Grid &grid, const Tile &tile)
   {
      batch_->clear();
      batch_->dimensions = dimensions;
      batch_->append(evaluator_, grid, tile);
      add_batch(hash);
   }

   void add_batch(Hash &hash)
   {
      std::vector<uint16_t> indices(batch_->index_count());
      batch_->shape(0).write_indices(0, indices.data());
      for (const uint16_t index : indices)
         hash.add(index);
      for (const Attribute attribute : {position, normal, color, tex_coord}) {
         for (int i = 0;
              evaluator_.layout(batch_->dimensions)[attribute] && i < batch_->vertex_count(); i++)
            hash.add(batch_->array(attribute)[i]);
      }
   }

   std::mt19937 random_{1};
   BatchEvaluator evaluator_;
   std::unique_ptr<Batch> batch_ = std::make_unique<Batch>();
};

} // namespace
} // namespace evaluators

int main()
{
   using namespace evaluators;
   for (int n = 0; const Kernels *kernels = supported_kernels(n); n++) {
      Scene scene(*kernels);
      Hash hash;
      for (int mesh = 0; mesh < 5000; mesh++)
         scene.add_mesh(hash);
      printf("%s %016" PRIx64 "\n", kernels->name, hash.value());
   }
}
