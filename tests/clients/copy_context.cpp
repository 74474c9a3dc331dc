/* Copies GL_EVAL_BIT to a context that has already evaluated, and prints where it then puts a
 * point.
 *
 * Only Mesa's Xlib frontend copies contexts; in our driver glXCopyContext merely sends a request to
 * the X server. So this program is linked with Mesa's function, and calls it on real contexts.
 */
#include "headless.h"

#include <array>
#include <cstdio>
#include <dlfcn.h>

// NOLINTNEXTLINE(bugprone-reserved-identifier): Mesa's name
extern "C" void _mesa_copy_context(const void *source, void *destination, GLuint mask);

int main(int argc, char **argv)
{
   if (argc != 3) {
      fputs("usage: copy-context LIBRARY FUNCTION, which returns the current gl_context\n", stderr);
      return 2;
   }

   const headless::Context source(64, 64);
   const auto current = reinterpret_cast<void *(*)()>(dlsym(dlopen(argv[1], RTLD_LAZY), argv[2]));
   const void *source_state = current();
   glEnable(GL_MAP1_VERTEX_3);
   glMapGrid1f(4, 0, 1);

   const headless::Context destination(64, 64);
   glMap1f(GL_MAP1_VERTEX_3, 0, 1, 3, 2, std::array<float, 6>{0, 0, 0, 1, 0, 0}.data());
   glEvalMesh1(GL_POINT, 1, 1);
   _mesa_copy_context(source_state, current(), GL_EVAL_BIT);

   std::array<float, 3> tokens{};
   glFeedbackBuffer(tokens.size(), GL_2D, tokens.data());
   glRenderMode(GL_FEEDBACK);
   glEvalMesh1(GL_POINT, 1, 1);
   const GLint count = glRenderMode(GL_RENDER);
   printf("%d tokens, x = %g\n", count, tokens[1]);
}
