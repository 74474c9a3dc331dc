/* Preloaded, this makes libdrm list one GPU, which cannot be opened. */
#include <array>
#include <xf86drm.h>

int drmGetDevices2(uint32_t, drmDevicePtr *devices, int)
{
   static std::array<char, 10> node = {"/dev/null"};
   static std::array<char *, DRM_NODE_MAX> nodes = {node.data(), node.data(), node.data()};
   static drmPciBusInfo bus;
   static drmPciDeviceInfo ids;
   static drmDevice gpu = {
      nodes.data(), 1 << DRM_NODE_PRIMARY | 1 << DRM_NODE_RENDER, DRM_BUS_PCI, {&bus}, {&ids}};
   if (devices)
      devices[0] = &gpu;
   return 1;
}

void drmFreeDevice(drmDevicePtr *) {}
void drmFreeDevices(drmDevicePtr *, int) {}
