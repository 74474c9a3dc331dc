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

/* Depth test, blending that depends on the order of primitives, and two-sided light. */
void make_order_visible();

} // namespace suite
