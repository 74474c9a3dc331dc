/* Stands in for libOSMesa where the driver has none, so that no program reaches the system's copy
 * unnoticed. It makes no context, and says why. A program that can also use EGL or GLX goes on.
 */
#include <GL/gl.h>
#include <cstdio>

namespace {

void *refuse()
{
   fputs("evalrun: this driver has no OSMesa, because Mesa removed it in 25.1. Use EGL, or build "
         "the driver with 'ci/build --mesa 25.0.7'.\n",
         stderr);
   return nullptr;
}

} // namespace

/* Their arguments are not read, so they are not declared. */
extern "C" {

// clang-format off
void *OSMesaCreateContext() { return refuse(); }
void *OSMesaCreateContextExt() { return refuse(); }
void *OSMesaCreateContextAttribs() { return refuse(); }
void *OSMesaGetCurrentContext() { return nullptr; }
void *OSMesaGetProcAddress() { return nullptr; }
GLboolean OSMesaMakeCurrent() { return GL_FALSE; }
GLboolean OSMesaGetColorBuffer() { return GL_FALSE; }
GLboolean OSMesaGetDepthBuffer() { return GL_FALSE; }
void OSMesaColorClamp() {}
void OSMesaDestroyContext() {}
void OSMesaGetIntegerv() {}
void OSMesaPixelStore() {}
void OSMesaPostprocess() {}
// clang-format on
}
