/* SPDX-License-Identifier: MIT */
/* Tessellates a file of Bézier patches with the core library, and writes the mesh as Wavefront OBJ:
 *
 *    c++ -std=c++17 bpt_to_obj.cpp $(pkg-config --cflags --libs mesa-evaluators) -o bpt-to-obj
 *    ./bpt-to-obj < ball.bpt > ball.obj
 *
 * A .bpt file starts with the number of patches. Each patch has its degrees in u and v, and then
 * x, y and z of each control point, with v varying fastest.
 */
#include <evaluators/evaluator.h>

#include <GL/gl.h>
#include <cstdio>
#include <iostream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace {

using namespace evaluators;

constexpr int segments = 16, side = segments + 1;

void check(const Error &error)
{
   if (error)
      throw std::runtime_error(error.describe().data());
}

template <class Number>
Number read(const std::string &what)
{
   Number number{};
   if (!(std::cin >> number))
      throw std::runtime_error("expected " + what + ", in plain ASCII without a byte-order mark");
   return number;
}

void read_patch(Evaluator &evaluator, const std::string &name)
{
   const auto read_order = [&] {
      const int degree = read<int>("a degree of " + name);
      if (degree < 0 || degree >= max_order)
         throw std::runtime_error(name + " has a degree that is not in 0..29");
      return degree + 1;
   };
   const int uorder = read_order(), vorder = read_order();
   std::vector<float> points(size_t(3) * uorder * vorder);
   for (float &value : points)
      value = read<float>("a coordinate of " + name);
   check(evaluator.define_map(
      {2, GL_MAP2_VERTEX_3, {0, 1, 3 * vorder, uorder}, {0, 1, 3, vorder}, points.data()}));
}

class Writer {
public:
   void write_patch(const std::vector<Vec4> &positions, const std::vector<Vec4> &normals)
   {
      std::vector<size_t> numbers;
      for (int k = 0; k < side * side; k++) {
         /* Neighbouring patches have the same bits along their edge, so this needs no tolerance. */
         const Vec4 &position = positions[k], &normal = normals[k];
         const auto [entry, is_new] = number_of_.try_emplace(position, number_of_.size() + 1);
         if (is_new)
            printf("v %.9g %.9g %.9g\n", position[0], position[1], position[2]);
         printf("vn %.6f %.6f %.6f\n", normal[0], normal[1], normal[2]);
         numbers.push_back(entry->second);
      }
      for (int j = 0; j < segments; j++) {
         for (int i = 0; i < segments; i++)
            write_face(numbers, j * side + i);
      }
      normal_count_ += numbers.size();
   }

private:
   /* A cell at a pole has only three different corners. */
   void write_face(const std::vector<size_t> &numbers, int first) const
   {
      const std::array corners = {first, first + 1, first + side + 1, first + side};
      std::string face = "f";
      int count = 0;
      for (size_t c = 0; c < corners.size(); c++) {
         if (numbers[corners[c]] == numbers[corners[(c + 1) % corners.size()]])
            continue;
         face += " " + std::to_string(numbers[corners[c]]) + "//" +
                 std::to_string(normal_count_ + corners[c] + 1);
         count++;
      }
      if (count >= 3)
         puts(face.c_str());
   }

   std::map<Vec4, size_t> number_of_;
   size_t normal_count_ = 0;
};

} // namespace

int main()
try {
   std::optional<Evaluator> evaluator = Evaluator::create();
   if (!evaluator)
      throw std::bad_alloc();
   check(evaluator->set_enabled(GL_MAP2_VERTEX_3, true));
   check(evaluator->set_enabled(GL_AUTO_NORMAL, true));

   const Grid grid = {{segments, 0, 1}, {segments, 0, 1}};
   const Span all = {0, side};
   std::vector<Vec4> positions(array_size(2, all, all)), normals(positions.size());
   Writer writer;
   const int count = read<int>("the number of patches");
   if (count < 0)
      throw std::runtime_error("the number of patches is negative");
   for (int patch = 1; patch <= count; patch++) {
      read_patch(*evaluator, "patch " + std::to_string(patch));
      check(evaluator->evaluate_grid(2, grid, all, all, {positions.data(), normals.data()}));
      writer.write_patch(positions, normals);
   }
   if (std::string rest; std::cin >> rest)
      throw std::runtime_error("more follows the number of patches that the first line gives");
   if (fflush(stdout) != 0 || ferror(stdout))
      throw std::runtime_error("cannot write the mesh");
} catch (const std::exception &error) {
   fprintf(stderr, "bpt-to-obj: %s\n", error.what());
   return 1;
}
