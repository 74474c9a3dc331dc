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
      if (balance_ + vertices * one_vertex < price)
         return false;
      balance_ = std::min(balance_, most_savings) - price;
      return true;
   }

   /* One of these two follows each payment. Opening a batch first draws Mesa's buffer. */
   void count_fallback() { balance_ += price_of_draw; }
   void count_opening(bool buffer_had_vertices) { is_extra_draw_ = buffer_had_vertices; }

   /* Culled vertices count too. */
   void count_batched(int64_t vertices) { balance_ += vertices * one_vertex; }
   void count_immediate(int64_t vertices) { balance_ += vertices * (one_vertex / 32); }

   /* FLUSH_VERTICES closes the batch. If it also opened with Mesa's buffer empty, the
    * immediate-mode path would have needed this draw too, so it gets the price of the draw back.
    */
   void count_stock_flush() { balance_ += is_extra_draw_ ? 0 : price_of_draw; }

private:
   /* The balance is a number of batched vertices, in fixed point. */
   static constexpr int64_t one_vertex = 32;
   static constexpr int64_t price_of_key = 16 * one_vertex;
   static constexpr int64_t price_of_draw = 112 * one_vertex;
   static constexpr int64_t price = price_of_key + price_of_draw;
   static constexpr int64_t most_savings = 16 * price;

   int64_t balance_ = most_savings;
   bool is_extra_draw_ = false;
};

} // namespace evaluators
