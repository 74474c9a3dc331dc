/* The suite's ways to see a result. Each is tried once, with glVertex alone, so that its failure
 * is never blamed on the call under test.
 */
#pragma once

#include "piglit/runner/runner.h"

namespace spec {

namespace way {
constexpr const char *pixels = "reading pixels";
constexpr const char *feedback = "feedback mode";
constexpr const char *positions = "measuring a point's position through pixels";
constexpr const char *tex_coords = "measuring texture coordinates through a vertex shader";
constexpr const char *last_bit = "telling neighbouring floats apart through pixels";
constexpr const char *lighting = "measuring a normal through lighting";
constexpr const char *selection = "selection mode";
constexpr const char *errors = "glGetError";
constexpr const char *current_values = "querying current values";
constexpr const char *tracked_material = "querying a material under GL_COLOR_MATERIAL";
constexpr const char *colour_material = "GL_COLOR_MATERIAL with GL_EMISSION";
constexpr const char *vertex_shader = "measuring a normal through a vertex shader";
/* These two are tried on the evaluators' state, and have subtests of their own. */
constexpr const char *map_queries = "reading every map back with glGetMapfv";
constexpr const char *simple_queries = "querying the evaluators' enables and grids";
} // namespace way

std::vector<suite::Trial> trials();

/* Skips the subtest unless this way works. Without pixels, it fails. */
void require(const std::string &way);

/* The "suspect:" line of a failure after these calls, if one is a mesh that never draws at all. */
std::string suspect_in(const std::string &calls);

} // namespace spec
