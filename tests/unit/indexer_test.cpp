/* Rule 1: in every form and within any driver's limits, a batch's draws give its primitives. */
#include "support.h"
#include "tessellation/indexer.h"

#include <set>

namespace evaluators::test {
namespace {

/* The vertices of a point, line, triangle or quad. A quad's are in the order of its outline. */
using Corners = std::vector<int>;

/* Section 10.1. Degenerate quads and triangles are left out. */
void assemble(Primitive primitive, const std::vector<int> &v, std::vector<Corners> &all)
{
   const int n = int(v.size());
   const auto each = [&](int size, int step, const std::function<Corners(int)> &corners) {
      for (int k = 0; k + size <= n; k += step) {
         const Corners next = corners(k);
         if (size < 3 || std::set<int>(next.begin(), next.end()).size() > 2)
            all.push_back(next);
      }
   };
   const auto list = [&](int size, int step) {
      each(size, step, [&](int k) { return Corners(&v[k], &v[k] + size); });
   };

   switch (primitive) {
   case Primitive::points:
      return list(1, 1);
   case Primitive::lines:
      return list(2, 2);
   case Primitive::line_strip:
      return list(2, 1);
   case Primitive::line_loop:
      return each(1, 1, [&](int k) { return Corners{v[k], v[(k + 1) % n]}; });
   case Primitive::triangles:
      return list(3, 3);
   case Primitive::triangle_strip:
      return each(3, 1, [&](int k) { return Corners{v[k + k % 2], v[k + 1 - k % 2], v[k + 2]}; });
   case Primitive::triangle_fan:
      return each(3, 1, [&](int k) { return Corners{v[0], v[k + 1], v[k + 2]}; });
   case Primitive::quads:
      return list(4, 4);
   case Primitive::quad_strip:
      return each(4, 2, [&](int k) { return Corners{v[k + 2], v[k], v[k + 1], v[k + 3]}; });
   }
}

/* A batch whose vertices lie on the x axis, and the primitives that it stands for. The view ends at
 * x = 1, and no vertex is near there.
 */
class Scene : DrawSink {
public:
   struct Draw {
      std::vector<Corners> primitives;
      bool is_clipped;
   };

   Scene() { batch_->dimensions = 2, batch_->evaluated = bit(position); }

   void fill(Primitive primitive, bool strips_only)
   {
      batch_->clear();
      expected.clear();
      strips.clear();
      for (int count = pick(1, 12); count > 0; count--) {
         const bool queued = primitive == Primitive::triangles ||
                             (primitive != Primitive::triangle_strip && pick(0, 1));
         queued ? add_queued(primitive, strips_only) : add_mesh(primitive);
      }
   }

   void draw(const IndexPlan &plan, const DrawLimits &limits)
   {
      limits_ = limits;
      draws.clear();
      batch_->evaluate_pending(evaluator_);
      indexer_->draw(*batch_, plan, limits, *this);
   }

   /* The primitives that run_shape() gives. */
   [[nodiscard]] std::vector<Corners> copied(Primitive kind) const
   {
      struct {
         std::vector<Corners> all;
         std::vector<int> open;
         Primitive primitive;
         void begin(Primitive next) { primitive = next; }
         void vertex(int index) { open.push_back(index); }
         void end() { assemble(primitive, std::exchange(open, {}), all); }
      } sink{};
      for (int tile = 0, first = 0; tile < batch_->tile_count(); tile++) {
         run_shape(batch_->shape(tile), kind, first, sink);
         first += batch_->shape(tile).vertex_count();
      }
      return sink.all;
   }

   [[nodiscard]] bool is_outside(int vertex) const
   {
      return batch_->array(position)[vertex][0] > 1;
   }
   [[nodiscard]] bool empty() const { return batch_->empty(); }

   std::vector<Corners> expected;
   std::vector<int> strips; /* for each of those, the number of its glBegin */
   std::vector<Draw> draws;

private:
   void draw(const DrawCall &call) override
   {
      RC_ASSERT(!broken_rule(call, limits_, batch_->vertex_count()));
      for (int k = 0; k < call.draw_count; k++) {
         const DrawRange &range = call.draws[k];
         std::vector<int> vertices;
         for (unsigned i = range.start; i < range.start + range.count; i++)
            vertices.push_back(int(call.indices ? call.indices[i] : i) + range.index_bias);
         Draw &draw = draws.emplace_back();
         assemble(call.primitive, vertices, draw.primitives);
         draw.is_clipped = std::any_of(vertices.begin(), vertices.end(),
                                       [&](int vertex) { return is_outside(vertex); });
      }
   }

