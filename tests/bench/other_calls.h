/* What a program can call between its primitives. */
#pragma once

#include <vector>

namespace bench {

struct OtherCall {
   enum Kind {
      other,
      /* Legal between glBegin and glEnd too. */
      attribute,
      /* An attribute that shaders can read as a constant. Stock Mesa then draws with the old value
       * unless something flushes.
       */
      constant,
      /* Stock Mesa lets it overtake pending vertices, and rule 12 allows for the flush that stops
       * that. So the scene flushes on both drivers.
       */
      overtakes,
   };

   const char *name;
   Kind kind;
   void (*call)(int k);
};

/* Every attribute command, each group of src/mesa/exec/no_flush.txt, each way to draw, and samples
 * of the rest. Makes the objects that they use.
 */
std::vector<OtherCall> other_calls();

} // namespace bench
