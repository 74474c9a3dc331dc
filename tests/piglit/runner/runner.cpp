#include "runner.h"

#include "driver.h"
#include "expected_failures.h"
#include "names.h"
#include "report.h"

#include <filesystem>
#include <fstream>
#include <set>
#include <unistd.h>

namespace suite {
namespace {

constexpr const char *usage = R"(usage: %s [OPTION]... [GROUP[.SUBTEST]]
Runs all subtests on the current GL driver, and prints a report. With a name, and with none of
the first three options, it runs only those subtests, and prints what piglit reads.

  --junit FILE        write the results as JUnit
  --fails FILE        read the expected failures from this fails.ini
  --write-fails FILE  write this run's failures as a new fails.ini
  --pictures DIR      save the pictures that differ
  --except=SUBTEST    leave a subtest out
  --glthread          turn Mesa's GL thread on
  --any-driver        test the rules of mesa-evaluators on a driver without it
  --list              print the names of the subtests
  --sources           print what each subtest checks
  --driver            print the name of the driver
  --trials            show why a way to see results does not work on this driver

PIGLIT_PLATFORM chooses the window system: surfaceless_egl (the default), glx, x11_egl, wayland
or gbm.
)";

struct Options {
   std::string action; /* --help, --list, --sources, --driver or --trials */
   bool any_driver = false, glthread = false;
   std::string junit, fails, write_fails;
   std::string group, subtest;
   std::set<std::string> left_out;
   std::string mistake; /* the first on the command line */
};

struct BadUsage : std::runtime_error {
   using std::runtime_error::runtime_error;
};

std::string current_name;
std::map<std::string, std::string> failed_trials; /* what each said */

Options parse(const std::vector<std::string> &arguments)
{
   Options options;
   for (auto next = arguments.begin(); next != arguments.end();) {
      const std::string argument = *next++, name = argument.substr(0, argument.find('='));
      const auto refuse = [&](const std::string &text) {
         options.mistake = options.mistake.empty() ? text : options.mistake;
      };
      const auto value = [&] {
         const bool follows =
            name == argument && next != arguments.end() && next->rfind("--", 0) != 0;
         std::string text =
            follows ? *next++ : argument.substr(std::min(name.size() + 1, argument.size()));
         if (text.empty())
            refuse(name + " needs a value");
         return text;
      };
      if (name == "--help" || name == "--list" || name == "--sources" || name == "--driver" ||
          name == "--trials")
         options.action = name;
      else if (name == "--any-driver")
         options.any_driver = true;
      else if (name == "--glthread")
         options.glthread = true;
      else if (name == "--except")
         options.left_out.insert(value());
      else if (name == "--junit")
         options.junit = value();
      else if (name == "--fails")
         options.fails = value();
      else if (name == "--write-fails")
         options.write_fails = value();
      else if (name == "--pictures")
         setenv("EVALUATORS_PICTURES", value().c_str(), 1);
      else if (name == "-auto" || name == "-fbo") /* piglit adds these */
         continue;
      else if (name.empty() || name[0] == '-' || !options.group.empty())
         refuse("unexpected argument '" + argument + "'");
      else {
         /* A name as piglit prints it, PREFIX@GROUP@SUBTEST, works too. */
         const std::string own = argument.substr(argument.find('@') + 1);
         const size_t dot = own.find_first_of(".@");
         options.group = dot == 0 || own.empty() ? argument : own.substr(0, dot);
         options.subtest = dot == std::string::npos ? "" : own.substr(dot + 1);
      }
   }
   return options;
}

std::vector<Subtest> chosen(const Program &program, const Options &options)
{
   std::vector<Subtest> subtests;
   std::set<std::string> unknown = options.left_out;
   bool exists = false;
   for (const Subtest &each : program.subtests) {
      size_t exceptions = 0;
      for (const std::string &name : {each.name, each.group + "." + each.name,
                                      program.prefix + ("@" + each.group) + "@" + each.name}) {
         exceptions += options.left_out.count(name);
         unknown.erase(name);
      }
      if ((options.group.empty() || each.group == options.group) &&
          (options.subtest.empty() || each.name == options.subtest)) {
         exists = true;
         if (!exceptions)
            subtests.push_back(each);
      }
   }
   if (!exists || !unknown.empty()) {
      throw BadUsage("no subtest has the name that is given" +
                     std::string(exists ? " to --except" : "") + ". --list prints the names");
   }
   return subtests;
}

/* Mesa names the thread "PROGRAM:gl0". */
bool has_glthread()
{
   glFinish();
   for (const auto &task : std::filesystem::directory_iterator("/proc/self/task")) {
      std::string name;
      std::ifstream(task.path() / "comm") >> name;
      if (name.size() >= 3 && name.compare(name.size() - 3, 3, "gl0") == 0)
         return true;
   }
   return false;
}

void in_new_context(const Program &program, const Options &options,
                    const std::function<void()> &body)
{
   if (options.glthread)
      setenv("mesa_glthread", "true", 1);
   const std::shared_ptr<void> context = program.open_context();
   if (program.needs_module && !options.any_driver && !headless::has_module()) {
      throw std::runtime_error("this driver lacks the module of mesa-evaluators (" +
                               headless::gl_string(GL_VERSION) +
                               "). Run under evalrun to test mesa-evaluators, or give "
                               "--any-driver to test this driver");
   }
   body();
   if (const GLenum error = has_failed() ? GL_NO_ERROR : glGetError())
      report_failure("expected: no GL error at the end\ngot:      " + error_name(error));
}

std::string ask_for_driver(const Program &program, const Options &options)
{
   const Ending ending =
      run_apart([&] { in_new_context(program, options, [] { say(driver_name()); }); }, true);
   if (ending.result != passed)
      throw std::runtime_error(ending.output + ending.text.substr(0, ending.text.size() - 1));
   return ending.text;
}

/* Most drivers pass them all, and one process is enough to show that. */
void run_trials(const Program &program, const Options &options)
{
   const auto pass = [&](const std::vector<Trial> &trials) {
      const auto each = [&] {
         unsetenv("EVALUATORS_PICTURES");
         for (const Trial &trial : trials)
            in_new_context(program, options, trial.body);
      };
      const Ending ending = run_apart(each, true);
      if (ending.result != passed && trials.size() == 1)
         failed_trials[trials[0].name] = ending.text;
      return ending.result == passed;
   };
   if (program.trials.empty() || pass(program.trials))
      return;
   for (const Trial &trial : program.trials)
      pass({trial});
}

Outcome run_subtest(const Program &program, const Options &options, const Subtest &subtest,
                    bool quiet)
{
   const std::string prefix = program.prefix + std::string(options.glthread ? "-glthread" : "");
   current_name = prefix + "." + subtest.group + "." + subtest.name;
   const auto body = [&] {
      if (program.prepare)
         program.prepare(subtest, options.glthread);
      in_new_context(program, options, [&] {
         if (options.glthread && !has_glthread())
            skip("this driver does not start Mesa's GL thread");
         subtest.body();
      });
   };
   Ending ending = run_apart(body, quiet);
   if (ending.result > passed && !subtest.requirement.empty())
      ending.text.insert(0, "required: " + subtest.requirement + "\n");
   return {prefix + "@" + subtest.group + "@" + subtest.name, subtest.source, ending};
}

int run_for_piglit(const Program &program, const Options &options)
{
   const std::vector<Subtest> subtests = chosen(program, options);
   run_trials(program, options);
   Result worst = skipped;
   for (const Subtest &subtest : subtests) {
      /* piglit keeps one log for the group. evalpiglit splits it at these lines. The driver may
       * have left a line open.
       */
      printf("\nsubtest %s (%s):\n", subtest.name.c_str(), subtest.source.c_str());
      const Ending ending = run_subtest(program, options, subtest, false).ending;
      printf("\n%sPIGLIT: {\"subtest\": {\"%s\": \"%s\"}}\n", ending.text.c_str(),
             subtest.name.c_str(), piglits_word(ending.result));
      worst = std::max(worst, ending.result);
   }
   printf("PIGLIT: {\"result\": \"%s\"}\n", piglits_word(std::min(worst, failed)));
   return worst > passed;
}

int run_with_report(const Program &program, const Options &options)
{
   const std::vector<Subtest> subtests = chosen(program, options);
   if (!options.write_fails.empty() && std::filesystem::exists(options.write_fails))
      throw std::runtime_error(options.write_fails + " exists. Remove it, or give another name");

   const std::string driver = ask_for_driver(program, options);
   puts(driver.c_str());
   const ExpectedFailures expected =
      options.fails.empty() ? ExpectedFailures() : read_fails(options.fails, driver, program);
   run_trials(program, options);
   for (const auto &[name, text] : failed_trials)
      printf("This does not work on this driver: %s\n", name.c_str());

   std::vector<Outcome> outcomes;
   outcomes.reserve(subtests.size());
   for (const Subtest &subtest : subtests)
      outcomes.push_back(run_subtest(program, options, subtest, true));
   const std::vector<Outcome> before_judging = outcomes;
   for (Outcome &outcome : outcomes)
      outcome = judged(outcome, expected);
   if (count(outcomes, skipped) == outcomes.size())
      outcomes.push_back(run_failure("no subtest passed"));
   print_report(outcomes);
   if (!options.write_fails.empty())
      write_fails(options.write_fails, driver, before_judging);
   if (!options.junit.empty())
      write_junit(options.junit, program.name + (" on " + driver), outcomes);
   return count(outcomes, failed) > 0;
}

int perform(const Program &program, const Options &options)
{
   if (!options.junit.empty())
      write_junit(options.junit, program.name, {run_failure("the run did not finish")});
   if (!options.mistake.empty())
      throw BadUsage(options.mistake);

   if (options.action == "--help") {
      printf(usage, program.name);
   } else if (options.action == "--driver") {
      puts(ask_for_driver(program, options).c_str());
   } else if (options.action == "--trials") {
      puts(ask_for_driver(program, options).c_str());
      run_trials(program, options);
      for (const auto &[name, text] : failed_trials)
         printf("\n%s:\n%s", name.c_str(), text.c_str());
   } else if (!options.action.empty()) {
      for (const Subtest &each : chosen(program, options)) {
         const std::string source =
            " (" + each.source + ")" + (each.requirement.empty() ? "" : ": " + each.requirement);
         puts((each.group + "." + each.name + (options.action == "--list" ? "" : source)).c_str());
      }
   } else if (options.group.empty() ||
              !(options.junit + options.fails + options.write_fails).empty()) {
      return run_with_report(program, options);
   } else {
      return run_for_piglit(program, options);
   }
   return 0;
}

} // namespace

void run(const Program &program, const std::vector<std::string> &arguments)
{
   setvbuf(stdout, nullptr, _IOLBF, 0);
   int status = 1;
   try {
      status = perform(program, parse(arguments));
   } catch (const BadUsage &error) {
      fprintf(stderr, "%s: %s. See --help.\n", program.name, error.what());
      status = 2;
   } catch (const std::exception &error) {
      fprintf(stderr, "%s\n", error.what());
   }
   /* A driver that prints as it is unloaded would come after our last line. */
   fflush(stdout);
   _exit(status);
}

std::string subtest_name()
{
   return current_name;
}

bool works(const std::string &trial)
{
   return !failed_trials.count(trial);
}

} // namespace suite