   void expect(Primitive primitive, const std::vector<int> &vertices)
   {
      assemble(primitive, vertices, expected);
      strips.resize(expected.size(), int(strips.size()));
   }

   void add_mesh(Primitive primitive)
   {
      const unsigned mode = primitive == Primitive::points       ? GL_POINT
                            : primitive == Primitive::line_strip ? GL_LINE
                                                                 : GL_FILL;
      const int width = pick(0, 9) ? pick(2, 9) : pick(150, 600), j = pick(-6, 1);
      const Mesh mesh = {2, mode, 0, width - 1, j, j + (width > 9 ? 1 : pick(1, 6)), primitive};
      const int first = batch_->vertex_count();
      for_each_tile(mesh, [&](const Tile &tile) {
         if (!batch_->has_room_for(tile.shape))
            return;
         batch_->append(evaluator_, {}, tile);
         struct {
            Scene &scene;
            int origin, width;
            Primitive primitive;
            std::vector<int> open;
            void begin(Primitive next) { primitive = next; }
            void point(int i, int j) { open.push_back(origin + j * width + i); }
            void end() { scene.expect(primitive, std::exchange(open, {})); }
         } sink{*this, first - j * width, width, {}, {}};
         run_loop(mesh, sink);
      });
   }

   void add_queued(Primitive primitive, bool strips_only)
   {
      if (primitive == Primitive::triangles || (primitive == Primitive::line_strip && !strips_only))
         primitive =
            Primitive(int(primitive) + (primitive == Primitive::triangles ? 1 : -1) * pick(0, 2));
      for (int count = pick(4, 12), most = pick(0, 1); count > 0; count--)
         batch_->queue.push(0, pick(-1, most));
      const Shape shape = batch_->queue.open_shape(primitive).value();
      if (!batch_->has_room_for(shape))
         return batch_->queue.drop_open();

      /* The batch stores the two rows of a quad strip one after the other. */
      std::vector<int> vertices(shape.vertex_count());
      for (int k = 0; k < shape.vertex_count(); k++)
         vertices[k] = batch_->vertex_count() + k / shape.height + k % shape.height * shape.width;
      batch_->append_queued(evaluator_, shape);
      expect(primitive, vertices);
   }

