/* Rules 2, 3 and 7: one answer per point, accuracy, and seams. */
#include "support.h"
#include "tessellation/point_queue.h"

#include <cfenv>
#include <hwy/targets.h>

namespace evaluators::test {
namespace {

TEST(Dispatch, OffersWhatHighwayDetects)
{
   std::vector<std::string> names;
   for (const Kernels *kernels : all_kernels())
      names.emplace_back(kernels->name);

   std::vector<std::string> expected;
#if HWY_ARCH_X86
   for (const int64_t target : {HWY_AVX3, HWY_AVX2, HWY_SSE4, HWY_SSSE3}) {
      if (hwy::SupportedTargets() & target & ~int64_t(HWY_BROKEN_TARGETS))
         expected.emplace_back(hwy::TargetName(target));
   }
#elif HWY_ARCH_ARM_A64
   /* Later releases of Highway add a suffix. */
   names.at(0).resize(4);
   expected.emplace_back("NEON");
#elif !HWY_ARCH_ARM_V7
   if (!(HWY_STATIC_TARGET & (HWY_SCALAR | HWY_EMU128)))
      expected.emplace_back(hwy::TargetName(HWY_STATIC_TARGET));
#endif
   expected.emplace_back("scalar");
   EXPECT_EQ(names, expected);
   EXPECT_EQ(all_kernels().back(), &scalar_kernels());
}

TEST(Values, AreAccurateAtEveryPairOfOrders)
{
   std::mt19937 random(1);
   for (int uorder = 1; uorder <= max_order; uorder++) {
      for (int vorder = 1; vorder <= max_order; vorder++) {
         const Net net = oracle::random_net(random, 3 + uorder % 2, uorder, vorder);
         const oracle::Point expected = oracle::value(net, 3 / 7.0L, 1 / 3.0L);
         for (const Kernels *kernels : all_kernels()) {
            Evaluator evaluator = surface(*kernels, net);
            const Vec4 actual = whole(evaluator, Domain{}.grid(7, 3))[8 + 3][position];
            ASSERT_LT(oracle::distance(actual, expected), 1e-5) << uorder << "x" << vorder;
         }
      }
   }
}

TEST(Values, AreAccurateAnywhereInTheDomain)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      Net net = oracle::random_net(random, pick(3, 4), pick_order(), pick_order());
      /* All ones give the largest partial sums, and so the largest rounding errors. */
      if (pick(0, 3) == 0)
         net.values.assign(net.values.size(), 1);
      const Domain d = Domain::random(random);
      const float u = oracle::uniform(random, d.u1, d.u2), v = oracle::uniform(random, d.v1, d.v2);

      Vertex vertex;
      surface(kernels, net, d).evaluate_coord(2, u, v, vertex);
      const oracle::Point expected =
         oracle::value(net, (u - oracle::Real(d.u1)) / (d.u2 - oracle::Real(d.u1)),
                       (v - oracle::Real(d.v1)) / (d.v2 - oracle::Real(d.v1)));
      RC_ASSERT(oracle::distance(vertex[position], expected) < 1e-5);
   });
}

/* Inside and outside the domain, from a grid, from single points and from a list of them. */
TEST(Values, ThatAllControlPointsShareAreExact)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const int dimensions = pick(1, 2), flat = pick(0, 3), n = pick(1, 12);
      Net net = oracle::random_net(random, 4, pick_order(), dimensions == 2 ? pick_order() : 1);
      const float value = net.values[0];
      for (size_t i = flat; i < net.values.size(); i += 4)
         net.values[i] = value;
      BatchEvaluator evaluator = BatchEvaluator::create(kernels).value();
      load(evaluator, dimensions == 2 ? GL_MAP2_VERTEX_4 : GL_MAP1_VERTEX_4, net);
      evaluator.set_enabled(GL_AUTO_NORMAL, pick(0, 1));

      const Grid grid = Domain{}.grid(n, n);
      std::vector<Vertex> all = block(evaluator, dimensions, grid, {-1, n + 3}, {0, dimensions});
      std::array<double, 1 + array_slack> u{}, v{};
      u[0] = oracle::uniform(random, 0, 1);
      v[0] = dimensions == 2 ? oracle::uniform(random, 0, 1) : 0;
      evaluator.evaluate_coord(dimensions, float(u[0]), float(v[0]), all.emplace_back());
      std::array<Vec4, 1 + array_slack> listed{};
      evaluator.evaluate_list({dimensions, nullptr, u.data(), v.data(), 1}, {listed.data()});
      all.push_back({listed[0]});
      for (const Vertex &vertex : all)
         RC_ASSERT(vertex[position][flat] == value);
   });
}

