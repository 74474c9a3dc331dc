/* SPDX-License-Identifier: MIT */
#include "options.h"

#include "../release/mesa_headers.h"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <string_view>

namespace evaluators {
namespace {

constexpr std::array<debug_named_value, 12> debug_options = {{
   {"stats", debug_stats, "print counts of meshes and draws at context destruction or exit"},
   {"literal", debug_no_batch, "no batching or culling: draw every mesh in immediate mode"},
   {"nocull", debug_no_cull, "do not cull meshes that are outside the view frustum"},
   {"scalar", debug_scalar, "do not use SIMD code"},
   {"noqueue", debug_no_queue, "do not batch primitives made of glEvalCoord or glEvalPoint"},
   {"nocarry", debug_no_carry, "end the batch at each new current colour, normal or texcoord"},
   {"noskip", debug_no_skip, "evaluate every enabled map, even if no shader reads it"},
   {"nojoin", debug_no_join, "do not join strips or fans: draw each one separately"},
   {"noquads", debug_no_quads, "do not convert quad strips to quads, triangles or lines"},
   {"nobudget", debug_keep_short, "keep batching even when batches are too small to be faster"},
   {"all", ~0U, "all of the above"},
   {"help", 0, "print this list"},
}};

void print_help()
{
   fputs("evaluators: MESA_EVAL_DEBUG is a comma-separated list of these options:\n", stderr);
   for (const debug_named_value &option : debug_options)
      fprintf(stderr, "evaluators:   %-8s %s\n", option.name, option.desc);
}

/* Mesa's parse_debug_string() would not warn of an unknown word. */
DebugFlags parse_debug(const char *rest)
{
   DebugFlags flags = 0;
   while (rest && *rest) {
      const std::string_view word(rest, strcspn(rest, ", \n"));
      const auto *option = std::find_if(debug_options.begin(), debug_options.end(),
                                        [&](const auto &each) { return word == each.name; });
      if (word == "help")
         print_help();
      else if (option != debug_options.end())
         flags |= option->value;
      else if (!word.empty())
         fprintf(stderr,
                 "evaluators: warning: ignoring unknown MESA_EVAL_DEBUG option '%.*s'; "
                 "MESA_EVAL_DEBUG=help lists the options\n",
                 int(word.size()), word.data());
      rest += std::max<size_t>(word.size(), 1);
   }
   return flags;
}

Primitive parse_fill(const char *text)
{
   const std::string_view value = text && *text ? text : "quads";
   if (value != "quads" && value != "triangles") {
      fprintf(stderr,
              "evaluators: warning: MESA_EVAL_FILL must be quads or triangles, not '%s'; "
              "using quads\n",
              text);
   }
   return value == "triangles" ? Primitive::triangle_strip : Primitive::quad_strip;
}

} // namespace

const Options &options()
{
   static const Options parsed = {parse_debug(os_get_option("MESA_EVAL_DEBUG")),
                                  parse_fill(os_get_option("MESA_EVAL_FILL"))};
   return parsed;
}

} // namespace evaluators
