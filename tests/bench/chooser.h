/* The random choices of a scene, and their description. */
#pragma once

#include <random>
#include <string>
#include <vector>

namespace bench {

template <typename T>
using Named = std::vector<std::pair<const char *, T>>;

/* Makes choices, and writes them down. */
class Chooser {
public:
   explicit Chooser(unsigned seed) : random(seed) {}

   /* The first is the usual one: it is taken a third of the time, and goes without saying. */
   template <typename T>
   T choose(const Named<T> &choices)
   {
      const size_t index = random() % 3 ? random() % choices.size() : 0;
      if (index)
         note(choices[index].first);
      return choices[index].second;
   }

   bool maybe(const char *name) { return choose<bool>({{"", false}, {name, true}}); }

   int number(const std::vector<int> &choices) { return choices[random() % choices.size()]; }

   void note(const std::string &words)
   {
      text += (text.empty() || words.empty() ? "" : ", ") + words;
   }

   std::mt19937 random;
   std::string text;
};

} // namespace bench
