/* SPDX-License-Identifier: MIT */
/* Which materials a program reads as constants. */
#pragma once

#include "../release/mesa_headers.h"

namespace evaluators {

/* MAT_BIT_* bits. It may name more than the program reads, and never less. */
GLbitfield materials_read_by(const gl_program &program);

} // namespace evaluators
