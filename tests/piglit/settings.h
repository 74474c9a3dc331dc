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

void use_arb_program(GLenum target, const char *text);

/* Multiplies the matrix by a mild one. */
void use_perspective();

/* Depth test, blending that depends on the order of primitives, and two-sided light. */
void make_order_visible();

/* For driver_is(): see mesa_faults.outline_takes_either_side. */
constexpr const char *outlines_lack_sides = "^zink.*llvmpipe .LLVM 15.*Mesa 25";

} // namespace suite
