/* The one rule that keeps batches from costing more than they save.
 *
 * A batch is a draw of its own, where Mesa would have gone on filling its buffer. Many things can
 * end one after a few vertices: a glVertex, a material, a query of the current colour, another kind
 * of primitive. Nothing here asks which it was. Opening a batch has a price, and vertices earn it
 * back. While the balance is too low, they take the immediate-mode path, just as in stock Mesa, and
 * there they earn slowly for the next try. So whatever the calls are, the extra draws stay a small
 * share of the work.
 */
#pragma once

#include <algorithm>
#include <cstdint>

namespace evaluators {

class Budget {
public:
   /* Whether a batch may open, for a mesh of this many vertices or else for none yet. */
   bool try_to_pay(int64_t vertices)
   {
      if (balance_ + vertices * batched_vertex < price)
         return false;
      balance_ = std::min(balance_, most_savings) - price;
      return true;
   }

   /* Culled vertices count too. */
   void count_batched(int64_t vertices) { balance_ += vertices * batched_vertex; }
   void count_immediate(int64_t vertices) { balance_ += vertices; }

   /* Gives back the share of the price that is for a draw. Call it where the batch has cost no
    * extra one, because stock Mesa draws there too, or has saved one.
    */
   void refund_draw() { balance_ += price - price_of_key; }

private:
   /* The unit is one vertex on the immediate-mode path. */
   static constexpr int64_t batched_vertex = 32;
   static constexpr int64_t price = 128 * batched_vertex;
   static constexpr int64_t price_of_key = price / 8;
   static constexpr int64_t most_savings = 16 * price;

   int64_t balance_ = most_savings;
};

} // namespace evaluators
