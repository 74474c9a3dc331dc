/* SPDX-License-Identifier: MIT */
/* The inner loops, compiled once for each instruction set. All sets give the same bits. Kernels
 * write into the caller's memory and never allocate.
 */
#pragma once

#include "basis.h"
#include "kernel_sets.h"
#include "map.h"

namespace evaluators {

/* Differences of neighbouring control points: the nets of the two derivatives, with rows as long as
 * the map's. On a collapsed edge they are exactly zero. Each scale is a power of two that brings
 * its tangent near length 1.
 *
 * The quotient rule would cancel a rational patch's distance from the origin. So it works on a copy
 * that was moved there in double, and the differences are that copy's.
 */
struct Tangents {
   alignas(64) NetStorage u, v, centred;
   float u_scale, v_scale;
   float doubt; /* the square of the least sine or scaled length that resolves a normal */
};

/* A map, and its tangents if it has automatic normals, reduced along v to a curve in u. */
struct Row {
   using Curve = std::array<Vec4, max_order + 2>;
   alignas(64) Curve value, centred, u_tangent, v_tangent;
};

/* Stands in the last component of a normal that floats cannot give accurately. */
constexpr float unresolved = 2;

constexpr int most_scattered = 32;

/* Room for the weights of scattered points, which is too much for a small stack. Wide::spread()
 * reads a little further than they go.
 */
struct ScatteredTerms {
   alignas(64) std::array<float, term_count(max_order) * most_scattered + 16> u, v;
};

/* The kernels for one kind of map, with or without automatic normals. Without, they use neither
 * tangents nor normals. Where one returns a bool, false means that some normals may be unresolved.
 */
struct MapKernels {
   void (*differentiate)(const Map &map, Tangents &tangents);

   /* Row j goes to values[j * pitch] and normals[j * pitch], with up to array_slack more. */
   bool (*evaluate_rows)(const Map &map, const Tangents *tangents, Samples u, Samples v,
                         Vec4 *values, Vec4 *normals, ptrdiff_t pitch);

   /* Up to most_scattered points anywhere, with up to array_slack more. */
   bool (*evaluate_scattered)(const Map &map, const Tangents *tangents, Places u, Places v,
                              int count, ScatteredTerms &terms, Vec4 *values, Vec4 *normals);

   /* The two halves of evaluate_rows for a single point, whose terms have pitch 1. */
   void (*reduce)(const Map &map, const Tangents *tangents, const float *v_terms, Row &row);
   bool (*evaluate_point)(const Map &map, const Tangents *tangents, const Row &row,
                          const float *u_terms, Vec4 &value, Vec4 *normal);

   /* Both halves and the terms at once. Null unless the order in v is 1. */
   void (*evaluate_curve)(const Map &map, const Parameter &at, Vec4 &value);
};

} // namespace evaluators
