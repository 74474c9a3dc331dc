/* What is certain about points and the planes of a view. */
#include "evaluation/batch_evaluator.h"
#include "support.h"

namespace evaluators::test {
namespace {

using Matrix = std::array<float, 16>;

constexpr std::array<Vec4, 6> volume = {
   {{1, 0, 0, 1}, {-1, 0, 0, 1}, {0, 1, 0, 1}, {0, -1, 0, 1}, {0, 0, 1, 1}, {0, 0, -1, 1}}};

TEST(View, OneVertexOutsideOrOnTheBorderIsFound)
{
   /* Halves x, y and z, and moves x by 0.25. */
   const Matrix matrix = {0.5f, 0, 0, 0, 0, 0.5f, 0, 0, 0, 0, 0.5f, 0, 0.25f, 0, 0, 1};
   View view;
   view.set(volume.data(), volume.size(), matrix.data());
   const std::array<Vec4, 7> others = {{{1.5f, 0, 0, 1},
                                        {-2.6f, 0, 0, 1},
                                        {0, 2.1f, 0, 1},
                                        {0, 0, -2.1f, 1},
                                        {0, 0, 0, -1},
                                        {NAN, 0, 0, 1},
                                        {0, 0, 0, INFINITY}}};
   for (const Kernels *kernels : all_kernels()) {
      for (const int count : {1, 2, 3, 4, 5, 9}) {
         const std::vector<Vec4> inside(count, Vec4{-2.4f, 1.9f, -1.9f, 1});
         const std::vector<Vec4> outside(count, Vec4{0, 0, 2.1f, 1});
         EXPECT_TRUE(kernels->locate(view, inside.data(), count, 0).inside);
         EXPECT_TRUE(kernels->box_is_inside(view, inside.data(), count));
         EXPECT_EQ(kernels->locate(view, outside.data(), count, 0).outside, 1U << 5);
         for (size_t k = 0; k < count * others.size(); k++) {
            std::vector<Vec4> points = inside;
            points[k % count] = others[k / count];
            EXPECT_FALSE(kernels->locate(view, points.data(), count, 0).inside);
            EXPECT_FALSE(kernels->box_is_inside(view, points.data(), count));
            points = outside;
            points[k % count] = k / count == 4 ? inside[0] : others[k / count];
            EXPECT_EQ(kernels->locate(view, points.data(), count, 0).outside & 1U << 5, 0U);
         }
      }
   }
}

/* As a driver may find it: in floats, in one of two orders. */
float distance(const Vec4 &plane, const Matrix &matrix, const Vec4 &point, bool backwards)
{
   float sum = 0;
   for (int row = 0; row < 4; row++) {
      float clip = 0;
      for (int k = 0; k < 4; k++)
         clip += matrix[4 * (backwards ? 3 - k : k) + row] * point[backwards ? 3 - k : k];
      sum += plane[row] * clip;
   }
   return sum;
}

/* A patch far from the origin, within a few roundings of a side of the view. */
TEST(View, RoundingNeverBringsAPointBack)
{
   int outside = 0, unsure = 0;
   on_every_target([&](const Kernels &kernels) {
      std::mt19937 random = pick_random();
      const float far = std::pow(10.f, float(pick(0, 5)));
      const float gap = far * std::ldexp(float(pick(-8, 8)), -pick(15, 25));
      Net net = oracle::random_net(random, pick(3, 4), pick_order(), pick_order());
      for (int k = 0; k < net.uorder * net.vorder; k++) {
         float *point = net.at(k / net.vorder, k % net.vorder);
         const float w = net.components == 4 ? point[3] += 2 : 1;
         point[0] = (far + 1 + std::max(gap, -1.f)) * w;
      }
      const Matrix matrix = {1, 0, 0, 0, 0, 0.3f, 0, 0, 0, 0, 0.3f, 0, -far, 0, 0, 1};
      View view;
      view.set(volume.data(), volume.size(), matrix.data());

      BatchEvaluator evaluator(surface(kernels, net));
      const Grid grid = Domain{}.grid(7, 7);
      const bool culled = evaluator.is_outside(2, grid, {0, 8}, {0, 8}, view);
      (culled ? outside : unsure)++;
      RC_ASSERT(!evaluator.is_outside(2, grid, {0, 9}, {0, 8}, view));
      RC_ASSERT(!evaluator.is_outside(2, grid, {0, 8}, {-1, 8}, view));
      for (const Vertex &vertex : whole(evaluator, grid)) {
         const bool inside =
            kernels.locate(view, &vertex[position], 1, 0).inside ||
            kernels.box_is_inside(view, std::vector(4, vertex[position]).data(), 4);
         for (const bool backwards : {false, true}) {
            const float from_side = distance(volume[1], matrix, vertex[position], backwards);
            RC_ASSERT((!culled || from_side < 0) && (!inside || from_side > 0));
         }
      }
   });
   EXPECT_GT(outside, 0);
   EXPECT_GT(unsure, 0);
}

} // namespace
} // namespace evaluators::test