   /* x = 2 v */
   BatchEvaluator evaluator_{surface(scalar_kernels(), Net(3, 1, 2, {0, 0, 0, 2, 0, 0}))};
   std::unique_ptr<Batch> batch_ = std::make_unique<Batch>();
   std::unique_ptr<Indexer> indexer_ = std::make_unique<Indexer>(scalar_kernels());
   DrawLimits limits_{};
};

IndexPlan plan_for(Primitive primitive, IndexForm form, IndexForm unclipped_form)
{
   constexpr Vec4 right_side = {-1, 0, 0, 1};
   constexpr std::array<float, 16> unit = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1};
   IndexPlan plan = {primitive, form, unclipped_form, pick(0, 1) ? 256 : max_indices, {}};
   plan.clipping.set(&right_side, 1, unit.data());
   return plan;
}

DrawLimits pick_limits()
{
   return std::array<DrawLimits, 3>{{{true}, {false}, {false, 1152}}}[pick(0, 2)];
}

std::vector<Corners> all_primitives(const Scene &scene)
{
   std::vector<Corners> all;
   for (const Scene::Draw &draw : scene.draws)
      all.insert(all.end(), draw.primitives.begin(), draw.primitives.end());
   return all;
}

/* One indexer draws several batches, since it keeps indices from one to the next. */
RC_GTEST_PROP(Indexer, GivesTheBatchsPrimitivesInOrder, ())
{
   Scene scene;
   for (int round = 0; round < 4; round++) {
      const Primitive primitive =
         *rc::gen::element(Primitive::points, Primitive::line_strip, Primitive::triangles,
                           Primitive::triangle_strip, Primitive::quad_strip);
      const IndexForm form = std::array{
         IndexForm::joined,   IndexForm::separate,       IndexForm::quads,
         IndexForm::outlines, IndexForm::triangles_last, IndexForm::triangles_first,
      }[pick(0, primitive == Primitive::quad_strip ? 5 : 1)];
      scene.fill(primitive, form == IndexForm::separate);
      scene.draw(plan_for(primitive, form, form), pick_limits());

      std::vector<Corners> expected;
      for (const Corners &c : scene.expected) {
         const std::vector<Corners> parts =
            form == IndexForm::outlines
               ? std::vector<Corners>{{c[3], c[0]}, {c[0], c[1]}, {c[1], c[2]}, {c[2], c[3]}}
            : form == IndexForm::triangles_last
               ? std::vector<Corners>{{c[0], c[1], c[3]}, {c[1], c[2], c[3]}}
            : form == IndexForm::triangles_first
               ? std::vector<Corners>{{c[1], c[2], c[3]}, {c[1], c[3], c[0]}}
               : std::vector<Corners>{c};
         expected.insert(expected.end(), parts.begin(), parts.end());
      }
      RC_ASSERT(bool(all_primitives(scene) == expected));
      RC_ASSERT(bool(scene.copied(primitive) == scene.expected));
   }
}

RC_GTEST_PROP(Indexer, JoinsOnlyUnclippedFilledStripsAndDropsOnlyThoseOutside, ())
{
   Scene scene;
   const Primitive strip = *rc::gen::element(Primitive::quad_strip, Primitive::triangle_strip);
   scene.fill(strip, true);
   scene.draw(plan_for(strip, IndexForm::joined_if_unclipped, IndexForm::joined), pick_limits());

   size_t next = 0;
   const auto skip_those_outside = [&](const Corners &until) {
      for (; next < scene.expected.size() && scene.expected[next] != until; next++) {
         for (const int vertex : scene.expected[next])
            RC_ASSERT(scene.is_outside(vertex));
      }
   };
   for (const Scene::Draw &draw : scene.draws) {
      std::set<int> strips;
      for (const Corners &quad : draw.primitives) {
         skip_those_outside(quad);
         RC_ASSERT(next < scene.expected.size());
         strips.insert(scene.strips[next++]);
      }
      RC_ASSERT(!draw.is_clipped || strips.size() <= 1U);
   }
   skip_those_outside({});
}

RC_GTEST_PROP(Indexer, JoinsNoClippedStripOrFanOfTriangles, ())
{
   Scene scene;
   scene.fill(Primitive::triangles, true);
   scene.draw(plan_for(Primitive::triangles, IndexForm::joined_if_unclipped, IndexForm::joined),
              pick_limits());
   RC_ASSERT(bool(all_primitives(scene) == scene.expected));

   /* Triangles share vertices only in a strip or a fan. */
   size_t first = 0;
   for (const Scene::Draw &draw : scene.draws) {
      std::set<int> vertices;
      for (const Corners &triangle : draw.primitives)
         vertices.insert(triangle.begin(), triangle.end());
      const size_t count = draw.primitives.size();
      RC_ASSERT(!draw.is_clipped || vertices.size() == 3 * count ||
                scene.strips[first] == scene.strips[first + count - 1]);
      first += count;
   }
}

TEST(DrawCall, BrokenRulesAreFound)
{
   constexpr std::array<uint16_t, 4> indices = {0, 1, 2, 3};
   const auto breaks = [&](DrawRange range, int max_index, DrawLimits limits, int vertices = 8) {
      return broken_rule({Primitive::quad_strip, indices.data(), 0, max_index, false, &range, 1},
                         limits, vertices) != nullptr;
   };
   EXPECT_FALSE(breaks({0, 4, 0}, 3, {false}));
   EXPECT_FALSE(breaks({0, 4, 4}, 99, {true}));
   EXPECT_TRUE(breaks({0, 3, 0}, 3, {false}));
   EXPECT_TRUE(breaks({0, 4, 0}, 3, {false, 6}));
   EXPECT_TRUE(breaks({0, 4, 4}, 3, {false}));
   EXPECT_TRUE(breaks({0, 4, 0}, 2, {false}));
   EXPECT_TRUE(breaks({0, 4, 5}, 99, {true}));
   EXPECT_TRUE(breaks({0, 4, 0}, 99, {false}));

   std::array<DrawRange, 2> two = {{{0, 2, 0}, {2, 2, 0}}};
   const DrawCall both = {Primitive::lines, indices.data(), 0, 3, false, two.data(), 2};
   EXPECT_FALSE(broken_rule(both, {false}, 8));
   std::swap(two[0], two[1]);
   EXPECT_FALSE(broken_rule(both, {true}, 8));
   EXPECT_TRUE(broken_rule(both, {false}, 8));
}

} // namespace
} // namespace evaluators::test
