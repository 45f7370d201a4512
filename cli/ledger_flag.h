// --ledger, for the commands that spend a privacy budget.
#pragma once

#include <optional>
#include <string>

#include <absl/status/statusor.h>

#include <regula/cli/command.h>
#include <regula/privacy/release.h>

namespace regula::cli {

class LedgerFlag {
 public:
  void AddTo(Flags& flags);
  bool given() const { return path_.has_value(); }

  // For the library, which checks and charges it. Fails if -o names the same file.
  absl::StatusOr<std::optional<std::string>> Path(const Context& context) const;

 private:
  std::optional<std::string> path_;
};

// Fails if -o would replace the ledger at `path`.
absl::Status CheckOutputSparesLedger(const std::string& path, const Context& context);

// Says on standard error why a result is not private, or what it takes on trust.
void WarnOfCaveats(const PrivacyCost& cost);

}  // namespace regula::cli
