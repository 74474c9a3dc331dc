#include "calls.h"

#include <array>
#include <cmath>
#include <csignal>
#include <utility>

namespace spec {
namespace {

std::vector<std::string> calls;
std::string next_pointer, observed;
bool starts_anew;

/* Kept up to date, since a signal handler may not allocate. */
std::string text_of_calls, text_of_function;
std::array<struct sigaction, NSIG> earlier_handlers;

/* A long log keeps its start, which sets the maps, and its end, which draws. */
std::vector<std::string> shortened_calls()
{
   constexpr std::ptrdiff_t start = 10, end = 9;
   if (calls.size() <= start + end + 1)
      return calls;
   std::vector<std::string> kept(calls.begin(), calls.begin() + start);
   kept.push_back("... " + std::to_string(calls.size() - start - end) + " more calls ...");
   kept.insert(kept.end(), calls.end() - end, calls.end());
   return kept;
}

void update_text()
{
   constexpr size_t width = 94;
   std::string text, line = "called:  ";
   for (const std::string &call : shortened_calls()) {
      if (line.size() + call.size() > width && line.back() == ';')
         text += std::exchange(line, "         ") + "\n";
      line += " " + call + ";";
   }
   text_of_calls = text + line + "\n";
}

void on_signal(int number)
{
   suite::say(text_of_calls);
   suite::say(text_of_function);
   sigaction(number, &earlier_handlers[number], nullptr);
   /* A bad access happens again by itself, and so keeps its address for a sanitizer. */
   if (number == SIGALRM)
      raise(number);
}

} // namespace

std::string text_of(double value)
{
   if (value == std::round(value) && std::abs(value) < 1e10)
      return std::to_string(int64_t(value));

   /* Enough digits to tell a float from its neighbours, but no more than that needs. */
   std::array<char, 32> text{};
   for (const int digits : {6, 8, 10}) {
      snprintf(text.data(), text.size(), "%.*g", digits, value);
      if (strtof(text.data(), nullptr) == float(value))
         break;
   }
   return text.data();
}

std::string text_of(const Floats &values, const char *brackets)
{
   constexpr size_t most = 12;
   std::string text;
   for (size_t i = 0; i < std::min(values.size(), most); i++)
      text += (i ? ", " : "") + text_of(values[i]);
   return brackets[0] + text + (values.size() > most ? ", ..." : "") + brackets[1];
}

std::string logged_calls()
{
   update_text();
   return text_of_calls;
}

void print_calls_on_signal()
{
   struct sigaction action = {};
   action.sa_handler = on_signal;
   for (const int number : {SIGSEGV, SIGBUS, SIGFPE, SIGABRT, SIGALRM})
      sigaction(number, &action, &earlier_handlers[number]);
}

void start_observing()
{
   starts_anew = true;
}

std::string observed_calls()
{
   return observed;
}

void log_call(const std::string &text)
{
   if (std::exchange(starts_anew, false))
      observed.clear();
   observed += text;
   calls.push_back(text);
   update_text();
}

Running::Running(const char *function)
{
   text_of_function = "suspect:  the process ends inside " + std::string(function) + "\n";
}

Running::~Running()
{
   text_of_function.clear();
}

const float *shown(const Floats &values)
{
   const std::string text = text_of(values, "{}");
   next_pointer = values.size() <= 12 && text.size() <= 40 ? text : "";
   return values.data();
}

std::string pointer_text(const void *pointer, bool is_input)
{
   const std::string values = std::exchange(next_pointer, "");
   return !pointer ? "NULL" : !values.empty() ? values : is_input ? "values" : "result";
}

Case::Case() : first_call_(calls.size()) {}

Case::~Case()
{
   calls.resize(first_call_);
}

} // namespace spec
