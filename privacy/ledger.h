// A Budget kept in a file, which any number of threads and processes may share.
//
// The file is replaced whole, so a process killed at any point leaves the old ledger or the new
// one. It carries a checksum, and a damaged ledger is refused (DataLoss), never read as a smaller
// debt. Nothing stops its owner from deleting it or restoring an older copy.
#pragma once

#include <string>
#include <utility>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/privacy/budget.h>
#include <regula/privacy/release.h>

namespace regula {

// Starts a ledger with this total. Fails with AlreadyExists if `path` does.
absl::Status CreateLedger(const std::string& path, const Rational& epsilon,
                          const Rational& delta = 0);

// A copy of a ledger at one moment. To try charges on it, make it a plain Budget first.
class LedgerSnapshot : public Budget {
 public:
  explicit LedgerSnapshot(Budget budget) : Budget(std::move(budget)) {}

  [[deprecated(
      "this charges a copy, and the ledger's file does not change; call ChargeLedger")]] absl::
      Status
      Charge(const PrivacyCost& cost) {
    return Budget::Charge(cost);
  }
};

// The ledger as it stands. The result converts to an absl::StatusOr<Budget>.
absl::StatusOr<LedgerSnapshot> ReadLedger(const std::string& path);

// Whether the ledger could pay `cost` now. It reserves nothing.
absl::Status CheckLedger(const std::string& path, const PrivacyCost& cost);

// Records `cost`, or refuses an overdraft with ResourceExhausted. Once this returns OK the charge
// is on disk, and only then may the release be shown. Of two callers who want the last share, one
// gets it.
absl::Status ChargeLedger(const std::string& path, const PrivacyCost& cost);

// The total, the charges and what remains, for a report. It is not the ledger's file.
std::string ToJson(const Budget& budget);

}  // namespace regula
