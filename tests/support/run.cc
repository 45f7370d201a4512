#include <fcntl.h>
#include <omp.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <stdexcept>

#include <regula/tests/support/files.h>
#include <regula/tests/support/run.h>

namespace regula::test {

internal::Json Outcome::json() const {
  internal::Json parsed = internal::Json::parse(out, nullptr, /*allow_exceptions=*/false);
  if (parsed.is_discarded()) throw std::runtime_error("not JSON: " + out + "\nstderr: " + err);
  return parsed;
}

std::string ProgramPath(const std::string& name) { return REGULA_BINARY_DIR "/" + name; }

Outcome RunProcess(const std::vector<std::string>& command, std::string_view input) {
  const TempDir streams;
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  const auto redirect = [&](int descriptor, const std::string& path, int mode) {
    posix_spawn_file_actions_addopen(&actions, descriptor, path.c_str(), mode, 0);
  };
  redirect(STDIN_FILENO, streams.Write("in", input), O_RDONLY);
  redirect(STDOUT_FILENO, streams.Write("out", ""), O_WRONLY);
  redirect(STDERR_FILENO, streams.Write("err", ""), O_WRONLY);

  std::vector<char*> argv;
  argv.reserve(command.size() + 1);
  for (const std::string& word : command) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);
  pid_t child = 0;
  const int error = posix_spawnp(&child, argv[0], &actions, nullptr, argv.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  int status = 0;
  if (error != 0 || waitpid(child, &status, 0) < 0) {
    throw std::runtime_error("cannot run " + command[0]);
  }
  return {.status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
          .out = ReadFile(streams.Path("out")),
          .err = ReadFile(streams.Path("err"))};
}

Outcome RunRegula(std::vector<std::string> arguments, std::string_view input) {
  arguments.insert(arguments.begin(), ProgramPath("regula"));
  return RunProcess(arguments, input);
}

ScopedThreads::ScopedThreads(int threads) : before_(omp_get_max_threads()) {
  omp_set_num_threads(threads);
}

ScopedThreads::~ScopedThreads() { omp_set_num_threads(before_); }

}  // namespace regula::test
