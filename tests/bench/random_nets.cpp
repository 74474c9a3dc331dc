#include "random_nets.h"

#include "headless.h"

namespace bench {
namespace {

using oracle::Net;

/* Where a patch takes control point (i, j) from, in a sheet's net of the same orders. */
using Collapse = std::array<int, 2> (*)(int i, int j, int last_j);

const Named<Collapse> collapses = {
   {"",
    [](int i, int j, int) {
       return std::array{i, j};
    }},
   {"a pole",
    [](int i, int j, int) {
       return std::array{j ? i : 0, j};
    }},
   {"two poles",
    [](int i, int j, int last) {
       return std::array{j && j < last ? i : 0, j};
    }},
   {"a pole in u",
    [](int i, int j, int) {
       return std::array{i, i ? j : 0};
    }},
   {"a doubled row",
    [](int i, int j, int) {
       return std::array{i, j == 1 ? 0 : j};
    }},
   {"a doubled pole",
    [](int i, int j, int) {
       return std::array{j > 1 ? i : 0, j > 1 ? j : 0};
    }},
   {"collapsed to a curve",
    [](int i, int, int) {
       return std::array{i, 0};
    }},
   {"collapsed to a point",
    [](int, int, int) {
       return std::array{0, 0};
    }},
};

/* What becomes of a sheet's point. */
using Deform = std::array<float, 3> (*)(float x, float y, float z);

const Named<Deform> deformations = {
   {"",
    [](float x, float y, float z) {
       return std::array{x, y, z};
    }},
   {"flat",
    [](float x, float y, float) {
       return std::array{x, y, 0.f};
    }},
   {"thin",
    [](float x, float y, float) {
       return std::array{x, 1e-4f * y, 0.f};
    }},
   {"skewed",
    [](float x, float y, float z) {
       return std::array{x + y, 1e-4f * y, 1e-4f * z};
    }},
   {"on a line",
    [](float x, float y, float) {
       return std::array{x + y, (x + y) / 3, 0.f};
    }},
};

} // namespace

std::vector<Net> choose_nets(Chooser &chooser, int dimensions, int grid_points)
{
   const std::vector<int> orders = {2, 3, 3, 4, 4, 4, 4, 5, 6, 9, 16, 30};
   const int uorder = chooser.number(orders);
   const int vorder = dimensions == 2 && chooser.random() % 2 ? chooser.number(orders) : uorder;
   chooser.note("order " + std::to_string(uorder) + "x" + std::to_string(vorder));
   const int components = chooser.maybe("rational") ? 4 : 3;
   const Collapse collapse = chooser.choose(collapses);
   const Deform deform = chooser.choose(deformations);
   const auto scale = chooser.choose<float>({{"", 1}, {"tiny", 1e-12f}, {"huge", 1e12f}});
   const auto offset = chooser.choose<float>({{"", 0}, {"30 away", 30}, {"3000 away", 3000}});
   glScalef(1 / scale, 1 / scale, 1 / scale);
   glTranslatef(-offset * scale, -offset * scale, -offset * scale);

   const int cost = grid_points * (dimensions == 2 ? 2 + uorder * vorder / 16 : 1);
   const int across = std::clamp(int(std::sqrt(20000 / cost)), 1, 24);
   std::vector<Net> nets(size_t(across) * across, Net(components, uorder, vorder));
   for (int k = 0; k < across * across; k++) {
      const Net sheet = oracle::random_sheet(chooser.random, components, uorder, vorder);
      const std::array<int, 3> centre = {2 * (k % across) + 1 - across,
                                         2 * (k / across) + 1 - across};
      for (int at = 0; at < uorder * vorder; at++) {
         const auto [i, j] = collapse(at / vorder, at % vorder, vorder - 1);
         const float *from = sheet.at(i, j);
         const float w = components == 4 ? from[3] : 1;
         const std::array<float, 3> point = deform(from[0] / w, from[1] / w, from[2] / w);
         float *to = nets[k].at(at / vorder, at % vorder);
         to[components - 1] = w;
         for (int c = 0; c < 3; c++)
            to[c] = ((point[c] + float(centre[c])) / float(across) + offset) * scale * w;
      }
   }
   return nets;
}

} // namespace bench
