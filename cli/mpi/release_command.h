#pragma once

#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/ledger_flag.h>
#include <regula/cli/release_flags.h>
#include <regula/privacy/internal/planning/strategy.h>

namespace regula::cli {

// `regula-mpi release`. It runs on every rank, and its first collective call is cluster::Agree.
class ShardedReleaseCommand final : public Command {
 public:
  // How far this process has got. A rank that ends early must not leave the others waiting.
  enum class Stage { kBefore, kDuring, kAfter };
  static inline Stage stage = Stage::kBefore;

  void Declare(Flags& flags) override;
  absl::StatusOr<Report> Run(const Context& context) override;

 private:
  // All three are collective.
  absl::StatusOr<internal::Strategy> Prepare(uint64_t vertices, const Context& context) const;
  absl::StatusOr<Release<Template>> FromShards(const Context& context);
  absl::StatusOr<Release<Template>> FromOracle(const Context& context);

  absl::Status ReadOptionsOf(const Context& context);
  bool IsSharded() const;

  GraphInput input_;
  ReleaseFlags request_;
  LedgerFlag ledger_;
  ReleaseOptions options_;
  ReadOptions reading_;
};

}  // namespace regula::cli
