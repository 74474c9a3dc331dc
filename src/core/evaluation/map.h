/* SPDX-License-Identifier: MIT */
/* One map: its validation and its control points. */
#pragma once

#include "map_arguments.h"
#include "targets.h"

namespace evaluators {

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
};

} // namespace evaluators
