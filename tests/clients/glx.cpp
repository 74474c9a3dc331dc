/* Fills a quarter of a 64x64 GLX window with a mesh, and prints the driver and the pixels drawn. */
#include <GL/glx.h>
#include <array>
#include <cstdio>

int main()
{
   constexpr int side = 64;
   std::array<int, 3> wanted = {GLX_RGBA, GLX_DOUBLEBUFFER, None};
   Display *display = XOpenDisplay(nullptr);
   XVisualInfo *visual = display ? glXChooseVisual(display, 0, wanted.data()) : nullptr;
   if (!visual)
      return 1;

   const Window root = DefaultRootWindow(display);
   XSetWindowAttributes attributes{};
   attributes.colormap = XCreateColormap(display, root, visual->visual, AllocNone);
   const Window window =
      XCreateWindow(display, root, 0, 0, side, side, 0, visual->depth, InputOutput, visual->visual,
                    CWColormap | CWBorderPixel, &attributes);
   XMapWindow(display, window);
   glXMakeCurrent(display, window, glXCreateContext(display, visual, nullptr, True));
   printf("%s; %s\n", glGetString(GL_RENDERER), glGetString(GL_VERSION));

   const std::array<float, 12> corners = {0, 0, 0, 0, 1, 0, 1, 0, 0, 1, 1, 0};
   glClear(GL_COLOR_BUFFER_BIT);
   glMap2f(GL_MAP2_VERTEX_3, 0, 1, 6, 2, 0, 1, 3, 2, corners.data());
   glEnable(GL_MAP2_VERTEX_3);
   glMapGrid2f(5, 0, 1, 5, 0, 1);
   glEvalMesh2(GL_FILL, 0, 5, 0, 5);
   /* The swap has to draw the mesh, which is still pending. */
   glXSwapBuffers(display, window);

   XImage *image = XGetImage(display, window, 0, 0, side, side, AllPlanes, ZPixmap);
   int drawn = 0;
   for (int i = 0; i < side * side; i++)
      drawn += (XGetPixel(image, i % side, i / side) & visual->red_mask) != 0;
   printf("%d pixels\n", drawn);
}
