#include "fill.h"

#include "../release/mesa_headers.h"

#include <cstdio>
#include <string_view>

namespace evaluators {
namespace {

std::string_view fill_option()
{
   const char *value = os_get_option("MESA_EVAL_FILL");
   return value && *value ? value : "quads";
}

bool print_warning()
{
   const std::string_view value = fill_option();
   if (value != "quads" && value != "triangles") {
      fprintf(stderr,
              "evaluators: warning: MESA_EVAL_FILL must be quads or triangles, not '%.*s'; "
              "using quads\n",
              int(value.size()), value.data());
   }
   return true;
}

} // namespace

Primitive read_fill_primitive()
{
   return fill_option() == "triangles" ? Primitive::triangle_strip : Primitive::quad_strip;
}

void warn_of_unknown_fill()
{
   [[maybe_unused]] static const bool printed = print_warning();
}

} // namespace evaluators
