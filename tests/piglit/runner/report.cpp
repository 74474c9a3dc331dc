#include "report.h"

#include <algorithm>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <sstream>

namespace suite {
namespace {

/* The rest of the first line that starts with the label. */
std::string field(const Outcome &outcome, const std::string &label)
{
   const std::string text = "\n" + outcome.ending.text;
   const size_t line = text.find("\n" + label);
   if (line == std::string::npos)
      return "";
   const size_t start = text.find_first_not_of(' ', line + 1 + label.size());
   return text.substr(start, text.find('\n', start) - start);
}

std::string cause_of(const Outcome &failure)
{
   const std::string cause = field(failure, "suspect:"), requirement = field(failure, "required:");
   return !cause.empty() ? cause : !requirement.empty() ? requirement : failure.name;
}

std::string heading(const Outcome &failure)
{
   return piglits_word(failure.ending.result) +
          (failure.source.empty() ? "" : " (" + failure.source + ")");
}

void print_cause(const Cause &cause)
{
   const Outcome &first = cause.failures[0];
   printf("failed: %s: %s\n", first.name.c_str(), heading(first).c_str());
   std::istringstream lines(first.ending.text);
   for (std::string line; std::getline(lines, line);)
      printf("    %s\n", line.c_str());
   for (size_t i = 1; i < cause.failures.size(); i++)
      printf("    %-10s%s\n", i == 1 ? "also:" : "", cause.failures[i].name.c_str());
}

void print_skips(const std::vector<Outcome> &outcomes)
{
   std::map<std::string, std::vector<std::string>> names;
   for (const Outcome &outcome : outcomes) {
      if (outcome.ending.result == skipped)
         names[field(outcome, "skip:")].push_back(outcome.name);
   }
   for (const auto &[reason, all] : names) {
      const std::string more =
         all.size() > 1 ? " and " + std::to_string(all.size() - 1) + " more" : "";
      printf("skipped: %s%s: %s\n", all[0].c_str(), more.c_str(), reason.c_str());
   }
}

/* A driver may print any bytes, so only ASCII is kept. */
std::string escaped(const std::string &text)
{
   std::string result;
   for (const char c : text) {
      if (c == '&' || c == '<' || c == '>' || c == '"')
         result += "&#" + std::to_string(c) + ";";
      else
         result += c == '\n' || (c >= ' ' && c <= '~') ? c : '?';
   }
   return result;
}

} // namespace

Outcome run_failure(const std::string &text)
{
   return {"run", "", {failed, text + "\n", ""}};
}

size_t count(const std::vector<Outcome> &outcomes, Result result)
{
   return std::count_if(outcomes.begin(), outcomes.end(), [=](const Outcome &outcome) {
      return std::min(outcome.ending.result, failed) == result;
   });
}

std::vector<Cause> causes_of(const std::vector<Outcome> &outcomes)
{
   std::vector<Cause> causes;
   std::map<std::string, size_t> places;
   for (const Outcome &outcome : outcomes) {
      if (outcome.ending.result < failed)
         continue;
      const auto [place, is_new] = places.try_emplace(cause_of(outcome), causes.size());
      if (is_new)
         causes.push_back({place->first, {}});
      causes[place->second].failures.push_back(outcome);
   }
   return causes;
}

void print_report(const std::vector<Outcome> &outcomes)
{
   for (const Cause &cause : causes_of(outcomes))
      print_cause(cause);
   print_skips(outcomes);

   std::map<std::string, std::vector<Outcome>> groups;
   for (const Outcome &outcome : outcomes)
      groups[outcome.name.substr(0, outcome.name.rfind('@'))].push_back(outcome);
   printf("\n%-28s  passed  failed skipped\n", "group");
   for (const auto &[group, own] : groups) {
      printf("%-28s%8zu%8zu%8zu\n", group.c_str(), count(own, passed), count(own, failed),
             count(own, skipped));
   }
   printf("\n%zu passed, %zu failed\n", count(outcomes, passed), count(outcomes, failed));
}

void write_junit(const std::string &path, const std::string &title,
                 const std::vector<Outcome> &outcomes)
{
   if (std::filesystem::is_regular_file(path)) {
      std::ostringstream before;
      before << std::ifstream(path).rdbuf();
      if (!before.str().empty() && before.str().find("<testsuite") == std::string::npos)
         throw std::runtime_error(path + " is not a JUnit file. Remove it, or give another name");
   }
   std::ostringstream xml;
   xml << "<?xml version=\"1.0\"?>\n<testsuites><testsuite name=\"" << escaped(title)
       << "\" tests=\"" << outcomes.size() << "\" failures=\"" << count(outcomes, failed)
       << "\" skipped=\"" << count(outcomes, skipped) << "\">\n";
   for (const Outcome &outcome : outcomes) {
      const auto &[result, text, output] = outcome.ending;
      xml << "<testcase classname=\"" << escaped(title) << "\" name=\"" << outcome.name << "\">";
      if (result == skipped)
         xml << "<skipped message=\"" << escaped(field(outcome, "skip:")) << "\"/>";
      else if (result != passed)
         xml << "<failure message=\"" << heading(outcome) << "\">" << escaped(text + output)
             << "</failure>";
      xml << "</testcase>\n";
   }
   write_file(path, xml.str() + "</testsuite></testsuites>\n");
}

void write_file(const std::string &path, const std::string &text)
{
   if (!(std::ofstream(path) << text << std::flush))
      throw std::runtime_error("cannot write " + path + ": " + strerror(errno));
}

} // namespace suite
