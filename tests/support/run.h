// Runs the command-line tool as a user would.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <regula/core/internal/json.h>

namespace regula::test {

struct Outcome {
  // The exit status, or 128 plus the signal that ended the program.
  int status = 0;
  std::string out;
  std::string err;

  // Standard output, parsed. Fails the test, showing standard error, if it is not JSON.
  internal::Json json() const;
};

// The path of a program in the build folder, such as "regula".
std::string ProgramPath(const std::string& name);

// Runs command[0], found on PATH if need be, with `input` as its standard input.
Outcome RunProcess(const std::vector<std::string>& command, std::string_view input = "");

Outcome RunRegula(std::vector<std::string> arguments, std::string_view input = "");

// Sets OpenMP's thread count in this process until it goes.
class ScopedThreads {
 public:
  explicit ScopedThreads(int threads);
  ScopedThreads(const ScopedThreads&) = delete;
  ScopedThreads& operator=(const ScopedThreads&) = delete;
  ~ScopedThreads();

 private:
  int before_;
};

}  // namespace regula::test
