/* Rule 6 at poles: the normals on a collapsed edge, and which short edges count as collapsed. */
#include "support.h"

namespace evaluators::test {
namespace {

/* One eighth of a sphere, with its pole at v = 1. Its normal is its radius. */
Net octant(float radius, const Vec4 &centre)
{
   const float w = std::sqrt(0.5f);
   const std::array<std::array<float, 3>, 3> arc = {{{1, 0, 1}, {1, 1, w}, {0, 1, 1}}};
   Net net(4, 3, 3);
   for (int i = 0; i < 3; i++) {
      for (int j = 0; j < 3; j++) {
         const Vec4 point = {arc[i][0] * arc[j][0], arc[i][1] * arc[j][0], arc[j][1]};
         const float weight = arc[i][2] * arc[j][2];
         for (int c = 0; c < 3; c++)
            net.at(i, j)[c] = radius * (point[c] + centre[c]) * weight;
         net.at(i, j)[3] = weight;
      }
   }
   return net;
}

TEST(Normals, OfASphereAreItsRadiiUpToThePole)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const float radius = std::pow(10.f, float(pick(-15, 15)));
      const Vec4 centre = {oracle::uniform(random, -3, 3), oracle::uniform(random, -3, 3),
                           oracle::uniform(random)};
      const int bits = pick(0, 7);
      const oracle::Real outward = __builtin_parity(bits) ? -1 : 1;

      Evaluator evaluator = surface(kernels, oracle::reoriented(octant(radius, centre), bits));
      for (const Vertex &vertex : whole(evaluator, Domain{}.grid(pick(1, 9), pick(1, 9)))) {
         oracle::Point expected = {0, 0, 0, 1};
         for (int c = 0; c < 3; c++)
            expected[c] =
               outward * (vertex[position][c] / vertex[position][3] / radius - centre[c]);
         RC_ASSERT(oracle::distance(vertex[normal], expected) < 1e-4);
      }
   });
}

TEST(Normals, OnACollapsedEdgeAreTheLimitFromInside)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const int rows = pick(1, 6), bits = pick(0, 7), i = pick(0, 5);
      Net net = oracle::random_sheet(random, 3, pick_order(2), rows + pick(1, 4));
      /* The apex is the origin, so that the oracle keeps its precision close to it. */
      for (int k = 0; k < net.uorder * net.vorder; k++) {
         float *point = net.at(k / net.vorder, k % net.vorder);
         point[1] += 2;
         if (k % net.vorder < rows)
            std::fill_n(point, 3, 0.f);
      }
      oracle::Point expected = oracle::normal(net, i / 5.0L, 1e-9L);
      for (int c = 0; c < 3; c++)
         expected[c] *= __builtin_parity(bits) ? -1 : 1;

      const int along = bits & 1 ? 5 - i : i, side = bits & 2 ? 5 : 0;
      Vertex vertex;
      surface(kernels, oracle::reoriented(net, bits))
         .evaluate_point(2, Domain{}.grid(5, 5), bits & 4 ? side : along, bits & 4 ? along : side,
                         vertex);
      RC_ASSERT(oracle::distance(vertex[normal], expected) < (rows <= 2 ? 1e-5 : 1e-4));
   });
}

TEST(Normals, AtAPoleThatCameFromACosinePointOutward)
{
   const float almost_zero = std::cos(float(M_PI / 2));
   ASSERT_LT(almost_zero, 0);
   /* Weights that grow by one factor from row to row give the same surface. */
   for (const float factor : {1.f, 0.125f, 8.f}) {
      Net net = octant(1, {});
      for (int i = 0; i < 3; i++) {
         for (int c = 0; c < 2; c++)
            net.at(i, 2)[c] = almost_zero * net.at(i, 0)[c];
         for (int c = 0; c < 4; c++) {
            net.at(i, 0)[c] /= factor;
            net.at(i, 2)[c] *= factor;
         }
      }

      Vertex vertex;
      surface(scalar_kernels(), net).evaluate_coord(2, 0.3f, 1, vertex);
      EXPECT_LT(oracle::distance(vertex[normal], {0, 0, 1, 1}), 1e-5) << "factor " << factor;
   }
}

/* As a model file has them: the homogeneous numbers, or else the points and their weights. */
Net with_six_digits(Net net, bool homogeneous)
{
   const auto saved = [](float value) {
      std::array<char, 32> text{};
      snprintf(text.data(), text.size(), "%.6g", value);
      return strtof(text.data(), nullptr);
   };
   for (size_t k = 0; k < net.values.size(); k++) {
      const float w = net.values[k | 3];
      float &value = net.values[k];
      value = homogeneous || k % 4 == 3 ? saved(value) : saved(value / w) * saved(w);
   }
   return net;
}

