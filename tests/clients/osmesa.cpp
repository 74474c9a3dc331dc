/* Makes OSMesa's calls while a mesh is pending, and prints how many pixels each buffer has. */
#include "quarter.h"

#include <cstddef>
#include <cstdlib>
#include <vector>

/* Mesa 26 has no header for them. */
extern "C" {
void *OSMesaCreateContext(GLenum format, void *share_with);
void OSMesaDestroyContext(void *context);
GLboolean OSMesaMakeCurrent(void *context, void *buffer, GLenum type, GLsizei width,
                            GLsizei height);
GLboolean OSMesaGetDepthBuffer(void *context, GLint *width, GLint *height, GLint *value_size,
                               void **buffer);
}

namespace {

using Pixels = std::vector<uint32_t>;

void make_current(void *context, Pixels &buffer, int size)
{
   buffer.assign(size_t(size) * size, 0);
   if (!OSMesaMakeCurrent(context, buffer.data(), GL_UNSIGNED_BYTE, size, size))
      exit(1);
   glViewport(0, 0, size, size);
}

void print_white_pixels(const char *step, const Pixels &buffer)
{
   glFinish();
   printf("%s: %td pixels\n", step, std::count(buffer.begin(), buffer.end(), ~0U));
}

} // namespace

int main()
{
   void *context = OSMesaCreateContext(GL_RGBA, nullptr);
   if (!context)
      return 1;
   Pixels small, large;
   make_current(context, small, side);
   print_driver();
   draw_quarter();
   print_white_pixels("finished", small);

   /* The mesh belongs to the buffer that the second resize frees, and must not reach the new one.
    * It is the first thing drawn there, so Mesa looks at that buffer when it draws the mesh.
    */
   make_current(context, small, side / 2);
   glEvalMesh2(GL_FILL, 0, 16, 0, 16);
   make_current(context, large, 2 * side);
   glRectf(-1, -1, -0.5f, -0.5f);
   print_white_pixels("resized", large);

   glEnable(GL_DEPTH_TEST);
   draw_quarter();
   GLint width = 0, height = 0, value_size = 0;
   void *depths = nullptr;
   if (!OSMesaGetDepthBuffer(context, &width, &height, &value_size, &depths))
      return 1;
   const auto *first = static_cast<const uint32_t *>(depths);
   printf("depth: %td pixels\n", std::count_if(first, first + ptrdiff_t(width) * height,
                                               [&](uint32_t depth) { return depth != *first; }));

   draw_quarter();
   OSMesaDestroyContext(context);
}
