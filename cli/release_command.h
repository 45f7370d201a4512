#pragma once

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/ledger_flag.h>
#include <regula/cli/release_flags.h>

namespace regula::cli {

// `regula release`, and with `ranks`, `regula-mpi release`, whose first collective call is Agree.
class ReleaseCommand : public Command {
 public:
  explicit ReleaseCommand(Collective* ranks = nullptr) : ranks_(ranks) {}

  void Declare(Flags& flags) override;
  absl::StatusOr<Report> Run(const Context& context) override;

 private:
  Collective* ranks_;
  GraphInput input_;
  ReleaseFlags request_;
  LedgerFlag ledger_;
};

}  // namespace regula::cli
