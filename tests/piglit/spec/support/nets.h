/* Targets and control points for the subtests. */
#pragma once

#include "checks.h"
#include "common/oracle.h"

namespace spec {

using oracle::Net;

struct Target {
   GLenum token;
   int dimensions;
   GLenum kind; /* the GL_MAP1_ token of the same attribute */
   Floats initial;

   [[nodiscard]] int components() const { return int(initial.size()); }
};

/* Table 21.1 for both dimensions, with the initial values of section 21.1. */
std::vector<Target> all_targets();

/* The target of that dimension for the attribute of a GL_MAP1_ token. */
GLenum target_of(GLenum kind, int dimensions);

/* glMap1f or glMap2f over the unit interval or square. enable() also enables the target. */
void load(GLenum target, const Net &net);
void enable(GLenum target, const Net &net);

/* Enables a vertex map whose point is (u, 0, 0), or (u, v, 0). */
void enable_identity(int dimensions);

/* The modes of glEvalMesh1 or glEvalMesh2, and that call over first..last in each direction. */
std::vector<GLenum> modes_of(int dimensions);
void eval_mesh(int dimensions, GLenum mode, int first, int last);

/* These draw the point at parameter 0 of the initial grid: by glEvalCoord, and by glEvalMesh. */
std::vector<Draw> first_point(int dimensions);

Net constant(const Floats &value);

/* Every value lies between 0.25 and 1, so it serves as a colour or a weight too. */
Net random_net(int components, int uorder, int vorder);

/* The exact value, with missing components from (0, 0, 0, 1), and the unit normal. */
Rounded value_at(const Net &net, double u, double v = 0);
Rounded normal_at(const Net &net, double u, double v);

} // namespace spec
