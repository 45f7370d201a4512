#include <regula/cli/command.h>

namespace regula::cli {

std::vector<CommandInfo>& Commands() {
  static std::vector<CommandInfo> commands;
  return commands;
}

}  // namespace regula::cli
