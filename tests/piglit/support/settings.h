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

/* Makes a program of GL_EXT_mesh_shader current. */
void use_mesh_shader();

/* Multiplies the matrix by a mild one. */
void use_perspective();

/* The colour of a program that fills the view with the diffuse material, after a glVertex primitive
 * has changed that from the first of these to the second.
 */
using Rgb = std::array<uint8_t, 3>;
constexpr Rgb old_material = {0, 0, 0xff}, pending_material = {0xff, 0, 0};
Rgb material_after_a_primitive(const Draw &fill_view);

/* Depth test, blending that depends on the order of primitives, and two-sided light. */
void make_order_visible();

/* For driver_is(). See mesa-bugs.txt. */
constexpr const char *bitmap_frees_textures = "Mesa 25\\.[1-3]";

/* For driver_is(). From release 25, zink outlines quads with a geometry shader. lavapipe 22
 * mishandles that: see outline_takes_either_side in mesa-bugs.txt.
 */
constexpr const char *old_lavapipe = "^zink.*llvmpipe .LLVM 15.*Mesa (?!22)";

} // namespace suite
