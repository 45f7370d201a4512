// The manual page and the shell completions, made from the flags that the commands declare.
#pragma once

#include <span>
#include <string>
#include <vector>

#include <regula/cli/flags.h>

namespace regula::cli {

struct CommandPage {
  std::string name;
  std::string summary;
  // The command's own, and then the common ones. Only their descriptions may be used.
  std::vector<Flag> flags;
};

std::string ManualPage(std::span<const CommandPage> commands, const std::string& version);
std::string BashCompletion(std::span<const CommandPage> commands);
std::string ZshCompletion(std::span<const CommandPage> commands);

}  // namespace regula::cli
