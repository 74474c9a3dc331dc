#include "debug.h"

#include "mesa_headers.h"

#include <array>
#include <cstdio>
#include <cstring>
#include <string_view>

namespace evaluators {
namespace {

struct Option {
   const char *name;
   bool DebugOptions::*flag;
   const char *effect;
};

constexpr std::array<Option, 4> options = {{
   {"stats", &DebugOptions::stats, "print each route's work when a context or the process ends"},
   {"literal", &DebugOptions::literal,
    "batch nothing: draw every mesh by the specification's loop"},
   {"nocull", &DebugOptions::no_cull, "evaluate meshes that are out of sight too"},
   {"scalar", &DebugOptions::scalar, "use no vector code"},
}};

void print_help()
{
   fputs("evaluators: MESA_EVAL_DEBUG takes these values, with commas between:\n", stderr);
   for (const Option &option : options)
      fprintf(stderr, "evaluators:   %-8s %s\n", option.name, option.effect);
   fputs("evaluators:   all      all of the above\n"
         "evaluators:   help     print this list\n",
         stderr);
}

/* Returns whether it is an option. */
bool turn_on(std::string_view word, DebugOptions &chosen)
{
   bool known = false;
   for (const Option &option : options) {
      if (word == option.name || word == "all")
         chosen.*option.flag = known = true;
   }
   return known;
}

DebugOptions parse(bool aloud)
{
   DebugOptions chosen;
   for (const char *rest = os_get_option("MESA_EVAL_DEBUG"); rest && *rest;) {
      const std::string_view word(rest, strcspn(rest, ", \n"));
      rest += word.empty() ? 1 : word.size();
      if (word.empty() || turn_on(word, chosen) || !aloud)
         continue;
      if (word == "help")
         print_help();
      else
         fprintf(stderr, "evaluators: warning: MESA_EVAL_DEBUG has no value '%.*s'; try 'help'\n",
                 int(word.size()), word.data());
   }
   return chosen;
}

} // namespace

DebugOptions read_debug_options()
{
   [[maybe_unused]] static const DebugOptions first = parse(true);
   return parse(false);
}

} // namespace evaluators
