#pragma once

/* The kinds of device that the installed Vulkan drivers offer. */
struct VulkanDevices {
   bool gpu = false;
   bool software = false;
};

/* Finds none if Vulkan's loader is missing. */
VulkanDevices find_vulkan_devices();
