/* Random GL calls for the differential test. */
#pragma once

#include "support.h"

namespace suite {

/* One performance of a sequence of steps, in a context of its own. */
struct Run {
   explicit Run(bool loops) : loops(loops) {}

   /* Whether meshes are replaced by their loops. */
   bool loops;
   headless::Context context{side, side};
   /* The first has no evaluators, so Mesa draws it from a buffer of its own, and without checking
    * that it suits the geometry shader of settings.cpp.
    */
   std::vector<GLuint> lists = {compile([] {
      glColor4f(1, 0.5, 0, 1);
      glBegin(GL_LINES);
      glVertex2f(-0.75, -0.5);
      glVertex2f(0.75, 0.5);
      glEnd();
   })};

   int pops = 0; /* the steps so far that may have called glPopAttrib */

   /* All that the steps have read back, each with the name of its kind. */
   std::vector<std::pair<std::string, std::string>> observations;

   template <typename T>
   void observe(const char *kind, const std::vector<T> &values)
   {
      const auto *bytes = reinterpret_cast<const char *>(values.data());
      observations.emplace_back(kind, std::string(bytes, bytes + values.size() * sizeof(T)));
   }
};

/* Any step can be left out of a sequence, or be replaced by its children. */
struct Step {
   std::string text;
   std::function<void(Run &, const Draw &children)> action;
   std::vector<Step> children = {};
};

std::vector<Step> random_steps(std::mt19937 &random, int count);

void perform(Run &run, const std::vector<Step> &steps);

} // namespace suite
