// A Budget kept in a file, which any number of threads and processes may share.
//
// The file is replaced whole, so a process killed at any point leaves the old ledger or the new
// one. It carries a checksum, and a damaged ledger is refused (DataLoss), never read as a smaller
// debt. Nothing stops its owner from deleting it or restoring an older copy.
#pragma once

#include <string>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/privacy/budget.h>
#include <regula/privacy/release.h>

namespace regula {

// Starts a ledger with this total. Fails with AlreadyExists if `path` does.
absl::Status CreateLedger(const std::string& path, const Rational& epsilon,
                          const Rational& delta = 0);

// The ledger as it stands. Charging the result does not change the file.
absl::StatusOr<Budget> ReadLedger(const std::string& path);

// Records `cost`, or refuses an overdraft with ResourceExhausted. Once this returns OK the charge
// is on disk, and only then may the release be shown. Of two callers who want the last share, one
// gets it.
absl::Status ChargeLedger(const std::string& path, const PrivacyCost& cost);

}  // namespace regula
