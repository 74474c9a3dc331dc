/* Checks whose failures say what was expected and what came, in GL's words. */
#pragma once

#include "harness.h"

#include <gtest/gtest.h>

namespace suite {

/* How `got` differs from `expected`. Empty if it does not. */
inline std::string difference(const headless::Image &got, const headless::Image &expected)
{
   return got.rgba == expected.rgba ? "" : save_difference(expected, got);
}

template <class Item>
std::string difference(const std::vector<Item> &got, const std::vector<Item> &expected)
{
   const auto [a, b] = std::mismatch(got.begin(), got.end(), expected.begin(), expected.end());
   if (a != got.end() && b != expected.end()) {
      return testing::PrintToString(*a) + " at index " + std::to_string(a - got.begin()) +
             ", not " + testing::PrintToString(*b);
   }
   return got.size() == expected.size()
             ? ""
             : std::to_string(got.size()) + " items, not " + std::to_string(expected.size());
}

inline std::string difference(GLuint got, GLuint expected)
{
   return got == expected ? "" : std::to_string(got) + ", not " + std::to_string(expected);
}

/* For EXPECT_SAME. */
template <class Result>
testing::AssertionResult is_same(const char *, const char *, const char *, const Result &got,
                                 const Result &expected, const std::string &what)
{
   const std::string found = difference(got, expected);
   return testing::AssertionResult(found.empty())
          << "expected: " << what << "\ngot:      " << found;
}

/* For EXPECT_GL_ERROR. */
inline testing::AssertionResult is_error(const char *, GLenum expected)
{
   const GLenum got = glGetError();
   return testing::AssertionResult(got == expected)
          << "expected: " << error_name(expected) << "\ngot:      " << error_name(got);
}

} // namespace suite

/* Compares pictures, counts, or vectors of anything. `what` says what the second is. */
#define EXPECT_SAME(got, expected, what) EXPECT_PRED_FORMAT3(suite::is_same, got, expected, what)
#define EXPECT_GL_ERROR(error) EXPECT_PRED_FORMAT1(suite::is_error, GLenum(error))
