/* Textures, buffers, framebuffers and fences for the subtests. */
#pragma once

#include "support.h"

namespace suite {

/* Binds a square texture of one colour, which needs no mipmaps. Red is the lowest byte. */
void define_texture(GLuint name, int size, uint32_t color);

/* RGBA, of the first level. */
std::vector<uint8_t> read_texture(GLuint name);

GLuint bind_new_framebuffer(GLuint texture);

/* Writes four floats through glMapNamedBuffer. */
void write_mapped(GLuint buffer, const float *color);

/* Returns when all earlier commands are complete. */
void wait_for_fence();

/* Makes the calls in a sharing context. Making that current in this thread would flush. */
void in_another_thread(const Context &shared, const Draw &calls);
std::vector<uint8_t> read_in_another_thread(const Context &shared, GLuint texture);

/* How many bytes of a new thread's stack the calls write to. They are made three times. */
size_t stack_used_by(const Context &current, const Draw &draw);

} // namespace suite
