/* SPDX-License-Identifier: MIT */
/* Mesa's headers, many of which lack C linkage. */
#pragma once

/* These come first because they hold templates, which cannot have it. */
#include "main/mtypes.h"
#include "util/u_math.h"

extern "C" {
#include "api_exec_decl.h"
#include "api_save.h"
#include "dispatch.h"
#include "main/arrayobj.h"
#include "main/bufferobj.h"
#include "main/context.h"
#include "main/dlist.h"
#include "main/draw_validate.h"
#include "main/errors.h"
#include "main/eval.h"
#include "main/glthread.h"
#include "main/state.h"
#include "main/stencil.h"
#include "main/varray.h"
#include "program/prog_parameter.h"
#include "util/u_debug.h"
#include "vbo/vbo.h"
#include "vbo/vbo_exec.h"
#include "vbo/vbo_save.h"
}
