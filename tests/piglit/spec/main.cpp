/* conformance-test: the subtests of the `spec` profile. They check what the OpenGL specification
 * requires of evaluators and nothing more, on any driver with OpenGL 1.1.
 * docs/conformance.md lists the requirements, and the latitude that the checks leave.
 */
#include "checks.h"

int main(int argc, char **argv)
{
   return suite::run({"conformance-test", "conformance", spec::subtests()},
                     {argv + 1, argv + argc});
}
