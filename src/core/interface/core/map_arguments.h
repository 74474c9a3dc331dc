/* For the glue: a glMap call apart from any Evaluator, as a display list needs it. */
#pragma once

#include "evaluators/evaluator.h"

namespace evaluators {

/* Of maps, for curves and again for surfaces (table 21.1). Their tokens are consecutive. */
constexpr int target_count = 9;

/* The error of a glMap with these arguments, whatever the state. Reads no control point. */
Error check_map(const MapArguments &arguments);

/* The number of control points of checked arguments. */
int point_count(const MapArguments &arguments);

/* Copies the points of checked arguments as floats padded with zeros, u varying fastest. */
void copy_points(const MapArguments &arguments, Vec4 *points);

/* The same map, reading from what copy_points() wrote. */
MapArguments with_copied_points(MapArguments arguments, const Vec4 *points);

} // namespace evaluators
