/* Rule 12: how often short batches are tried. */
#include "core/budget.h"

#include <gtest/gtest.h>
#include <random>
#include <utility>

namespace evaluators::test {
namespace {

/* How many of so many attempts open a batch, if each has `vertices` and ends in the same way. */
int count_batches(int attempts, int vertices, bool stock_flushes)
{
   Budget budget;
   int batches = 0;
   for (int k = 0; k < attempts; k++) {
      if (!budget.try_to_pay(vertices)) {
         budget.count_immediate(vertices);
         continue;
      }
      batches++;
      budget.count_opening(false);
      budget.count_batched(vertices);
      if (stock_flushes)
         budget.count_stock_flush();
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

/* Repeats a pattern of calls, and gives our draws for each of stock Mesa's. E is an evaluated mesh
 * of four vertices, V is a glVertex primitive, M is a glMap, and S is a change of state.
 */
double draws_over_stock(const std::string &pattern)
{
   Budget budget;
   bool is_open = false, in_buffer = false, in_stock_buffer = false;
   int ours = 0, stock = 0;
   for (size_t k = 0; k < 2000 * pattern.size(); k++) {
      const char call = pattern[k % pattern.size()];
      if (call == 'M' || call == 'S') {
         stock += std::exchange(in_stock_buffer, false);
         ours += std::exchange(in_buffer, false);
         if (call == 'S' && std::exchange(is_open, false))
            budget.count_stock_flush();
         continue;
      }

      in_stock_buffer = true;
      if (call == 'E' && !is_open && budget.try_to_pay(4)) {
         budget.count_opening(in_buffer);
         ours += 1 + std::exchange(in_buffer, false);
      } else if (call == 'V' || !is_open) {
         budget.count_immediate(call == 'E' ? 4 : 0);
         in_buffer = true;
      }
      is_open = !in_buffer;
      if (is_open)
         budget.count_batched(4);
   }
   return double(ours) / stock;
}

TEST(Budget, RefundsOnlyDrawsThatStockMesaMakes)
{
   std::mt19937 random(1);
   std::vector<std::string> patterns = {"EMMMMEVEVEV", "MMMMEVE", "VEEEEEM", "VES", "ESSSSEVEV"};
   while (patterns.size() < 500) {
      std::string pattern = "EM";
      for (unsigned k = random() % 10; k > 0; k--)
         pattern += "EVMS"[random() % 4];
      patterns.push_back(pattern);
   }
   for (const std::string &pattern : patterns)
      EXPECT_LT(draws_over_stock(pattern), 1.3) << pattern;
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
