// --ledger, for the commands that spend a privacy budget.
#pragma once

#include <string>

#include <absl/status/status.h>

#include <regula/cli/command.h>
#include <regula/privacy/release.h>

namespace regula::cli {

// Without the flag, Check and Charge do nothing.
class LedgerFlag {
 public:
  void AddTo(Flags& flags);
  bool given() const { return path_.has_value(); }

  // Call before the work. Fails if the ledger is missing, damaged, too low, or named by -o.
  absl::Status Check(const PrivacyCost& cost, const Context& context) const;
  // Call after the work, and show nothing of its result unless this succeeds.
  absl::Status Charge(const PrivacyCost& cost) const;

 private:
  std::optional<std::string> path_;
};

// Fails if -o would replace the ledger at `path`.
absl::Status CheckOutputSparesLedger(const std::string& path, const Context& context);

}  // namespace regula::cli
