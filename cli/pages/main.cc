// Run by the build: regula_page_writer FOLDER VERSION
#include <algorithm>
#include <iostream>

#include <regula/cli/pages/pages.h>
#include <regula/cli/program.h>
#include <regula/core/internal/output_file.h>

int main(int argc, char** argv) {
  using regula::cli::CommandPage;
  if (argc != 3) return 2;
  std::vector<CommandPage> commands;
  for (const regula::cli::CommandInfo& info : regula::cli::Commands()) {
    regula::cli::Flags flags;
    regula::cli::CommonFlags common;
    info.create()->Declare(flags);
    common.Declare(flags, info);
    commands.push_back({info.name, info.summary, flags.all()});
  }
  std::ranges::sort(commands, {}, &CommandPage::name);

  const std::string folder = argv[1];
  absl::Status status;
  for (const auto& [name, text] : {std::pair("/regula.1", ManualPage(commands, argv[2])),
                                   std::pair("/regula.bash", BashCompletion(commands)),
                                   std::pair("/_regula", ZshCompletion(commands))}) {
    status.Update(regula::internal::WriteWholeFile(folder + name, text));
  }
  if (!status.ok()) std::cerr << status.message() << '\n';
  return status.ok() ? 0 : 2;
}
