/* Rules 1, 9, 11, 12 and 14 in random sequences of calls. Each is performed in two ways, each way
 * in a process of its own, so that a crash or a hang can be shrunk like any other difference.
 *
 * EVALUATORS_SEED is the first seed, and EVALUATORS_SEQUENCES says how many follow.
 * Two seeds in seven, the first of which are 5 and 6, run with MESA_EVAL_FILL=triangles.
 * EVALUATORS_STOCK is the evalrun of a build with Mesa's own evaluators.
 */
#include "player.h"

#include <chrono>
#include <filesystem>
#include <sstream>
#include <sys/wait.h>
#include <unistd.h>

namespace suite {
namespace {

struct Outcome {
   std::string failure; /* empty if the process ended well */
   std::string log;
   std::vector<std::pair<std::string, std::string>> observations;
};

std::string read_and_close(FILE *file)
{
   std::string text(lseek(fileno(file), 0, SEEK_END), 0);
   rewind(file);
   text.resize(fread(text.data(), 1, text.size(), file));
   fclose(file);
   return text;
}

/* A process that plays a sequence. Two run at once. */
class Player {
public:
   Player(const Sequence &sequence, const std::string &way) : way_(way)
   {
      std::vector<std::string> words = play_arguments(sequence, way);
      words.insert(words.begin(), std::filesystem::read_symlink("/proc/self/exe"));
      if (const char *evalrun = getenv("EVALUATORS_STOCK"); evalrun && way == "stock")
         words.insert(words.begin(), evalrun);
      std::vector<char *> pointers(words.size() + 1);
      std::transform(words.begin(), words.end(), pointers.begin(),
                     [](std::string &word) { return word.data(); });

      const int output = fileno(output_), log = fileno(log_);
      child_ = fork();
      if (child_ == 0) {
         dup2(output, STDOUT_FILENO);
         dup2(log, STDERR_FILENO);
         execv(pointers[0], pointers.data());
         _exit(127);
      }
   }

