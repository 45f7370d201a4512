// What a command is. Each file in commands/ defines one and registers it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/cli/flags.h>
#include <regula/core/internal/json.h>

namespace regula::cli {

// The flags that mean the same in every command. --threads has already been applied.
struct Context {
  std::optional<uint64_t> seed;
  bool json = false;
  // The file named by -o, for a command that writes it itself; empty if none was named.
  std::string output;
};

// What a command has to say. The program prints `json` under --json, and `text` otherwise.
struct Report {
  std::string text = {};
  internal::Json json = {};
  // A test rejected: exit status 1.
  bool rejected = false;
};

// What -o FILE holds.
enum class Output {
  kReport,    // The report, in place of standard output.
  kJson,      // The JSON report, such as a template. Standard output is as without -o.
  kOptional,  // Something that the command writes itself, if asked.
  kRequired,  // The same, and it must be asked.
  kFolder,    // A folder, which must be named, and which the command makes and fills.
};

class Command {
 public:
  virtual ~Command() = default;

  // Adds the command's own arguments.
  virtual void Declare(Flags& flags) = 0;
  // An error is printed, and gives exit status 2. By now -o is known to be writable.
  virtual absl::StatusOr<Report> Run(const Context& context) = 0;
};

struct CommandInfo {
  // "info", or two words such as "fn fit".
  std::string name;
  std::string summary;
  Output output = Output::kReport;
  std::string output_help = "Write the result here instead of standard output";
  std::function<std::unique_ptr<Command>()> create = {};
};

// Every command that is linked into the program.
std::vector<CommandInfo>& Commands();

// const bool kInfo = Register<InfoCommand>({.name = "info", .summary = "Count a graph"});
template <typename T>
bool Register(CommandInfo info) {
  info.create = [] { return std::make_unique<T>(); };
  Commands().push_back(std::move(info));
  return true;
}

}  // namespace regula::cli
