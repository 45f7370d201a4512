#pragma once

#include <span>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/rational.h>
#include <regula/privacy/release.h>

namespace regula {

// A total, set once, that releases about the same people are charged to. Epsilons add and deltas
// add, exactly, so 0.1 and 0.9 fit in 1. Everything charged is together private at the total, even
// if each release was chosen after seeing the ones before, provided that none was seeded.
//
//   if (absl::Status paid = budget.Charge(release->privacy); !paid.ok()) return paid;
//   Publish(release->value);
//
// A Budget lives in memory and serves one thread at a time. ledger.h keeps one in a file.
class Budget {
 public:
  // Needs epsilon > 0 and 0 <= delta < 1.
  static absl::StatusOr<Budget> Create(const Rational& epsilon, const Rational& delta = 0);

  // A copy would let the same share be spent twice.
  Budget(Budget&&) = default;
  Budget& operator=(Budget&&) = default;

  // OK if `cost` fits in what is left, and ResourceExhausted if it would overdraw.
  absl::Status Check(const PrivacyCost& cost) const;
  // Check, and then record. A refused charge changes nothing.
  absl::Status Charge(const PrivacyCost& cost);

  const Rational& total_epsilon() const { return total_epsilon_; }
  const Rational& total_delta() const { return total_delta_; }
  Rational remaining_epsilon() const { return total_epsilon_ - spent_epsilon_; }
  Rational remaining_delta() const { return total_delta_ - spent_delta_; }
  // Oldest first.
  std::span<const PrivacyCost> charges() const { return charges_; }

 private:
  Budget(Rational epsilon, Rational delta)
      : total_epsilon_(std::move(epsilon)), total_delta_(std::move(delta)) {}

  Rational total_epsilon_;
  Rational total_delta_;
  Rational spent_epsilon_;
  Rational spent_delta_;
  std::vector<PrivacyCost> charges_;
};

}  // namespace regula
