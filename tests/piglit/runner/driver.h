/* What the current driver is, and what it can do. */
#pragma once

#include <string>

namespace suite {

/* "GL_RENDERER; GL_VERSION" */
std::string driver_name();

/* Whether a regular expression matches in driver_name(). */
bool driver_is(const std::string &pattern);

/* Skips the subtest on a user's own Mesa, which has only the fixes that the module needs. */
void require_optional_fixes();

bool has_extension(const std::string &name);

/* An extension that is given with a version does in its place. */
bool has_gl(int major, int minor, const char *extension = nullptr);

/* These skip the subtest on a driver that lacks what they name. */
void require_gl(int major, int minor, const char *extension = nullptr);
void require_extension(const std::string &name);

} // namespace suite
