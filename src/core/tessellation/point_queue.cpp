/* SPDX-License-Identifier: MIT */
#include "point_queue.h"

namespace evaluators {

/* A quad strip's points come in pairs, and a tile holds one row after the other. */
void PointQueue::separate_rows(int width)
{
   for (double *values : {&u_[closed_], &v_[closed_]}) {
      for (ptrdiff_t i = 0; i < width; i++) {
         second_row_[i] = values[2 * i + 1];
         values[i] = values[2 * i];
      }
      std::copy_n(second_row_.begin(), width, values + width);
   }
}

void PointQueue::evaluate(BatchEvaluator &evaluator, int dimensions, const Arrays &arrays)
{
   /* Unused lanes repeat the last point, so they raise no flag that it does not. */
   for (Values *values : {&u_, &v_})
      std::fill_n(&(*values)[count_], array_slack, (*values)[count_ - 1]);
   evaluator.evaluate_list({dimensions, grid(), u_.data(), v_.data(), closed_}, arrays);

   for (Values *values : {&u_, &v_})
      std::copy(&(*values)[closed_], &(*values)[count_], values->begin());
   count_ -= closed_;
   closed_ = 0;
}

} // namespace evaluators
