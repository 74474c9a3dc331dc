#include "image.h"

#include <png.h>
#include <stdexcept>

namespace headless {

void write_png(const Image &image, const std::string &path)
{
   std::vector<uint8_t> rgb;
   for (int y = image.height - 1; y >= 0; y--) {
      for (int x = 0; x < image.width; x++)
         rgb.insert(rgb.end(), image.at(x, y), image.at(x, y) + 3);
   }

   png_image png{};
   png.version = PNG_IMAGE_VERSION;
   png.width = image.width;
   png.height = image.height;
   png.format = PNG_FORMAT_RGB;
   if (!png_image_write_to_file(&png, path.c_str(), 0, rgb.data(), 0, nullptr))
      throw std::runtime_error("cannot write " + path + ": " + png.message);
}

} // namespace headless
