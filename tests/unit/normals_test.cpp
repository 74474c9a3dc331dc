/* Rule 6: automatic normals. Those at poles are in poles_test.cpp. */
#include "support.h"

namespace evaluators::test {
namespace {

constexpr Vec4 no_normal = {0, 0, 0, 1};

double length(const Vec4 &n)
{
   return std::hypot(double(n[0]), double(n[1]), double(n[2]));
}

TEST(Normals, MatchTheOracleAtAnyScaleAndInAnyDomain)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      Net net = oracle::random_sheet(random, pick(3, 4), pick_order(2), pick_order(2));
      const float scale = std::pow(10.f, float(pick(-15, 15)));
      const bool scale_weights = pick(0, 1);
      for (size_t k = 0; k < net.values.size(); k++)
         net.values[k] *= k % net.components < 3 || scale_weights ? scale : 1;
      const Domain domain = Domain::random(random);
      const int i = pick(-1, 41), j = pick(0, 40);

      Vertex vertex;
      surface(kernels, net, domain).evaluate_point(2, domain.grid(40, 40), i, j, vertex);
      RC_ASSERT(oracle::distance(vertex[normal], oracle::normal(net, i / 40.0L, j / 40.0L)) < 1e-3);
      RC_ASSERT(std::abs(length(vertex[normal]) - 1) < 1e-6);
   });
}

TEST(Normals, FarFromTheOriginMatchTheOracleAndStayInTheKernels)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      Net net = oracle::random_sheet(random, 4, pick(2, 4), pick(2, 4));
      const float far = std::pow(10.f, float(pick(1, 5)));
      for (size_t k = 0; k < net.values.size(); k++)
         net.values[k] += k % 4 < 3 ? far * net.values[k | 3] : 0;

      const auto map = std::make_unique<Map>();
      map->reset(*find_target(GL_MAP2_VERTEX_4));
      map->define(arguments_for(GL_MAP2_VERTEX_4, net));
      const auto tangents = std::make_unique<Tangents>();
      const MapKernels &of_map = *kernels.for_map(*map, true);
      of_map.differentiate(*map, *tangents);

      const std::array<double, 4> u = {0, 0.25, 0.5, 1}, v = {0.75, 0, 1, 0.5};
      std::array<Vec4, 4> values, normals;
      RC_ASSERT(of_map.evaluate_scattered(
         *map, tangents.get(), {nullptr, u.data()}, {nullptr, v.data()}, 4,
         *std::make_unique<ScatteredTerms>(), values.data(), normals.data()));
      for (int k = 0; k < 4; k++)
         RC_ASSERT(oracle::distance(normals[k], oracle::normal(net, u[k], v[k])) < 1e-5);
   });
}

TEST(Normals, AtACornerWithParallelTangentsAreTheLimit)
{
   /* A flat patch whose two edges leave the origin in opposite directions. */
   const Net net(3, 2, 2, {0, 0, 0, -1, 0, 0, 1, 0, 0, 0, 1, 0});
   Vertex vertex;
   surface(scalar_kernels(), net).evaluate_coord(2, 0, 0, vertex);
   EXPECT_EQ(vertex[normal], (Vec4{0, 0, 1, 1}));
}

TEST(Normals, OfSliversAreUnitLength)
{
   const std::array<Net, 2> slivers = {
      Net(3, 2, 2, {0, 0, 0, 0, 1e-12f, 0, 1e6f, 0, 0, 1e6f, 1e-12f, 0}),
      Net(3, 2, 2, {0, 0, 0, 1, 1 + 0x1p-22f, 0, 1, 1, 0, 2, 2 + 0x1p-22f, 0}),
   };
   for (const Net &net : slivers) {
      Evaluator evaluator = surface(*supported_kernels(0), net);
      for (const Vertex &vertex : whole(evaluator, Domain{}.grid(3, 3)))
         EXPECT_LT(oracle::distance(vertex[normal], {0, 0, 1, 1}), 1e-6);
   }
}

TEST(Normals, AreZeroWhereThePatchHasNoArea)
{
   on_every_target([](const Kernels &kernels) {
      Net net(pick(3, 4), pick(1, 6), pick(1, 6));
      const int spread = pick(0, 1) * 50, most_doublings = pick(0, 1) * 12;
      for (int k = 0; k < net.uorder * net.vorder; k++) {
         const auto t = float(pick(-spread, spread)),
                    w = float(net.components == 4 ? pick(1, 4) << pick(0, most_doublings) : 1);
         const Vec4 on_a_line = {(1 + t) * w, (2 - 3 * t) * w, 7 * t * w, w};
         std::copy_n(on_a_line.begin(), net.components, net.at(k / net.vorder, k % net.vorder));
      }
      Evaluator evaluator = surface(kernels, net);
      for (const Vertex &vertex : whole(evaluator, Domain{}.grid(3, 2)))
         RC_ASSERT(vertex[normal] == no_normal);
   });
}

TEST(Normals, AreNeverNaN)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      Net net = oracle::random_net(random, pick(3, 4), pick(1, 5), pick(1, 5));
      for (int count = pick(1, 8); count > 0; count--)
         net.values[random() % net.values.size()] =
            *rc::gen::element(NAN, INFINITY, -3e38f, 3e38f, 1e-44f, 1e25f, 0.f);
      Evaluator evaluator = surface(kernels, net);
      for (const Vertex &vertex : whole(evaluator, Domain{}.grid(3, 2)))
         RC_ASSERT(vertex[normal] == no_normal || std::abs(length(vertex[normal]) - 1) < 1e-6);
   });
}

int differentiations = 0;

/* The scalar kernels, with a count of the derivatives that they take. */
const MapKernels *counting_kernels(const Map &map, bool normals)
{
   static const MapKernels *plain;
   static MapKernels counting;
   if (!normals)
      return scalar_kernels().for_map(map, false);

   plain = scalar_kernels().for_map(map, true);
   counting = *plain;
   counting.differentiate = [](const Map &map, Tangents &tangents) {
      differentiations++;
      plain->differentiate(map, tangents);
   };
   return &counting;
}

TEST(Normals, AreDifferentiatedAgainOnlyWhenTheSurfaceChanges)
{
   Kernels kernels = scalar_kernels();
   kernels.for_map = counting_kernels;
   Evaluator evaluator = surface(kernels, Net(3, 2, 2, {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0}));
   const auto normal_at_centre = [&] {
      Vertex vertex{};
      evaluator.evaluate_coord(2, 0.5f, 0.5f, vertex);
      return vertex[normal];
   };

   normal_at_centre();
   differentiations = 0;
   for (const unsigned other : {GL_MAP2_COLOR_4, GL_MAP2_TEXTURE_COORD_2, GL_MAP2_NORMAL,
                                GL_MAP2_INDEX, GL_MAP1_VERTEX_3}) {
      for (const bool enabled : {true, false}) {
         evaluator.set_enabled(other, enabled);
         EXPECT_EQ(normal_at_centre(), (Vec4{0, 0, 1, 1}));
      }
   }
   EXPECT_EQ(differentiations, 0);

   evaluator.set_enabled(GL_AUTO_NORMAL, false);
   load(evaluator, GL_MAP2_VERTEX_3, Net(3, 2, 2, {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0}));
   evaluator.set_enabled(GL_AUTO_NORMAL, true);
   EXPECT_EQ(normal_at_centre(), (Vec4{0, 0, -1, 1}));
   EXPECT_EQ(differentiations, 1);
}

} // namespace
} // namespace evaluators::test
