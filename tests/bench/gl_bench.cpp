/* Measures one scene on the current driver, and prints the figures as JSON. ci/bench runs it. */
#include "../common/allocations.h"
#include "headless.h"
#include "scenes.h"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <fstream>
#include <stdexcept>

namespace {

using bench::Draw;
using Clock = std::chrono::steady_clock;

constexpr const char *usage =
   "usage: gl-bench TASK SCENE [SECONDS | FILE.png]\n"
   "  time, time-static  whole frames and the front end alone; the latter with a static buffer "
   "too\n"
   "  front              the front end alone, and peak memory\n"
   "  frame              whole frames alone\n"
   "  memory             resident memory at its peak, after the frames, and after 100 empty ones\n"
   "  steady             allocations in ten frames, beyond those of ten empty ones\n"
   "  context            only make a context\n"
   "  picture            write one frame to FILE.png";

void frame(const Draw &draw)
{
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   draw();
   glFinish();
}

/* Ways to draw one scene, by the prefix of their figures. */
using Ways = std::vector<std::pair<std::string, Draw>>;

/* The median time of a frame. The first frame compiles shaders, and does not count. Ways take
 * turns of a few frames, so that a busy machine slows them alike.
 */
void print_time(const char *key, const Ways &ways, double seconds)
{
   std::vector<std::vector<double>> times(ways.size());
   for (const auto &way : ways)
      frame(way.second);
   for (double total = 0; total == 0 || total < seconds;) {
      for (size_t turn = 0; turn < 3 * ways.size(); turn++) {
         const Clock::time_point start = Clock::now();
         frame(ways[turn / 3].second);
         total += times[turn / 3].emplace_back(
            std::chrono::duration<double>(Clock::now() - start).count());
      }
   }
   for (size_t way = 0; way < ways.size(); way++) {
      std::sort(times[way].begin(), times[way].end());
      printf("\"%s%s\": %.9f, ", ways[way].first.c_str(), key, times[way][times[way].size() / 2]);
   }
}

void print_front_end(const Ways &ways, double seconds)
{
   glEnable(GL_RASTERIZER_DISCARD);
   print_time("front", ways, seconds);
   glDisable(GL_RASTERIZER_DISCARD);
}

/* With the pixels covered, by which ci/bench checks that all contenders drew the same. */
void print_times(const headless::Context &context, const Ways &ways, double seconds)
{
   print_time("frame", ways, seconds);
   for (const auto &[prefix, draw] : ways) {
      frame(draw);
      const headless::Image image = context.read();
      int covered = 0;
      for (size_t i = 3; i < image.rgba.size(); i += 4)
         covered += image.rgba[i] || image.rgba[i - 1] || image.rgba[i - 2] || image.rgba[i - 3];
      printf("\"%spixels\": %d, ", prefix.c_str(), covered);
   }
   print_front_end(ways, seconds);
}

/* Unlike getrusage, this leaves out the programs that the process ran before this one. */
long kibibytes(const std::string &field)
{
   std::ifstream status("/proc/self/status");
   long size = 0;
   for (std::string word; status >> word;) {
      if (word == field)
         status >> size;
   }
   return size;
}

/* callgrind counts this function by its name. */
[[gnu::noinline]] void steady_frames(const Draw &draw)
{
   for (int i = 0; i < 10; i++)
      frame(draw);
}

void run(const std::string &task, const std::string &name, const std::string &extra)
{
   const headless::Context context(bench::side, bench::side);
   const bench::Scene scene = task == "context" ? bench::Scene{} : bench::make_scene(name);

   printf("{");
   if (task == "time") {
      print_times(context, {{"", scene.draw}}, std::stod(extra));
   } else if (task == "time-static") {
      print_times(context, {{"", scene.draw}, {"static_", scene.make_static()}},
                  2 * std::stod(extra));
   } else if (task == "front") {
      print_front_end({{"", scene.draw}}, std::stod(extra));
      printf("\"peak_kibibytes\": %ld, ", kibibytes("VmHWM:"));
   } else if (task == "frame") {
      print_time("frame", {{"", scene.draw}}, std::stod(extra));
   } else if (task == "memory") {
      steady_frames(scene.draw);
      printf("\"peak\": %ld, \"idle\": %ld, ", kibibytes("VmHWM:"), kibibytes("VmRSS:"));
      for (int i = 0; i < 100; i++)
         frame([] {});
      printf("\"later\": %ld, ", kibibytes("VmRSS:"));
   } else if (task == "steady") {
      glEnable(GL_RASTERIZER_DISCARD);
      frame(scene.draw);
      frame(scene.draw);
      const long empty = allocations::count([] { steady_frames([] {}); });
      const long full = allocations::count([&] { steady_frames(scene.draw); });
      printf("\"allocations\": %ld, ", full - empty);
   } else if (task == "picture") {
      frame(scene.draw);
      headless::write_png(context.read(), extra);
   } else if (task != "context") {
      throw std::runtime_error(usage);
   }

   if (const GLenum error = glGetError())
      throw std::runtime_error("GL error " + std::to_string(error));
   printf("\"description\": \"%s\", ", scene.description.c_str());
   printf("\"module\": %d, \"renderer\": \"%s\"}\n", headless::has_module(),
          headless::gl_string(GL_RENDERER).c_str());
}

} // namespace

int main(int argc, char **argv)
try {
   if (argc < 3 || argc > 4)
      throw std::runtime_error(usage);
   run(argv[1], argv[2], argc == 4 ? argv[3] : "0.2");
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}