TEST(Normals, AtThePoleOfASavedOctantPointOutward)
{
   for (const Kernels *kernels : all_kernels()) {
      Evaluator evaluator =
         surface(*kernels, with_six_digits(octant(1, {0.3f, -1.7f, 2.9f}), true));
      for (const Vertex &vertex : block(evaluator, 2, Domain{}.grid(8, 8), {0, 9}, {8, 1}))
         EXPECT_LT(oracle::distance(vertex[normal], {0, 0, 1, 1}), 1e-4);
   }
}

TEST(Normals, OfASavedSphereAreItsRadiiAtAnyDistance)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const float radius = std::pow(10.f, float(pick(-15, 15)));
      const float far = std::pow(10.f, float(pick(0, 5)) / 2);
      const Vec4 centre = {oracle::uniform(random, -far, far), oracle::uniform(random, -far, far),
                           oracle::uniform(random, -far, far)};
      const int bits = pick(0, 7);
      const Net exact = oracle::reoriented(octant(1, {}), bits);
      const Net saved =
         with_six_digits(oracle::reoriented(octant(radius, centre), bits), pick(0, 1));

      Evaluator evaluator = surface(kernels, saved);
      const std::vector<Vertex> vertices = whole(evaluator, Domain{}.grid(4, 4));
      for (int k = 0; k < 25; k++) {
         oracle::Point expected = oracle::value(exact, k % 5 / 4.0L, int(k / 5) / 4.0L);
         for (int c = 0; c < 3; c++)
            expected[c] /= __builtin_parity(bits) ? -expected[3] : expected[3];
         expected[3] = 1;
         RC_ASSERT(oracle::distance(vertices[k][normal], expected) < 2e-4 * far);
      }
   });
}

TEST(Normals, AtASavedPoleOfTwoRowsAreTheCones)
{
   /* Rows 0 and 1 are the apex of a cone of 45 degrees. */
   const Net arc = octant(1, {});
   const Vec4 apex = {0.3f, -1.7f, 2.9f};
   Net net(4, 3, 4);
   for (int k = 0; k < 12; k++) {
      const float *rim = arc.at(k / 4, 0);
      const float radius = float(std::max(k % 4 - 1, 0)), w = rim[3] * (1 + 0.1f * float(k % 4));
      const Vec4 point = {rim[0] / rim[3] * radius, rim[1] / rim[3] * radius, radius};
      for (int c = 0; c < 4; c++)
         net.at(k / 4, k % 4)[c] = c < 3 ? (apex[c] + point[c]) * w : w;
   }
   Vertex vertex;
   surface(scalar_kernels(), with_six_digits(net, true)).evaluate_coord(2, 0.5f, 0, vertex);
   EXPECT_LT(oracle::distance(vertex[normal], {0.5, 0.5, -std::sqrt(0.5), 1}), 1e-4);
}

/* Its end is far shorter than the rounding of a saved pole, and it twists. */
TEST(Normals, OfAThinPatchAreItsOwnUpToItsEnds)
{
   on_every_target([](const Kernels &kernels) {
      const float width = std::ldexp(1.f, -pick(10, 19));
      Net net(pick(3, 4), 2, pick(2, 4));
      for (int k = 0; k < 2 * net.vorder; k++) {
         const auto along = float(k % net.vorder), across = k < net.vorder ? 0 : width;
         const Vec4 point = {0.3f + along, -1.7f + across * std::cos(along / 2),
                             2.9f + across * std::sin(along / 2), 1};
         std::copy_n(point.begin(), net.components, net.at(k / net.vorder, k % net.vorder));
      }
      net = oracle::reoriented(net, pick(0, 7));
      Evaluator evaluator = surface(kernels, net);
      const std::vector<Vertex> vertices = whole(evaluator, Domain{}.grid(2, 2));
      for (int k = 0; k < 9; k++)
         RC_ASSERT(oracle::distance(vertices[k][normal],
                                    oracle::normal(net, k % 3 / 2.0L, int(k / 3) / 2.0L)) < 1e-3);
   });
}

