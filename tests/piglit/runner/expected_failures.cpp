#include "expected_failures.h"

#include <algorithm>
#include <cstring>
#include <fstream>
#include <regex>
#include <sstream>

namespace suite {
namespace {

struct Line {
   std::string place, text;
};

struct Section {
   std::string reason;
   std::map<std::string, std::vector<Line>> keys;
};

std::runtime_error error_at(const Line &line, const std::string &text)
{
   return std::runtime_error(line.place + ": " + text);
}

void warn_at(const Line &line, const std::string &text)
{
   fprintf(stderr, "warning: %s\n", error_at(line, text).what());
}

std::string trimmed(const std::string &text)
{
   const size_t start = text.find_first_not_of(" \t\r");
   return start == std::string::npos
             ? ""
             : text.substr(start, text.find_last_not_of(" \t\r") + 1 - start);
}

std::string lower_case(std::string text)
{
   std::transform(text.begin(), text.end(), text.begin(),
                  [](unsigned char c) { return tolower(c); });
   return text;
}

/* As Python's configparser reads it: a value goes on in the lines that are indented further. */
std::vector<Section> read_sections(const std::string &path)
{
   std::ifstream stored(path);
   std::string whole;
   for (char c = 0; stored.get(c);)
      whole += c == '\r' && stored.peek() != '\n' ? '\n' : c;
   if (!stored.eof())
      throw std::runtime_error("cannot read " + path + ": " + strerror(errno));

   std::istringstream file(whole);
   std::set<std::string> reasons;
   std::vector<Section> sections;
   std::vector<Line> *value = nullptr;
   size_t key_indent = 0;
   int number = 0;
   for (std::string raw; std::getline(file, raw);) {
      if (++number == 1 && raw.rfind("\xef\xbb\xbf", 0) == 0)
         raw.erase(0, 3);
      const Line line = {path + ":" + std::to_string(number), trimmed(raw)};
      const std::string &text = line.text;
      const size_t indent = raw.find_first_not_of(" \t"), sign = text.find_first_of("=:");
      if (text.find('\0') != std::string::npos)
         throw error_at(line, "this is not UTF-8 text. Save the file as UTF-8");
      if (text.empty() || text[0] == '#' || text[0] == ';')
         continue;

      if (value && indent > key_indent) {
         value->push_back(line);
      } else if (text[0] == '[' && text.find(']') != std::string::npos) {
         sections.push_back({text.substr(1, text.rfind(']') - 1), {}});
         if (!reasons.insert(sections.back().reason).second)
            throw error_at(line, "an earlier section has the same name");
         value = nullptr;
      } else if (!sections.empty() && sign != std::string::npos) {
         const std::string key = lower_case(trimmed(text.substr(0, sign)));
         if (key != "tests" && key != "where" && key != "result")
            warn_at(line, "the keys are tests, where and result, not " + key);
         value = &sections.back().keys[key];
         if (!value->empty())
            throw error_at(line, "this section already has " + key);
         value->push_back({line.place, trimmed(text.substr(sign + 1))});
         key_indent = indent;
      } else {
         throw error_at(line, "a section starts with [its reason], and each name under 'tests =' "
                              "is indented");
      }
   }
   for (const Section &defaults : sections) {
      for (Section &section : sections) {
         if (defaults.reason == "DEFAULT")
            section.keys.insert(defaults.keys.begin(), defaults.keys.end());
      }
   }
   return sections;
}

std::set<std::string> results_in(const std::vector<Line> &lines)
{
   const std::set<std::string> known = {"fail", "crash", "timeout", "warn",       "pass",
                                        "skip", "or",    "dmesg",   "incomplete", "notrun"};
   const std::regex word("\\w+");
   std::set<std::string> results;
   for (const Line &line : lines) {
      const std::string text = lower_case(line.text.substr(0, line.text.find_first_of("#;")));
      for (std::sregex_iterator each(text.begin(), text.end(), word), end; each != end; ++each) {
         if (!known.count(each->str()))
            throw error_at(line, "the results are fail, crash, timeout, warn, pass and skip, not " +
                                    each->str());
         results.insert(each->str());
      }
   }
   results.erase("or");
   return results.empty() ? std::set<std::string>{"fail"} : results;
}

bool applies(const std::vector<Line> &where, const std::string &driver)
{
   std::string pattern;
   for (const Line &line : where) {
      if (!pattern.empty())
         throw error_at(line, "this line is indented, so it is read as part of where");
      pattern = line.text;
   }
   if (std::regex_search(pattern, std::regex(R"(^["']|\s[#;])")))
      warn_at(where.back(), "quotes and comments are read as part of the expression");
   if (std::regex_search(pattern, std::regex(R"(\\[AZ]|\(\?[^:=!])")))
      throw error_at(where.back(), "only evalpiglit reads Python's \\A, \\Z, flags and lookbehind");
   try {
      return std::regex_search(driver, std::regex(pattern));
   } catch (const std::regex_error &) {
      throw error_at(where.back(), pattern + " is not a valid regular expression");
   }
}

template <class Words>
std::string joined(const Words &words, const std::string &joint)
{
   std::string text;
   for (const std::string &word : words)
      text += (text.empty() ? "" : joint) + word;
   return text;
}

} // namespace

ExpectedFailures read_fails(const std::string &path, const std::string &driver,
                            const Program &program)
{
   const std::string prefix = program.prefix + std::string("@");
   std::set<std::string> names;
   for (const Subtest &subtest : program.subtests)
      names.insert(prefix + subtest.group + "@" + subtest.name);

   ExpectedFailures expected;
   for (Section &section : read_sections(path)) {
      const std::set<std::string> results = results_in(section.keys["result"]);
      const bool is_for_driver = applies(section.keys["where"], driver);
      for (const Line &line : section.keys["tests"]) {
         const bool is_ours =
            line.text.rfind(prefix, 0) == 0 || line.text.find('@') == std::string::npos;
         if (is_ours && !line.text.empty() && !names.count(line.text))
            warn_at(line, line.text + " has no effect. Give the full name of a subtest, as a "
                                      "failure prints it");
         if (is_for_driver)
            expected[line.text] = {section.reason, results};
      }
   }
   return expected;
}

void write_fails(const std::string &path, const std::string &driver,
                 const std::vector<Outcome> &outcomes)
{
   std::string text = "# The failures of " + driver + "\n";
   for (const Cause &cause : causes_of(outcomes)) {
      std::set<std::string> results, names;
      for (const Outcome &failure : cause.failures) {
         results.insert(piglits_word(failure.ending.result));
         names.insert(failure.name);
      }
      text += "\n[" + cause.text + "]\nresult = " + joined(results, " ") + "\ntests =\n    " +
              joined(names, "\n    ") + "\n";
   }
   write_file(path, text);
}

Outcome judged(Outcome outcome, const ExpectedFailures &expected)
{
   Ending &ending = outcome.ending;
   const auto listed = expected.find(outcome.name);
   if (listed == expected.end() || ending.result == skipped)
      return outcome;

   const std::string word = piglits_word(ending.result);
   if (!listed->second.results.count(word)) {
      ending.text += "listed:   to " + joined(listed->second.results, " or ") +
                     " in fails.ini, but its result is " + word + "\n";
      ending.result = std::max(ending.result, failed);
   } else if (ending.result != passed) {
      ending = {skipped, "skip: expected to " + word + ": " + listed->second.reason + "\n", ""};
   }
   return outcome;
}

} // namespace suite
