/* Rule 1 in random sequences of calls: each runs once with meshes and once with their loops.
 *
 * EVALUATORS_SEED is the first seed, and EVALUATORS_SEQUENCES says how many follow.
 */
#include "settings.h"
#include "steps.h"

namespace suite {
namespace {

using Steps = std::vector<Step>;

auto observe(const Steps &steps, bool loops)
{
   Run run(loops);
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   glMatrixMode(GL_MODELVIEW); /* Mesa's GL thread would otherwise push and pop no valid mode */
   make_order_visible();
   enable(GL_MAP1_VERTEX_3, sheet());
   enable(GL_MAP2_VERTEX_3, sheet());
   glEnable(GL_AUTO_NORMAL);
   glMapGrid1f(6, 0, 1);
   glMapGrid2f(6, 0, 1, 6, 0, 1);

   perform(run, steps);
   run.observe("an error", std::vector{glGetError()});
   run.observe("pixels", run.context.read().rgba);
   return std::move(run.observations);
}

/* The kind of the first observation that differs, or nothing. */
std::string difference(const Steps &steps)
{
   const auto loops = observe(steps, true), meshes = observe(steps, false);
   const auto first = std::mismatch(loops.begin(), loops.end(), meshes.begin()).first;
   return first == loops.end() ? "" : first->first;
}

/* Drops what it can from `part`, which lies within `all`, while `all` still fails. */
void shrink(const Steps &all, Steps &part)
{
   const auto try_instead = [&](ptrdiff_t first, ptrdiff_t count, const Steps &replacement) {
      Steps other(part.begin(), part.begin() + first);
      other.insert(other.end(), replacement.begin(), replacement.end());
      other.insert(other.end(), part.begin() + first + count, part.end());
      part.swap(other);
      limit_time(120);
      const bool fails = !difference(all).empty();
      if (!fails)
         part.swap(other);
      return fails;
   };

   for (auto count = ptrdiff_t(part.size() + 1) / 2; count > 0; count /= 2) {
      for (ptrdiff_t first = 0; first + count <= ptrdiff_t(part.size());)
         first += try_instead(first, count, {}) ? 0 : count;
   }
   for (size_t i = 0; i < part.size(); i++) {
      shrink(all, part[i].children);
      if (!part[i].children.empty())
         try_instead(ptrdiff_t(i), 1, part[i].children);
   }
}

std::string describe(const Steps &steps, const std::string &indent = "  ")
{
   std::string text;
   for (const Step &step : steps)
      text += indent + step.text + "\n" + describe(step.children, indent + "  ");
   return text;
}

unsigned long setting(const char *variable, unsigned long fallback)
{
   const char *text = getenv(variable);
   return text ? std::stoul(text) : fallback;
}

TEST(differential, meshes_equal_their_loops)
{
   const unsigned long first = setting("EVALUATORS_SEED", 1);
   for (auto seed = first; seed < first + setting("EVALUATORS_SEQUENCES", 12); seed++) {
      printf("EVALUATORS_SEED=%lu\n", seed); /* in case of a crash */
      limit_time(120);
      std::mt19937 random(seed);
      Steps steps = random_steps(random, 150);
      if (!difference(steps).empty()) {
         shrink(steps, steps);
         shrink(steps, steps);
         ADD_FAILURE() << "With EVALUATORS_SEED=" << seed << ", meshes and loops differ in "
                       << difference(steps) << " after:\n"
                       << describe(steps);
         break;
      }
   }
   context().make_current();
}

} // namespace
} // namespace suite