   /* Call once. */
   Outcome wait()
   {
      int status = -1;
      waitpid(child_, &status, 0);
      std::istringstream output(read_and_close(output_));
      Outcome outcome = {"", read_and_close(log_), {}};
      if (status != 0) {
         const bool hung = WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM;
         outcome.failure = way_ + (hung ? " hangs" : " ends with status " + std::to_string(status));
         return outcome;
      }

      size_t size = 0;
      for (std::string kind; std::getline(output, kind) && (output >> size).ignore();) {
         std::string &bytes = outcome.observations.emplace_back(kind, std::string(size, 0)).second;
         output.read(bytes.data(), std::streamsize(size));
      }
      return outcome;
   }

private:
   std::string way_;
   FILE *output_ = tmpfile(), *log_ = tmpfile();
   pid_t child_;
};

int count_beyond_rounding(const std::string &a, const std::string &b)
{
   int count = 0;
   for (size_t pixel = 0; pixel < a.size(); pixel += 4) {
      int most = 0;
      for (size_t i = pixel; i < pixel + 4; i++)
         most = std::max(most, std::abs(uint8_t(a[i]) - uint8_t(b[i])));
      count += most > 3;
   }
   return count;
}

bool agree(const std::string &way, const std::string &kind, const std::string &a,
           const std::string &b)
{
   /* That way makes its own checks, and draws more. */
   if (way == "stack")
      return true;

   const bool pixels = kind == "pixels" || kind == "unlit pixels";
   /* Other arithmetic now and then moves an edge across a pixel's centre. */
   if (way == "stock" && pixels)
      return count_beyond_rounding(a, b) <= side * side / 500;
   if (way == "stock")
      return kind != "an error" || a == b;
   /* softpipe rounds blended colours only when it stores a tile, which it does at a flush. */
   if ((way == "finished" || way == "listed") &&
       (kind == "unlit pixels" || (pixels && driver_is("^softpipe"))))
      return count_beyond_rounding(a, b) == 0;
   return a == b;
}

struct Comparison {
   const char *name, *way;
   Purpose purpose = Purpose::usual;
};

/* What differs first, or nothing. */
std::string difference(const Sequence &sequence, const std::string &way, std::string *log = nullptr)
{
   limit_time(120);
   Player first(sequence, way == "vertices" ? "flushed" : "plain"), second(sequence, way);
   const Outcome plain = first.wait(), other = second.wait();
   if (log)
      *log = plain.log + other.log;
   if (!plain.failure.empty() || !other.failure.empty())
      return plain.failure.empty() ? other.failure : plain.failure;
   if (plain.observations.empty() || plain.observations.size() != other.observations.size())
      return "the observations are incomplete";

   for (size_t i = 0; i < plain.observations.size(); i++) {
      const auto &[kind, bytes] = plain.observations[i];
      if (!agree(way, kind, bytes, other.observations[i].second))
         return "a difference in " + kind;
   }
   return "";
}

/* Leaves out what it can of `part`, while the sequence still fails in the same way. */
void shrink(Sequence &sequence, const Steps &part,
            const std::function<bool(const Sequence &)> &fails)
{
   for (size_t count = (part.size() + 1) / 2; count > 0; count /= 2) {
      for (size_t first = 0; first < part.size(); first += count) {
         Sequence shorter = sequence;
         for (size_t i = first; i < std::min(first + count, part.size()); i++)
            shorter.left_out.insert(part[i].enter.id);
         if (shorter.left_out != sequence.left_out && fails(shorter))
            sequence = shorter;
      }
   }
   for (const Step &step : part) {
      if (!sequence.left_out.count(step.enter.id))
         shrink(sequence, step.children, fails);
   }
}

std::string describe(const Steps &steps, const std::string &indent = "  ")
{
   std::string text;
   for (const Step &step : steps) {
      text += indent + step.enter.text + "\n" + describe(step.children, indent + "  ");
      if (step.leave)
         text += indent + step.leave->text + "\n";
   }
   return text;
}

unsigned long setting(const char *variable, unsigned long fallback)
{
   const char *text = getenv(variable);
   return text ? std::stoul(text) : fallback;
}

void compare(const Comparison &comparison)
{
   const std::string way = comparison.way;
   if (way == "stock" && !getenv("EVALUATORS_STOCK"))
      GTEST_SKIP() << "EVALUATORS_STOCK does not name the evalrun of ci/build --stock";
   if (way == "stack" && sanitized)
      GTEST_SKIP() << "ASan changes the size of stack frames";

   const unsigned long first = setting("EVALUATORS_SEED", 1);
   for (auto seed = first; seed < first + setting("EVALUATORS_SEQUENCES", 8); seed++) {
      Sequence sequence = {seed, comparison.purpose};
      const std::string found = difference(sequence, way);
      if (found.empty())
         continue;

      printf("With EVALUATORS_SEED=%lu, %s. Shrinking.\n", seed, found.c_str());
      const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(5);
      const auto fails = [&](const Sequence &other) {
         return std::chrono::steady_clock::now() < deadline && difference(other, way) == found;
      };
      for (int pass = 0; pass < 2; pass++)
         shrink(sequence, sequence.steps(), fails);
      std::string log, command;
      for (const std::string &word : play_arguments(sequence, way))
         command += " " + word;
      difference(sequence, way, &log);
      FAIL() << "plain and " << way << ", seed " << seed << ": " << found << " after:\n"
             << describe(sequence.steps()) << log << "To play it alone: evaluators-test" << command;
   }
}

[[maybe_unused]] const bool added =
   add_subtests<Comparison>("differential",
                            {
                               {"meshes_equal_their_loops", "loops"},
                               {"finish_changes_nothing", "finished"},
                               {"lists_equal_their_calls", "listed"},
                               {"vertices_draw_the_same", "vertices", Purpose::exact},
                               {"earlier_frames_change_nothing", "later", Purpose::exact},
                               {"fast_paths_change_nothing", "slower"},
                               {"meshes_fit_a_small_stack", "stack"},
                               {"stock_mesa_draws_the_same", "stock", Purpose::stock},
                            },
                            compare);

} // namespace
} // namespace suite
