#include "process.h"

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <sys/mman.h>
#include <sys/wait.h>
#include <system_error>
#include <unistd.h>

namespace suite {
namespace {

int text_file = STDOUT_FILENO;
std::atomic<int> failures;

int checked(int result, const char *call)
{
   if (result < 0)
      throw std::system_error(errno, std::generic_category(), call);
   return result;
}

std::string read_and_close(int file)
{
   std::string text(lseek(file, 0, SEEK_END), 0);
   text.resize(checked(int(pread(file, text.data(), text.size(), 0)), "pread"));
   close(file);
   return text;
}

[[noreturn]] void run_here(const std::function<void()> &body)
{
   try {
      limit_time(120);
      body();
   } catch (const std::exception &error) {
      failures++;
      say(error.what() + std::string("\n"));
   }
   exit(failures ? failed : passed);
}

} // namespace

const char *piglits_word(Result result)
{
   return std::array{"skip", "pass", "fail", "timeout", "crash"}[result - skipped];
}

Ending run_apart(const std::function<void()> &body, bool quiet)
{
   const int text = checked(memfd_create("text", MFD_CLOEXEC), "memfd_create");
   const int output = checked(memfd_create("output", MFD_CLOEXEC), "memfd_create");
   fflush(stdout);
   const pid_t child = checked(fork(), "fork");
   if (child == 0) {
      text_file = text;
      if (quiet)
         dup2(output, STDOUT_FILENO);
      dup2(STDOUT_FILENO, STDERR_FILENO);
      run_here(body);
   }

   int status = 0;
   checked(waitpid(child, &status, 0), "waitpid");
   Ending ending = {crashed, read_and_close(text), read_and_close(output)};
   if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
      ending.result = timed_out;
      ending.text += "got:      no end within the time limit\n";
   } else if (WIFSIGNALED(status)) {
      ending.text += "got:      " + std::string(strsignal(WTERMSIG(status))) + "\n";
   } else if (const int code = WEXITSTATUS(status); code >= skipped && code <= failed) {
      ending.result = Result(code);
   } else {
      ending.text += "got:      exit status " + std::to_string(code) + "\n";
   }
   return ending;
}

void say(const std::string &text)
{
   [[maybe_unused]] const ssize_t written = write(text_file, text.data(), text.size());
}

void report_failure(const std::string &text)
{
   if (failures++ < 5)
      say(text + "\n");
}

bool has_failed()
{
   return failures > 0;
}

void skip(const std::string &reason)
{
   say("skip: " + reason + "\n");
   fflush(stdout);
   _exit(failures ? failed : skipped);
}

void limit_time(unsigned seconds)
{
   alarm(sanitized ? 20 * seconds : seconds);
}

} // namespace suite
