/* Rule 12: how often short batches are tried. */
#include "core/budget.h"

#include <gtest/gtest.h>

namespace evaluators::test {
namespace {

/* How many of so many attempts open a batch, if each has `vertices` and ends in the same way. */
int count_batches(int attempts, int vertices, bool mesa_draws_too)
{
   Budget budget;
   int batches = 0;
   for (int k = 0; k < attempts; k++) {
      if (!budget.try_to_pay(vertices)) {
         budget.count_immediate(vertices);
         continue;
      }
      batches++;
      budget.count_batched(vertices);
      if (mesa_draws_too)
         budget.refund_draw();
   }
   return batches;
}

TEST(Budget, AllowsAnExtraDrawOnlyForManyVertices)
{
   for (int vertices = 1; vertices < 128; vertices++) {
      const int batches = count_batches(10000, vertices, false);
      EXPECT_GT(batches, 16) << "it never tries again";
      EXPECT_LE(batches, 16 + 10000 * vertices / 128);
   }
   EXPECT_LT(count_batches(10000, 3, false), 30);
}

TEST(Budget, NeverRefusesBatchesThatPay)
{
   EXPECT_EQ(count_batches(10000, 128, false), 10000);
   EXPECT_EQ(count_batches(10000, 16, true), 10000);
}

TEST(Budget, SavesUpOnlyALittle)
{
   Budget budget;
   budget.count_batched(1 << 30);
   int batches = 0;
   while (budget.try_to_pay(0))
      batches++;
   EXPECT_EQ(batches, 16);
}

} // namespace
} // namespace evaluators::test
