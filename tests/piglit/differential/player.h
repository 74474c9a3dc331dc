/* Ways to perform a random sequence that must all give the same. */
#pragma once

#include "steps.h"

#include <set>

namespace suite {

/* All that decides a sequence, so that another process can make it again. */
struct Sequence {
   unsigned long seed;
   Purpose purpose;
   std::set<int> left_out = {}; /* the ids of steps' first calls */

   [[nodiscard]] Steps steps() const;
};

/* A way is one of these words:
 *   plain     the calls as they are
 *   loops     each mesh as its loop
 *   finished  with glFinish after each call outside glBegin and glEnd
 *   listed    with random spans in display lists
 *   flushed   with a flush wherever rule 11 may make one
 *   vertices  flushed, with glVertex in place of every evaluated point, and without any map
 *   later     after another frame in the same context
 *   slower    with one fast path turned off
 *   stack     with each mesh drawn again, on a stack whose use is checked
 *   stock     loops, finished, on a driver without the module
 *
 * The result is the arguments of evaluators-test that perform it.
 */
std::vector<std::string> play_arguments(const Sequence &sequence, const std::string &way);

} // namespace suite
