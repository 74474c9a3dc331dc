/* conformance-test: the subtests of the `spec` profile. They check what the OpenGL specification
 * requires of evaluators and nothing more, on any driver with OpenGL 1.1. On ours they are exact:
 * see is_exact(). docs/conformance.md gives the latitude that they leave to others.
 */
#include "piglit/spec/support/checks.h"
#include "piglit/spec/support/surface.h"
#include "piglit/spec/support/trials.h"

int main(int argc, char **argv)
{
   suite::run(
      {"conformance-test", "conformance", spec::subtests(), spec::open_context, spec::trials()},
      {argv + 1, argv + argc});
}
