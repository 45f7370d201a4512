#include <filesystem>
#include <system_error>

#include <regula/cli/ledger_flag.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/ledger.h>

namespace regula::cli {

void LedgerFlag::AddTo(Flags& flags) {
  flags.Add("--ledger", "FILE", "Charge the cost to this ledger, and refuse an overdraft", path_);
}

absl::Status LedgerFlag::Check(const PrivacyCost& cost, const Context& context) const {
  if (!path_) return absl::OkStatus();
  REGULA_RETURN_IF_ERROR(CheckOutputSparesLedger(*path_, context));
  REGULA_ASSIGN_OR_RETURN(const Budget budget, ReadLedger(*path_));
  return internal::At(*path_, budget.Check(cost));
}

absl::Status LedgerFlag::Charge(const PrivacyCost& cost) const {
  return path_ ? ChargeLedger(*path_, cost) : absl::OkStatus();
}

absl::Status CheckOutputSparesLedger(const std::string& path, const Context& context) {
  const auto resolve = [](const std::string& name) {
    std::error_code ignored;
    return std::filesystem::weakly_canonical(std::filesystem::absolute(name, ignored), ignored);
  };
  if (context.output.empty() || resolve(context.output) != resolve(path)) return absl::OkStatus();
  return internal::Invalid(path, ": -o would overwrite the ledger; name another file");
}

}  // namespace regula::cli
