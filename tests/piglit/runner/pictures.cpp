#include "pictures.h"

#include "runner.h"

#include <algorithm>
#include <atomic>
#include <filesystem>

namespace suite {
namespace {

using headless::Image;

int difference(const uint8_t *a, const uint8_t *b)
{
   int most = 0;
   for (int channel = 0; channel < 4; channel++)
      most = std::max(most, std::abs(a[channel] - b[channel]));
   return most;
}

std::string colour_text(const uint8_t *pixel)
{
   std::string text;
   for (int channel = 0; channel < 4; channel++)
      text += (channel ? ", " : "(") + std::to_string(pixel[channel]);
   return text + ")";
}

/* The expected picture, dimmed, with the pixels that differ in red. */
Image marked(const Image &expected, const Image &actual, int tolerance)
{
   Image image = expected;
   for (size_t i = 0; i < image.rgba.size(); i += 4) {
      uint8_t *pixel = &image.rgba[i];
      const bool differs = difference(pixel, &actual.rgba[i]) > tolerance;
      std::fill_n(pixel, 3, differs ? 0 : (pixel[0] + pixel[1] + pixel[2]) / 9);
      if (differs)
         pixel[0] = 0xff;
   }
   return image;
}

void save(const Image &expected, const Image &actual, int tolerance)
{
   static std::atomic<bool> saved;
   const char *folder = getenv("EVALUATORS_PICTURES");
   if (!folder || !*folder || saved.exchange(true))
      return;

   std::filesystem::create_directories(folder);
   const std::string stem = std::filesystem::path(folder) / subtest_name();
   headless::write_png(expected, stem + "-expected.png");
   headless::write_png(actual, stem + "-actual.png");
   headless::write_png(marked(expected, actual, tolerance), stem + "-difference.png");
}

} // namespace

int count_different_pixels(const Image &a, const Image &b, int tolerance)
{
   int count = 0;
   for (size_t i = 0; i < a.rgba.size(); i += 4)
      count += difference(&a.rgba[i], &b.rgba[i]) > tolerance;
   return count;
}

int count_drawn_pixels(const Image &image)
{
   return count_different_pixels(
      image, {image.width, image.height, std::vector<uint8_t>(image.rgba.size())});
}

std::string save_difference(const Image &expected, const Image &actual, int tolerance)
{
   save(expected, actual, tolerance);

   int x = 0, y = 0;
   for (int k = 0; k < expected.width * expected.height; k++) {
      const int i = k % expected.width, j = k / expected.width;
      if (difference(expected.at(i, j), actual.at(i, j)) >
          difference(expected.at(x, y), actual.at(x, y)))
         x = i, y = j;
   }
   return std::to_string(count_different_pixels(expected, actual, tolerance)) +
          " different pixels; (" + std::to_string(x) + ", " + std::to_string(y) + ") is " +
          colour_text(actual.at(x, y)) + ", not " + colour_text(expected.at(x, y));
}

} // namespace suite
