#include "debug.h"

#include "../release/mesa_headers.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <string_view>

namespace evaluators {
namespace {

constexpr std::array<debug_named_value, 12> options = {{
   {"stats", debug_stats, "print what each path drew when a context or the process ends"},
   {"literal", debug_no_batch, "batch nothing: draw every mesh by the specification's loop"},
   {"nocull", debug_no_cull, "do no frustum culling of meshes"},
   {"scalar", debug_scalar, "use no vector code"},
   {"noqueue", debug_no_queue, "batch no primitive of glEvalCoord or glEvalPoint"},
   {"nocarry", debug_no_carry, "end a batch at each new current value"},
   {"noskip", debug_no_skip, "evaluate attributes that no program reads too"},
   {"nojoin", debug_no_join, "make each strip and fan a draw of its own"},
   {"noquads", debug_no_quads, "never draw quad strips as GL_QUADS or GL_LINES"},
   {"nobudget", debug_no_budget, "batch however short the batches are"},
   {"all", ~0U, "all of the above"},
   {"help", 0, "print this list"},
}};

void print_help()
{
   fputs("evaluators: MESA_EVAL_DEBUG takes these values, with commas between:\n", stderr);
   for (const debug_named_value &option : options)
      fprintf(stderr, "evaluators:   %-8s %s\n", option.name, option.desc);
}

/* parse_debug_string() says nothing of either. */
bool print_help_and_warnings(const char *rest)
{
   while (rest && *rest) {
      const std::string_view word(rest, strcspn(rest, ", \n"));
      const auto is_word = [&](const debug_named_value &option) { return word == option.name; };
      if (word == "help")
         print_help();
      else if (!word.empty() && std::none_of(options.begin(), options.end(), is_word))
         fprintf(stderr, "evaluators: warning: MESA_EVAL_DEBUG has no value '%.*s'; try 'help'\n",
                 int(word.size()), word.data());
      rest += std::max<size_t>(word.size(), 1);
   }
   return true;
}

} // namespace

DebugFlags read_debug_flags()
{
   const char *value = os_get_option("MESA_EVAL_DEBUG");
   [[maybe_unused]] static const bool printed = print_help_and_warnings(value);

   std::array<debug_control, options.size() + 1> controls{};
   for (size_t i = 0; i < options.size(); i++)
      controls[i] = {options[i].name, options[i].value};
   return DebugFlags(parse_debug_string(value, controls.data()));
}

} // namespace evaluators
