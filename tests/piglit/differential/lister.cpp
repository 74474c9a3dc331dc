#include "lister.h"

#include <algorithm>

namespace suite {
namespace {

/* A list in which no primitive has an evaluated point, a glCallList or an open end is compiled by
 * Mesa alone, as is a glVertex primitive that it does not rearrange. mesa-bugs.txt shows
 * why such lists differ from their calls.
 */
bool meets_mesas_faults(const Run &run, const Calls &calls)
{
   bool gathering = false, falls_back = false, has_vertices = false, has_drawing = false;
   for (const Call &call : calls) {
      /* A value that no drawn vertex follows moves into the next primitive, which is too late for a
       * constant. Stock Mesa is later still: see program_misses_a_waiting_material in
       * mesa-bugs.txt.
       */
      if (gathering && call.role == Call::value && run.reads_constants)
         return true;
      falls_back |= gathering && call.role == Call::point;
      has_vertices |= (gathering && call.role == Call::end) || call.role == Call::rectangle;
      has_drawing |= call.role == Call::array_drawing;
      gathering = call.role == Call::begin ||
                  (gathering && call.role != Call::point && call.role != Call::end);
   }
   return (has_vertices && !falls_back && !gathering) ||
          ((has_vertices || has_drawing) && run.refuses_primitives);
}

class Lister {
public:
   Lister(Run &run, unsigned long seed) : run_(run), seed_(seed) {}

   /* Listable calls that neither start nor end inside a primitive. */
   void perform_stretch(const Calls &calls)
   {
      const Calls outer = with_inner_lists(calls);
      const unsigned choice = roll(calls.front(), 1) % 3;
      if (choice == 0 || meets_mesas_faults(run_, outer)) {
         for (const Call &call : outer) {
            if (call.role == Call::array_drawing)
               remind_the_thread(calls);
            call.action(run_);
         }
      } else if (choice == 1) {
         glCallList(compile_calls(outer, GL_COMPILE));
      } else {
         compile_calls(outer, GL_COMPILE_AND_EXECUTE);
      }
      remind_the_thread(outer);
   }

private:
   /* See thread_misses_an_end_in_a_list in mesa-bugs.txt. A glEnd that is only compiled tells it.
    */
   static void remind_the_thread(const Calls &calls)
   {
      const auto begins = [](const Call &call) { return call.role == Call::begin; };
      if (std::any_of(calls.begin(), calls.end(), begins))
         glDeleteLists(compile(glEnd), 1);
   }

   /* Depends on the call alone, so that lists stay as they are while a sequence shrinks. */
   [[nodiscard]] unsigned roll(const Call &call, int purpose) const
   {
      std::seed_seq seeds{int(seed_), call.id, purpose};
      return std::mt19937(seeds)();
   }

   GLuint compile_calls(const Calls &calls, GLenum mode)
   {
      const GLuint list = compile([&] { perform(run_, calls); }, mode);
      fprintf(stderr, "  list %u (mode 0x%x):", list, mode);
      for (const Call &call : calls)
         fprintf(stderr, " %s;", call.text.c_str());
      fputs("\n", stderr);
      return list;
   }

   Calls with_inner_lists(const Calls &calls)
   {
      const unsigned usual_length = seed_ / 2 % 2 ? 7 : 40;
      Calls outer;
      for (auto first = calls.begin(); first != calls.end();) {
         const auto last = std::find_if(first + 1, calls.end(), [&](const Call &call) {
            return roll(call, 2) % usual_length == 0;
         });
         const Calls span(first, last);
         if (roll(*first, 3) % 2 || meets_mesas_faults(run_, span)) {
            outer.insert(outer.end(), first, last);
         } else {
            const GLuint list = compile_calls(span, GL_COMPILE);
            outer.push_back(
               {"list " + std::to_string(list), [=](Run &) { glCallList(list); }, Call::point});
         }
         first = last;
      }
      return outer;
   }

   Run &run_;
   unsigned long seed_;
};

} // namespace

void perform_listed(Run &run, const Calls &calls, unsigned long seed)
{
   Lister lister(run, seed);
   for (auto first = calls.begin(); first != calls.end();) {
      const auto last = std::find_if(first, calls.end(), [](const Call &call) {
         return call.role == Call::unlistable || call.role == Call::query;
      });
      if (last == first) {
         first++->action(run);
      } else {
         lister.perform_stretch({first, last});
         first = last;
      }
   }
}

} // namespace suite
