/* GL state in which a mesh could be told from its loop. */
#pragma once

#include "capture.h"

namespace suite {

struct Setting {
   const char *name;
   Draw apply;
   const char *extension = nullptr; /* without which it cannot be applied */
};

/* Any of them may follow any other. */
std::vector<Setting> all_settings();

/* Returns its name. */
GLuint use_arb_program(GLenum target, const char *text);

/* Multiplies the matrix by a mild one. */
void use_perspective();

/* Whether a program that fills the view reads the material that a plain primitive has just set. */
bool sees_a_waiting_material(const Draw &fill_view);

/* Depth test, blending that depends on the order of primitives, and two-sided light. */
void make_order_visible();

/* For driver_is(). zink 25 outlines quads with a geometry shader, which lavapipe 22 mishandles: see
 * mesa_faults.outline_takes_either_side, and the next.
 */
constexpr const char *old_lavapipe = "^zink.*llvmpipe .LLVM 15.*Mesa 25";

} // namespace suite