TEST(Values, OfCurvesExtrapolate)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const Net net = oracle::random_net(random, 3, pick(1, 4), 1);
      Evaluator evaluator = BatchEvaluator::create(kernels).value();
      load(evaluator, GL_MAP1_VERTEX_3, net);

      const std::vector<Vertex> points =
         block(evaluator, 1, Domain{}.grid(10, 1), {-5, 21}, {0, 1});
      for (int i = -5; i <= 15; i++)
         RC_ASSERT(oracle::distance(points[i + 5][position], oracle::value(net, i / 10.0L)) < 1e-5);
   });
}

TEST(Values, AtTheCornersAreTheControlPoints)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const Net net = oracle::random_net(random, 4, pick_order(), pick_order());
      const Domain domain = Domain::random(random);
      const int n = pick(1, 1 << 30), m = pick(1, 200), a = pick(0, 1), b = pick(0, 1);

      Vertex vertex;
      surface(kernels, net, domain).evaluate_point(2, domain.grid(n, m), a * n, b * m, vertex);
      const float *corner = net.at(a * (net.uorder - 1), b * (net.vorder - 1));
      RC_ASSERT(vertex[position] == (Vec4{corner[0], corner[1], corner[2], corner[3]}));
   });
}

TEST(Values, AtTheEndsOfAnyGridAreThoseOfItsCoordinates)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      Evaluator evaluator = surface(kernels, oracle::random_net(random, 3, pick(1, 6), pick(1, 6)),
                                    Domain::random(random));
      const Domain ends = Domain::random(random);
      const int n = pick(1, 200), m = pick(1, 200), a = pick(0, 1), b = pick(0, 1);

      Vertex point{}, coord{};
      evaluator.evaluate_point(2, ends.grid(n, m), a * n, b * m, point);
      evaluator.evaluate_coord(2, a ? ends.u2 : ends.u1, b ? ends.v2 : ends.v1, coord);
      RC_ASSERT(identical(point, coord));
   });
}

/* Several blocks in a row, so that each meets the caches that the one before left. */
TEST(Values, HaveTheSameBitsOnEveryPath)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      std::array<Evaluator, 2> both = {BatchEvaluator::create(kernels).value(),
                                       BatchEvaluator::create(scalar_kernels()).value()};
      const int dimensions = pick(1, 2);
      Grid grid = Domain{}.grid(pick(8, 20), pick(8, 20));

      for (int round = 0; round < 4; round++) {
         const int kind = round == 0 ? pick(7, 8) : pick(0, 8);
         const unsigned target = (dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4) + kind;
         const Net net = oracle::random_net(random, targets[kind].components, pick_order(),
                                            dimensions == 1 ? 1 : pick_order());
         const bool normals = pick(0, 1);
         for (Evaluator &evaluator : both) {
            load(evaluator, target, net, {0, 1, 1, -0.25f});
            evaluator.set_enabled(GL_AUTO_NORMAL, normals);
         }
         grid.u.segments += pick(0, 1);

         const Span u = {pick(-2, 5), pick(1, 12)},
                    v = {pick(-2, 5), dimensions == 1 ? 1 : pick(1, 3)};
         const std::vector<Vertex> vertices = block(both[0], dimensions, grid, u, v);
         for (int k = 0; k < int(vertices.size()); k++) {
            for (Evaluator &evaluator : both) {
               Vertex vertex{};
               evaluator.evaluate_point(dimensions, grid, int(u.first + k % u.count),
                                        int(v.first + k / u.count), vertex);
               RC_ASSERT(identical(vertex, vertices[k]));
            }
         }
      }
   });
}

