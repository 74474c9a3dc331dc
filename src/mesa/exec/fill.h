/* MESA_EVAL_FILL, which says what glEvalMesh2(GL_FILL) draws. */
#pragma once

#include "core/mesh.h"

namespace evaluators {

/* Triangle strips for "triangles", and otherwise the specification's quad strips. */
Primitive read_fill_primitive();

/* Only the first call in a process can print. */
void warn_of_unknown_fill();

} // namespace evaluators
