/* Compiles lists, without evaluators, in which Mesa 22 writes a few bytes past an allocation. Only
 * a checking allocator notices.
 */
#include "headless.h"

namespace {

void one_vertex(GLenum mode)
{
   glBegin(mode);
   glVertex2i(0, 0);
   glEnd();
}

} // namespace

int main(int argc, char **argv)
{
   const headless::Context context(8, 8);
   const bool block = argc > 1 && std::string(argv[1]) == "block";

   /* glLoadIdentity takes one node, so some length ends just before the end of a block. */
   for (int length = 0; length < (block ? 300 : 1); length++) {
      glNewList(1, GL_COMPILE);
      for (int i = 0; i < length; i++)
         glLoadIdentity();
      if (block) {
         glRecti(0, 0, 1, 1);
      } else {
         one_vertex(GL_QUADS);
         one_vertex(GL_QUADS);
      }
      glEndList();
      glDeleteLists(1, 1);
   }
}
