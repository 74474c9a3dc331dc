/* Measures one scene on the current driver, and prints the figures as JSON. ci/bench runs it. */
#include "../common/allocations.h"
#include "headless.h"
#include "scenes.h"

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <ctime>
#include <fstream>
#include <iostream>
#include <list>
#include <stdexcept>
#include <unistd.h>

namespace {

using bench::Draw;
using Clock = std::chrono::steady_clock;

/* In seconds. Stock Mesa 22 hangs in lit selection on softpipe and zink. */
constexpr unsigned patience = 20;

constexpr const char *usage =
   "usage: gl-bench TASK SCENE [FILE.png]\n"
   "  turns    answer each line of input: `frame`, `front` and `cpu` with a time, and `pixels`\n"
   "           with a count; at the end, give peak memory\n"
   "  front    the front end's time, and peak memory\n"
   "  memory   resident memory at its peak, after ten frames, and after ten empty ones\n"
   "  contexts resident memory once four contexts have each drawn a frame and ten empty ones\n"
   "  endure   resident memory after 50 frames, and after 200 more\n"
   "  steady   allocations in ten frames, beyond those of ten empty ones\n"
   "  context  only make a context\n"
   "  once     draw one frame, and give the processor time of the whole process\n"
   "  picture  write one frame to FILE.png, and give peak memory\n"
   "BENCH_SIZE=WIDTHxHEIGHT sets the size of the frame.";

void frame(const Draw &draw)
{
   glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
   draw();
   glFinish();
}

/* The median time of a few frames, or of their front ends. One more comes first, to compile shaders
 * and to fill the caches.
 */
double take_turn(const Draw &draw, bool front_end)
{
   (front_end ? glEnable : glDisable)(GL_RASTERIZER_DISCARD);
   frame(draw);
   std::vector<double> times;
   const Clock::time_point end = Clock::now() + std::chrono::milliseconds(4);
   while (times.empty() || Clock::now() < end) {
      const Clock::time_point start = Clock::now();
      frame(draw);
      times.push_back(std::chrono::duration<double>(Clock::now() - start).count());
   }
   std::sort(times.begin(), times.end());
   return times[times.size() / 2];
}

/* The processor time of a frame, in all threads. */
double processor_time(const Draw &draw)
{
   frame(draw);
   const std::clock_t start = std::clock();
   int frames = 0;
   for (; frames == 0 || std::clock() < start + CLOCKS_PER_SEC / 50; frames++)
      frame(draw);
   return double(std::clock() - start) / CLOCKS_PER_SEC / frames;
}

/* By this, ci/bench checks that all contenders draw the same. */
int covered_pixels(const headless::Context &context, const Draw &draw)
{
   glDisable(GL_RASTERIZER_DISCARD);
   frame(draw);
   const headless::Image image = context.read();
   int covered = 0;
   for (size_t i = 3; i < image.rgba.size(); i += 4)
      covered += image.rgba[i] || image.rgba[i - 1] || image.rgba[i - 2] || image.rgba[i - 3];
   return covered;
}

void take_turns(const headless::Context &context, const Draw &draw)
{
   for (std::string line; std::getline(std::cin, line); fflush(stdout)) {
      alarm(patience);
      printf("%.9g\n", line == "pixels" ? covered_pixels(context, draw)
                       : line == "cpu"  ? processor_time(draw)
                                        : take_turn(draw, line == "front"));
      alarm(0);
   }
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
   int width = bench::side, height = bench::side;
   if (const char *size = getenv("BENCH_SIZE"))
      sscanf(size, "%dx%d", &width, &height);
   const headless::Context context(width, height);
   const bench::Scene scene = task == "context" ? bench::Scene{} : bench::make_scene(name);

   if (task == "turns")
      take_turns(context, scene.draw);

   printf("{");
   if (task == "turns") {
      printf("\"peak_kibibytes\": %ld, ", kibibytes("VmHWM:"));
   } else if (task == "front") {
      printf("\"front\": %.9f, ", take_turn(scene.draw, true));
      printf("\"peak_kibibytes\": %ld, ", kibibytes("VmHWM:"));
   } else if (task == "memory") {
      steady_frames(scene.draw);
      printf(R"("peak": %ld, "idle": %ld, )", kibibytes("VmHWM:"), kibibytes("VmRSS:"));
      for (int i = 0; i < 10; i++)
         frame([] {});
      printf("\"later\": %ld, ", kibibytes("VmRSS:"));
   } else if (task == "contexts") {
      std::list<headless::Context> others;
      while (others.size() < 4) {
         others.emplace_back(bench::side, bench::side);
         frame(bench::make_scene(name).draw);
         steady_frames([] {});
      }
      printf("\"resident\": %ld, ", kibibytes("VmRSS:"));
      others.clear();
      context.make_current();
   } else if (task == "endure") {
      for (const auto &[when, frames] : {std::pair("early", 50), {"late", 200}}) {
         for (int i = 0; i < frames; i++)
            frame(scene.draw);
         printf("\"%s\": %ld, ", when, kibibytes("VmRSS:"));
      }
   } else if (task == "steady") {
      glEnable(GL_RASTERIZER_DISCARD);
      frame(scene.draw);
      frame(scene.draw);
      const long empty = allocations::count([] { steady_frames([] {}); });
      const long full = allocations::count([&] { steady_frames(scene.draw); });
      printf("\"allocations\": %ld, ", full - empty);
   } else if (task == "once") {
      frame(scene.draw);
      printf("\"seconds\": %.6f, ", double(std::clock()) / CLOCKS_PER_SEC);
   } else if (task == "picture") {
      frame(scene.draw);
      headless::write_png(context.read(), extra);
      printf("\"peak_kibibytes\": %ld, ", kibibytes("VmHWM:"));
   } else if (task != "context") {
      throw std::runtime_error(usage);
   }

   if (const GLenum error = glGetError())
      throw std::runtime_error("GL error " + std::to_string(error));
   printf(R"("description": "%s", )", scene.description.c_str());
   printf("\"module\": %d, \"renderer\": \"%s\"}\n", headless::has_module(),
          headless::gl_string(GL_RENDERER).c_str());
   /* Mesa 25's no-op driver, which this task runs on, crashes when a context is destroyed. */
   if (task == "steady")
      std::_Exit(fflush(stdout) != 0);
}

} // namespace

int main(int argc, char **argv)
try {
   if (argc < 3 || argc > 4)
      throw std::runtime_error(usage);
   run(argv[1], argv[2], argc == 4 ? argv[3] : "");
   return 0;
} catch (const std::exception &error) {
   fprintf(stderr, "%s\n", error.what());
   return 1;
}
