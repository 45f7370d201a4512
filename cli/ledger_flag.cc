#include <filesystem>
#include <system_error>

#include <regula/cli/ledger_flag.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/status.h>

namespace regula::cli {

void LedgerFlag::AddTo(Flags& flags) {
  flags.Add("--ledger", "FILE", "Charge the cost to this ledger, and refuse an overdraft", path_);
}

absl::StatusOr<std::optional<std::string>> LedgerFlag::Path(const Context& context) const {
  if (path_) REGULA_RETURN_IF_ERROR(CheckOutputSparesLedger(*path_, context));
  return path_;
}

absl::Status CheckOutputSparesLedger(const std::string& path, const Context& context) {
  const auto resolve = [](const std::string& name) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name, ignored), ignored);
  };
  if (context.output.empty() || resolve(context.output) != resolve(path)) return absl::OkStatus();
  return internal::Invalid(path, ": -o would overwrite the ledger; name another file");
}

void WarnOfCaveats(const PrivacyCost& cost) {
  if (cost.seeded) Warn("a seeded release is not private; publish one without --seed");
  const std::string caveat = Caveat({.provenance = cost.provenance});
  if (!caveat.empty()) Warn(caveat + "; --vertices FILE gives the vertex set instead");
}

}  // namespace regula::cli
