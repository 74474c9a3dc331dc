#include "vulkan_devices.h"

#include <dlfcn.h>
#include <vector>
#include <vulkan/vulkan_core.h>

#define LOADED(function) reinterpret_cast<PFN_##function>(dlsym(loader, #function))

VulkanDevices find_vulkan_devices()
{
   void *loader = dlopen("libvulkan.so.1", RTLD_NOW);
   VkInstanceCreateInfo info{};
   info.sType = VK_STRUCTURE_TYPE_INSTANCE_CREATE_INFO;
   VkInstance instance = nullptr;
   if (!loader || LOADED(vkCreateInstance)(&info, nullptr, &instance) != VK_SUCCESS)
      return {};

   std::vector<VkPhysicalDevice> devices(64);
   auto count = uint32_t(devices.size());
   if (LOADED(vkEnumeratePhysicalDevices)(instance, &count, devices.data()) < VK_SUCCESS)
      count = 0;
   devices.resize(count);

   VulkanDevices found;
   for (VkPhysicalDevice device : devices) {
      VkPhysicalDeviceProperties properties;
      LOADED(vkGetPhysicalDeviceProperties)(device, &properties);
      (properties.deviceType == VK_PHYSICAL_DEVICE_TYPE_CPU ? found.software : found.gpu) = true;
   }
   LOADED(vkDestroyInstance)(instance, nullptr);
   return found;
}
