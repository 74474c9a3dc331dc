/* The state in which no_flush.cpp tries each command, and the form of its rows. */
#pragma once

#include "piglit/support/support.h"

namespace suite::stage {

/* What the call does to a mesh that follows it. This shows that the row can fail. */
enum Effect : uint8_t { shows, hidden };

struct Row {
   const char *name;
   Effect effect;
   Draw prepare, call;
};

/* A row may change this as it prepares. */
inline GLenum mesh_mode;

/* The program has a uniform for each glUniform command, such as u3f and uMatrix2x3f. */
inline GLuint program, sampler, framebuffer, list;
constexpr GLuint texture = 1, other_texture = 2;

void check(const std::vector<Row> &rows);

} // namespace suite::stage
