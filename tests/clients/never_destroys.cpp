/* Draws one mesh, if it has an argument, and exits with its context alive. So does its child. */
#include "headless.h"

#include <cstdlib>
#include <sys/wait.h>
#include <unistd.h>

int main(int argc, char ** /* argv */)
{
   const headless::Context context(8, 8);
   if (argc > 1) {
      glEnable(GL_MAP1_VERTEX_3);
      glEvalMesh1(GL_POINT, 0, 499);
   }
   glFinish();

   if (fork() == 0)
      exit(0);
   wait(nullptr);
   exit(0);
}
