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
   {"stats", debug_stats, "print counts of meshes and draws at context destruction or exit"},
   {"literal", debug_no_batch, "no batching or culling: draw every mesh in immediate mode"},
   {"nocull", debug_no_cull, "do not cull meshes that are outside the view frustum"},
   {"scalar", debug_scalar, "do not use SIMD code"},
   {"noqueue", debug_no_queue, "do not batch primitives made of glEvalCoord or glEvalPoint"},
   {"nocarry", debug_no_carry, "end the batch at each new current colour, normal or texcoord"},
   {"noskip", debug_no_skip, "evaluate every enabled map, even if no shader reads it"},
   {"nojoin", debug_no_join, "do not join strips or fans: draw each one separately"},
   {"noquads", debug_no_quads, "do not convert quad strips to GL_QUADS or GL_LINES"},
   {"nobudget", debug_no_budget, "keep batching even when batches are too small to be faster"},
   {"all", ~0U, "all of the above"},
   {"help", 0, "print this list"},
}};

void print_help()
{
   fputs("evaluators: MESA_EVAL_DEBUG is a comma-separated list of these options:\n", stderr);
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
         fprintf(stderr,
                 "evaluators: warning: ignoring unknown MESA_EVAL_DEBUG option '%.*s'; "
                 "MESA_EVAL_DEBUG=help lists the options\n",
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
