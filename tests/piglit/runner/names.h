/* GL's own names for its tokens, for the messages of failures. */
#pragma once

#include "gl_strings.h"

namespace suite {

/* A token that the table lacks is given in hexadecimal. */
std::string token_name(GLenum token);

/* These tokens are small numbers, whose names depend on their use. */
std::string error_name(GLenum error);
std::string primitive_name(GLenum mode);
std::string attribute_bit_name(GLbitfield bit);

} // namespace suite
