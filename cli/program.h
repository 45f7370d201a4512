#pragma once

#include <string>

#include <regula/cli/command.h>

namespace regula::cli {

// The flags that every command takes.
struct CommonFlags {
  void Declare(Flags& flags, const CommandInfo& info);

  Context context;
  std::optional<int> threads;
};

struct ProgramInfo {
  std::string name;
  std::string summary;
  // Run the command, but leave its report, its errors and -o to another process.
  bool silent = false;
};

// Parses the command line, runs one of Commands(), prints its report, and returns the exit status:
// 0 when done, 1 when a test rejected, and 2 after an error.
int RunProgram(const ProgramInfo& program, int argc, char** argv);

}  // namespace regula::cli
