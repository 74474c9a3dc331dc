/* Models that the demo, the tests and the benchmark draw. */
#pragma once

#include "headless.h"

#include <GL/glu.h>
#include <array>

namespace shapes {

/* A rational patch: a quarter turn in u, a cubic profile in v. */
struct Patch {
   std::array<std::array<std::array<float, 4>, 4>, 3> points;

   /* Loads it as GL_MAP2_VERTEX_4 over the unit square. */
   void load() const;
};

/* Turns a profile of joined cubics, given as 3n + 1 points (radius, y), around the y axis. Patch
 * 4k + q is quarter q of segment k. Normals point outward where the profile rises.
 */
std::vector<Patch> revolve(const std::vector<std::array<float, 2>> &profile);

/* A wavy 8x8 cubic NURBS surface over about [-1, 1] in x and z, with a round hole and a square one.
 * `lift` raises one control point.
 */
void draw_trimmed_surface(GLUnurbs *nurbs, float lift = 0);

} // namespace shapes
