/* SPDX-License-Identifier: MIT */
/* A glMap call apart from any Evaluator, as a display list needs it. */
#pragma once

#include "evaluators/evaluator.h"

namespace evaluators {

/* Of maps, for curves and again for surfaces (table 21.1). Their tokens are consecutive. */
constexpr int target_count = 9;

/* The error of a glMap with these arguments, whatever the state. Reads no control point. */
Error check_map(const MapArguments &arguments);

/* The number of floats that the control points of checked arguments have. */
int packed_size(const MapArguments &arguments);

/* Copies the control points of checked arguments, and returns the same map reading from the copy.
 */
MapArguments pack_points(const MapArguments &arguments, float *copy);

} // namespace evaluators
