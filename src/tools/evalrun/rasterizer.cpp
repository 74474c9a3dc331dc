#include "evalrun.h"
#include "vulkan_devices.h"

#include <algorithm>
#include <array>
#include <strings.h>

namespace {

/* As Mesa reads it. */
bool is_true(const char *name)
{
   const std::array words = {"1", "y", "yes", "t", "true"};
   return std::any_of(words.begin(), words.end(), [&](const char *word) {
      return strcasecmp(variable(name).c_str(), word) == 0;
   });
}

/* zink takes a GPU unless LIBGL_ALWAYS_SOFTWARE is set, and a software device only then. */
void select_zink()
{
   if (!HAS_ZINK)
      fail("this driver was built without zink. Run ci/build to rebuild it with zink");

   /* Mesa's Vulkan drivers read this variable too, and zink cannot run on itself. */
   unsetenv("GALLIUM_DRIVER");
   setenv("MESA_LOADER_DRIVER_OVERRIDE", "zink", 1);

   /* The layer that chooses among GPUs complains where there is no display. */
   const bool layer_was_off = getenv("NODEVICE_SELECT");
   setenv("NODEVICE_SELECT", "1", 0);

   const VulkanDevices found = find_vulkan_devices();
   const bool software = !found.gpu || is_true("LIBGL_ALWAYS_SOFTWARE");
   if (software && !found.software) {
      fail(std::string(found.gpu
                          ? "LIBGL_ALWAYS_SOFTWARE is set, so zink needs a software Vulkan driver"
                          : "zink needs a Vulkan driver") +
           ", but none was found. On Debian, install mesa-vulkan-drivers");
   }
   if (!software && !layer_was_off)
      unsetenv("NODEVICE_SELECT");
   /* zink 26 asks for that layer by name, so only the loader can keep it off. */
   if (software)
      setenv("VK_LOADER_LAYERS_DISABLE", "VK_LAYER_MESA_device_select", 0);
   setenv("LIBGL_ALWAYS_SOFTWARE", software ? "1" : "0", 1);
}

} // namespace

void select_rasterizer(const char *option)
{
   const bool zink_inherited = variable("MESA_LOADER_DRIVER_OVERRIDE") == "zink";
   std::string name = option ? option : variable("GALLIUM_DRIVER");
   if (name.empty() && !option)
      name = zink_inherited ? "zink" : "llvmpipe";
   if (name == "zink") {
      select_zink();
      return;
   }

   if (name != "llvmpipe" && name != "softpipe")
      fail(std::string(option ? "--rasterizer" : "GALLIUM_DRIVER") +
           " must be zink, llvmpipe or softpipe, not '" + name + "'");
   if (option)
      setenv("GALLIUM_DRIVER", option, 1);
   if (zink_inherited)
      unsetenv("MESA_LOADER_DRIVER_OVERRIDE");
   setenv("LIBGL_ALWAYS_SOFTWARE", "1", 1);
}