/* A patch that grows from an edge of a few units in the sixth digit of x. */
TEST(Normals, OnlyAUnitInTheSixthDigitCountsAsCollapsed)
{
   on_every_target([](const Kernels &kernels) {
      const double decade = std::pow(10., pick(-9, 9)), x = decade * pick(11, 95) / 10;
      const int units = pick(1, 4), bits = pick(0, 7);
      const auto at = [&](double dx, double dy, double dz) {
         return std::vector{float(x + dx * decade), float(dy * decade), float(dz * decade)};
      };
      Net net(3, 2, 2);
      const std::array points = {at(0, 0, 0), at(0, 0.25, 0), at(units * 1e-5, 0, 0),
                                 at(0.25, 0.25, 0.25)};
      for (int k = 0; k < 4; k++)
         std::copy_n(points[k].begin(), 3, net.at(k / 2, k % 2));

      /* The real edge runs along x, and the cone's rim along x and z. */
      const oracle::Real side = __builtin_parity(bits) ? -1 : 1, half = side * std::sqrt(0.5L);
      const oracle::Point expected =
         units > 1 ? oracle::Point{0, 0, side, 1} : oracle::Point{-half, 0, half, 1};
      const auto u = float(bits & 1), v = float(bits >> 1 & 1);
      Vertex vertex;
      surface(kernels, oracle::reoriented(net, bits))
         .evaluate_coord(2, bits & 4 ? v : u, bits & 4 ? u : v, vertex);
      RC_ASSERT(oracle::distance(vertex[normal], expected) < 1e-3);
   });
}

TEST(Normals, OfNearlyParallelTangentsAreTheirOwnWhereverThePatchStands)
{
   on_every_target([](const Kernels &kernels) {
      const auto y = float(pick(-9, 9));
      const Net net(3, 2, 3,
                    {0, y, 0, 0, y + 0.001f, 0, 0, y + 0.1f, 0.1f, 0.001f, y, 0, 0.1f, y + 0.001f,
                     0, 0.1f, y + 0.1f, 0.1f});
      Evaluator evaluator = surface(kernels, net);
      const std::vector<Vertex> vertices = whole(evaluator, Domain{}.grid(4, 4));
      for (int k = 0; k < 25; k++)
         RC_ASSERT(oracle::distance(vertices[k][normal],
                                    oracle::normal(net, k % 5 / 4.0L, int(k / 5) / 4.0L)) < 1e-3);
   });
}

/* The edge is along x, where the patch has all its digits. */
TEST(Normals, OfAShortEdgeAreItsOwnHoweverFarAnotherCoordinateIs)
{
   on_every_target([](const Kernels &kernels) {
      const auto z = float(1 << pick(0, 19));
      const Net net(3, 2, 3,
                    {0, 0, z, 0, 0.001f, z, 0, 0.1f, z + 0.125f, 0.001f, 0, z, 0.1f, 0.001f, z,
                     0.1f, 0.1f, z + 0.125f});
      Evaluator evaluator = surface(kernels, net);
      const std::vector<Vertex> corners = whole(evaluator, Domain{}.grid(1, 1));
      for (const int i : {0, 1})
         RC_ASSERT(oracle::distance(corners[i][normal], oracle::normal(net, i, 0)) < 1e-3);
   });
}

TEST(Normals, OfAShortEdgeAreItsOwnHoweverHeavyAnotherPointIs)
{
   on_every_target([](const Kernels &kernels) {
      const float edge = std::ldexp(1.f, -pick(6, 12));
      Net net(4, 2, 3,
              {0, 0, 0, 1, 0, edge, 0, 1, 0, 1, 1, 1, edge, 0, 0, 1, 1, edge, 0, 1, 1, 1, 1, 1});
      const auto weight = float(1 << pick(0, 12));
      for (int c = 0; c < 4; c++)
         net.at(1, 2)[c] *= weight;
      net = oracle::reoriented(net, pick(0, 7));

      Evaluator evaluator = surface(kernels, net);
      const std::vector<Vertex> corners = whole(evaluator, Domain{}.grid(1, 1));
      for (int k = 0; k < 4; k++)
         RC_ASSERT(oracle::distance(corners[k][normal], oracle::normal(net, k % 2, int(k / 2))) <
                   1e-3);
   });
}

TEST(Normals, OnAnEdgeOfCoincidentRowsAreTheLimit)
{
   on_every_target([](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const int rows = pick(2, 4), i = pick(0, 4);
      Net net = oracle::random_sheet(random, 3, pick(2, 5), rows + pick(1, 3));
      for (int k = 0; k < net.uorder * rows; k++)
         std::copy_n(net.at(k / rows, 0), 3, net.at(k / rows, k % rows));
      Vertex vertex;
      surface(kernels, net).evaluate_point(2, Domain{}.grid(4, 4), i, 0, vertex);
      RC_ASSERT(oracle::distance(vertex[normal], oracle::normal(net, i / 4.0L, 1e-6L)) < 1e-4);
   });
}

} // namespace
} // namespace evaluators::test
