/* Draws on the first device of EGL_EXT_platform_device, as most programs do. */
#include "quarter.h"

#include <EGL/egl.h>
#include <EGL/eglext.h>

int main()
{
   const auto query_devices =
      reinterpret_cast<PFNEGLQUERYDEVICESEXTPROC>(eglGetProcAddress("eglQueryDevicesEXT"));
   std::array<EGLDeviceEXT, 32> devices{};
   EGLint count = 0;
   if (!query_devices || !query_devices(devices.size(), devices.data(), &count) || count == 0)
      return 1;

   EGLDisplay display = eglGetPlatformDisplay(EGL_PLATFORM_DEVICE_EXT, devices[0], nullptr);
   const std::array<EGLint, 5> wanted = {EGL_SURFACE_TYPE, EGL_PBUFFER_BIT, EGL_RENDERABLE_TYPE,
                                         EGL_OPENGL_BIT, EGL_NONE};
   const std::array<EGLint, 5> size = {EGL_WIDTH, side, EGL_HEIGHT, side, EGL_NONE};
   EGLConfig config = nullptr;
   if (!eglInitialize(display, nullptr, nullptr) || !eglBindAPI(EGL_OPENGL_API) ||
       !eglChooseConfig(display, wanted.data(), &config, 1, &count))
      return 1;
   EGLSurface surface = eglCreatePbufferSurface(display, config, size.data());
   if (!eglMakeCurrent(display, surface, surface,
                       eglCreateContext(display, config, nullptr, nullptr)))
      return 1;

   print_driver();
   draw_quarter();
   print_drawn_pixels();
}