/* Some places are far outside the domain, and some on a collapsed edge. */
TEST(Values, OfQueuedPointsMatchSinglePoints)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const int dimensions = pick(1, 2), count = pick(1, 70);
      const Domain domain = pick(0, 1) ? Domain{} : Domain::random(random);
      Net net =
         oracle::random_net(random, pick(3, 4), pick_order(), dimensions == 1 ? 1 : pick_order());
      for (int i = pick(0, 1) * (net.uorder - 1); i > 0; i--)
         std::copy_n(net.at(0, 0), net.components, net.at(i, 0));
      const unsigned first = dimensions == 1 ? GL_MAP1_COLOR_4 : GL_MAP2_COLOR_4;
      BatchEvaluator evaluator = BatchEvaluator::create(kernels).value();
      load(evaluator, first + 4 + net.components, net, domain);
      load(evaluator, first, oracle::random_net(random, 4, 2, dimensions), Domain::random(random));
      evaluator.set_enabled(GL_AUTO_NORMAL, pick(0, 3));

      const Grid grid = domain.grid(pick(1, 9), pick(1, 9));
      const bool on_grid = pick(0, 1);
      const auto queue = std::make_unique<PointQueue>();
      queue->set_grid(on_grid ? &grid : nullptr);
      std::vector<Vertex> expected(count);
      for (Vertex &vertex : expected) {
         const int i = int(random() % 14) - 2, j = dimensions == 2 ? int(random() % 5) : 0;
         const float u = float(i) / 7, v = float(j) / 3;
         on_grid ? queue->push(i, j) : queue->push(u, v);
         on_grid ? evaluator.evaluate_point(dimensions, grid, i, j, vertex)
                 : evaluator.evaluate_coord(dimensions, u, v, vertex);
      }

      std::array<std::vector<Vec4>, attribute_count> arrays;
      arrays.fill(std::vector<Vec4>(count + array_slack));
      queue->close(queue->open_shape(Primitive::points).value());
      queue->evaluate(evaluator, dimensions,
                      {arrays[0].data(), arrays[1].data(), arrays[2].data(), arrays[3].data()});
      for (int k = 0; k < count * 4 * attribute_count; k++) {
         const float a = expected[k / 16][k / 4 % 4][k % 4], b = arrays[k / 4 % 4][k / 16][k % 4];
         /* High orders overflow far outside the domain, and a NaN has no fixed bits. */
         RC_ASSERT(identical(a, b) || (std::isnan(a) && std::isnan(b)));
      }
   });
}

TEST(Values, InBlocksLargerThanTheTablesMatchSinglePoints)
{
   std::mt19937 random(2);
   const Net net = oracle::random_sheet(random, 3, max_order, max_order);
   const int size = 2 * SampleTable::capacity(max_order) + 5;
   for (const Grid &grid : {Domain{}.grid(size, 1), Domain{}.grid(1, size)}) {
      Evaluator evaluator = surface(*supported_kernels(0), net);
      const std::vector<Vertex> vertices = whole(evaluator, grid);
      for (int k = 0; k < int(vertices.size()); k++) {
         Vertex vertex{};
         evaluator.evaluate_point(2, grid, k % (grid.u.segments + 1), k / (grid.u.segments + 1),
                                  vertex);
         ASSERT_TRUE(identical(vertex, vertices[k])) << k;
      }
   }
}

