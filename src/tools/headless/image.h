/* A picture that was read from GL. */
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace headless {

/* RGBA, bottom row first, as GL reads it. */
struct Image {
   int width = 0, height = 0;
   std::vector<uint8_t> rgba;

   [[nodiscard]] const uint8_t *at(int x, int y) const
   {
      return &rgba[4 * (size_t(y) * width + x)];
   }
};

/* Drops alpha. Throws std::runtime_error. */
void write_png(const Image &image, const std::string &path);

} // namespace headless
