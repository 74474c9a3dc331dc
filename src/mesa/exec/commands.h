/* SPDX-License-Identifier: MIT */
/* GL's rules for executing each command. `name` is the GL function's, for error messages. */
#pragma once

#include "evaluation/map_arguments.h"
#include "point.h"
#include "tessellation/mesh.h"

namespace evaluators {

void execute(gl_context *ctx, const char *name, const MapArguments &arguments);
void execute(gl_context *ctx, const char *name, const GridArguments &arguments);
void execute(gl_context *ctx, const char *name, Mesh mesh);

/* A point that OpenPrimitive::try_to_queue() has not taken. */
void execute(gl_context *ctx, const Point &point);

/* T is GLint, GLfloat or GLdouble. */
template <typename T>
void get_map(gl_context *ctx, const char *name, GLenum target, GLenum query, GLsizei size,
             T *values);

constexpr Error inside_begin_end = {GL_INVALID_OPERATION, nullptr, 0,
                                    "called between glBegin and glEnd"};

/* Raises `error`, or inside_begin_end if a primitive is open. */
void raise_error(gl_context *ctx, const char *name, const Error &error);

} // namespace evaluators
