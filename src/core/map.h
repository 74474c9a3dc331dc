/* One map: its validation, its control points and its queries. */
#pragma once

#include "targets.h"

namespace evaluators {

/* The error of a glMap with these arguments, whatever the state. Reads no control point. */
Error check_map(const MapArguments &arguments);

/* The number of control points of checked arguments. */
int point_count(const MapArguments &arguments);

/* Copies the points of checked arguments as floats padded with zeros, u varying fastest. */
void copy_points(const MapArguments &arguments, Vec4 *points);

/* The same map, reading from what copy_points() wrote. */
MapArguments with_copied_points(MapArguments arguments, const Vec4 *points);

/* Room for the largest net, and for kernels that read whole vectors at its end. */
using NetStorage = std::array<Vec4, max_order * max_order + array_slack>;

/* A curve is stored as a surface of order 1 in v. */
struct Map {
   int dimensions;
   int components;
   MapAxis u, v; /* the strides mean nothing here */
   alignas(64) NetStorage points;

   void reset(TargetId target);
   void define(const MapArguments &checked);

   template <typename T>
   Error get(unsigned query, int size, T *values) const;
};

} // namespace evaluators