/* The second patch shares only the edge v = 0 with the first, and is then turned every way. */
TEST(Seams, HaveTheSameBitsInEveryOrientation)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const int components = pick(3, 4), order = pick_order(), n = pick(1, 60);
      Net first = oracle::random_net(random, components, order, pick_order());
      Net second = oracle::random_net(random, components, order, pick_order());
      /* The first patch may be flat, and then the second is so only along the edge. */
      for (size_t i = pick(0, 1) ? 2 : first.values.size(); i < first.values.size();
           i += components)
         first.values[i] = first.values[2];
      for (int i = 0; i < order; i++) {
         first.at(i, 0)[1] *= 0; /* zeros of both signs */
         std::copy_n(first.at(i, 0), components, second.at(i, 0));
      }

      Evaluator evaluator = surface(kernels, first);
      const std::vector<Vertex> edge = whole(evaluator, Domain{}.grid(n, 1));
      for (int bits = 0; bits < 8; bits++) {
         const Domain domain = Domain::random(random);
         load(evaluator, components == 4 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3,
              oracle::reoriented(second, bits), domain);
         const std::vector<Vertex> other =
            whole(evaluator, bits & 4 ? domain.grid(1, n) : domain.grid(n, 1));
         for (int i = 0; i <= n; i++) {
            const int along = bits & 1 ? n - i : i, side = bits & 2 ? 1 : 0;
            RC_ASSERT(
               identical(edge[i][position],
                         other[bits & 4 ? 2 * along + side : side * (n + 1) + along][position]));
         }
      }
   });
}

TEST(Flags, OrdinaryInputRaisesNeitherInvalidNorDivideByZero)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      Net net = oracle::random_net(random, pick(3, 4), pick_order(), pick_order());
      const int flaw = pick(0, 3);
      const float scale = flaw == 0 ? 0 : std::pow(10.f, float(pick(-15, 15)));
      for (float &value : net.values)
         value *= scale;
      for (int i = 1; flaw == 1 && i < net.uorder; i++)
         std::copy_n(net.at(0, 0), net.components, net.at(i, 0));
      /* A weight of zero puts a corner at infinity. */
      if (net.components == 4 && pick(0, 1))
         net.at(pick(0, 1) * (net.uorder - 1), 0)[3] = 0;

      /* What an earlier map leaves in memory must not matter. */
      Net poison(net.components, max_order, max_order);
      poison.values.assign(poison.values.size(), INFINITY);
      Evaluator evaluator = surface(kernels, poison);
      Vertex vertex;
      evaluator.evaluate_coord(2, 0, 0, vertex);
      const Grid grid = Domain{}.grid(pick(1, 6), pick(1, 3));

      feclearexcept(FE_ALL_EXCEPT);
      load(evaluator, net.components == 4 ? GL_MAP2_VERTEX_4 : GL_MAP2_VERTEX_3, net);
      whole(evaluator, grid);
      evaluator.evaluate_coord(2, 1.02f, 0, vertex);
      evaluator.evaluate_point(2, {{3, 0.5f, 0.5f}, {3, 1, 1}}, 1, 2, vertex);
      const int raised = fetestexcept(FE_INVALID | FE_DIVBYZERO);
      RC_ASSERT(raised == 0);
   });
}

TEST(Flags, FarExtrapolationRaisesNoneWhileTheResultFitsAFloat)
{
   std::mt19937 random(3);
   for (const Kernels *kernels : all_kernels()) {
      for (const int components : {3, 4}) {
         Evaluator evaluator =
            surface(*kernels, oracle::random_net(random, components, max_order, 4));
         feclearexcept(FE_ALL_EXCEPT);
         block(evaluator, 2, Domain{}.grid(1, 1), {-4, 10}, {0, 2});
         EXPECT_EQ(fetestexcept(FE_INVALID | FE_DIVBYZERO), 0)
            << kernels->name << " " << components;
      }
   }
}

} // namespace
} // namespace evaluators::test
