/* Fills a quarter of a 64x64 GLX window with a mesh, and prints the driver and the pixels drawn.
 * With an argument, the window is as GLUT_SINGLE makes it without a window manager.
 */
#include "quarter.h"

#include <GL/glx.h>

int main(int argc, char **)
{
   const bool single = argc > 1;
   const int corner = single ? -1 : 0;
   std::array<int, 3> wanted = {GLX_RGBA, single ? 0 : GLX_DOUBLEBUFFER, None};
   Display *display = XOpenDisplay(nullptr);
   XVisualInfo *visual = display ? glXChooseVisual(display, 0, wanted.data()) : nullptr;
   if (!visual)
      return 1;

   const Window root = DefaultRootWindow(display);
   XSetWindowAttributes attributes{};
   attributes.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
   const Window window =
      XCreateWindow(display, root, corner, corner, side, side, 0, visual->depth, InputOutput,
                    visual->visual, CWColormap | CWBorderPixel, &attributes);
   XMapWindow(display, window);
   glXMakeCurrent(display, window, glXCreateContext(display, visual, nullptr, True));
   print_driver();

   draw_quarter();
   if (single) {
      print_drawn_pixels();
      return 0;
   }
   /* The swap has to draw the mesh, which is still pending. */
   glXSwapBuffers(display, window);

   XImage *image = XGetImage(display, window, 0, 0, side, side, AllPlanes, ZPixmap);
   int drawn = 0;
   for (int i = 0; i < side * side; i++)
      drawn += (XGetPixel(image, i % side, i / side) & visual->red_mask) != 0;
   printf("%d pixels\n", drawn);
}
