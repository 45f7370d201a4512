// A function from points to [-1, 1]: a decision tree that asks predicates.

#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/inputs.h>
#include <regula/functions/predicate.h>

namespace regula::fn {

struct Simulator;

// What Predicate::ScoreAbove and Predicate::BaselineAbove read: a value for each row, or nothing.
struct Scores {
  std::span<const double> current = {};
  std::span<const double> baseline = {};
  const Simulator* source = nullptr;  // The simulator that they come from, if that is known.
};

// Immutable and cheap to copy.
class Distinguisher {
 public:
  struct Branch;

  Distinguisher() = default;  // Zero.
  explicit Distinguisher(double constant) : value_(constant) {}
  Distinguisher(Predicate test, Distinguisher yes, Distinguisher no);

  static Distinguisher Indicator(Predicate test);  // 1 where it holds, and 0 elsewhere.
  static Distinguisher Sign(Predicate test);       // -1 where it holds, and 1 elsewhere.

  // The pointwise product.
  Distinguisher operator*(const Distinguisher& other) const;

  const Branch* branch() const { return branch_.get(); }  // Null for a constant.
  double value() const { return value_; }                 // Of a constant.

  // The value at every row. Fails if this is malformed, leaves [-1, 1], is nested more than 200
  // deep, or reads a bit or a score that is not there.
  absl::StatusOr<std::vector<double>> Evaluate(const Inputs& inputs,
                                               const Scores& scores = {}) const;

  // In the user's words. An indicator reads as its predicate.
  std::string Describe(std::span<const Column> columns) const;

 private:
  std::shared_ptr<const Branch> branch_;
  double value_ = 0;
};

struct Distinguisher::Branch {
  Predicate test;
  Distinguisher yes;
  Distinguisher no;
};

}  // namespace regula::fn
