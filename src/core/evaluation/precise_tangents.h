/* SPDX-License-Identifier: MIT */
/* A surface's tangents in double. */
#pragma once

#include "basis.h"
#include "map.h"
#include "real4.h"

namespace evaluators {

/* Positive multiples of the two tangents at one point. */
struct TangentPair {
   Real4 u, v;
   Real4 u_terms, v_terms; /* the size of what cancels in each, under the quotient rule */
   Real4 factors;          /* the size of the point in that rule, and else (0, 0, 0, 1) */

   [[nodiscard]] Real4 normal() const { return cross(u, v); }
};

class PreciseTangents {
public:
   /* Call again when the map changes. Both its orders are above 1. */
   void bind(const Map &map)
   {
      map_ = &map;
      rows_[0].valid = rows_[1].valid = false;
   }

   TangentPair at(const Parameter &u, const Parameter &v);

   /* The same at (0, 0), or else at (1, 1), where three control points give them. */
   [[nodiscard]] TangentPair at_corner(bool first) const;

private:
   /* The map and its differences, reduced along v. */
   struct Row {
      bool valid;
      Parameter v;
      std::array<Real4, max_order> value, u_tangent, v_tangent;
   };

   template <int UOrder, int VOrder>
   TangentPair evaluate(const Parameter &u, const Parameter &v);
   template <int UOrder, int VOrder>
   const Row &row_at(const Parameter &v);

   const Map *map_ = nullptr;
   int newest_ = 0;
   std::array<Row, 2> rows_; /* strips and limits alternate between two */
};

} // namespace evaluators
