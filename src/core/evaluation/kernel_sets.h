/* SPDX-License-Identifier: MIT */
/* The sets of kernels, one for each instruction set. All give the same bits. */
#pragma once

#include "view.h"

namespace evaluators {

struct Map;
struct MapKernels;

struct Kernels {
   const char *name;

   /* Good until the map's orders change. Normals need both orders above 1. */
   const MapKernels *(*for_map)(const Map &map, bool normals);

   /* For one or more points, after adding `w` to their last component. */
   Location (*locate)(const View &view, const Vec4 *points, int count, float w);

   /* Several times quicker, and false more often: it looks at the box around the points. */
   bool (*box_is_inside)(const View &view, const Vec4 *points, int count);
};

/* The n-th best kernels that this processor runs, or null. The last are scalar_kernels(). */
const Kernels *supported_kernels(int n);

/* Plain C++ without vector instructions. */
const Kernels &scalar_kernels();

} // namespace evaluators
