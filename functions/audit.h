// Where predictions, from a simulator or from anywhere else, part from the truth.
//
// Every call takes one prediction in [0, 1] for each row of the domain.

#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/domain.h>
#include <regula/functions/family.h>

namespace regula::fn {

// The member of `family` with the largest |E[f (g - h)]|, which is its `correlation`.
absl::StatusOr<Finding> BestDistinguisher(const Domain& domain, std::span<const double> predictions,
                                          const Family& family);

struct Calibration {
  struct Level {
    double predicted = 0;  // The mean of h.
    double observed = 0;   // The mean of g.
    double mass = 0;
    size_t rows = 0;
  };
  std::vector<Level> levels;  // Those with any mass, in increasing order.
  double error = 0;           // The paper's: the largest |E[w(h) (g - h)]| over w into [0, 1].
  double expected_error = 0;  // ECE: the mean of |observed - predicted| over the levels.
};

// Levels are the distinct predictions, or `bins` equal intervals.
absl::StatusOr<Calibration> MeasureCalibration(const Domain& domain,
                                               std::span<const double> predictions,
                                               size_t bins = 0);

// The least epsilon for which the predictions are (family, epsilon)-multicalibrated. Only a lower
// bound if the family's search is not exact.
absl::StatusOr<double> MeasureMulticalibration(const Domain& domain,
                                               std::span<const double> predictions,
                                               const Family& family, size_t bins = 0);

struct AuditOptions {
  // If empty: conjunctions of up to two bits, alone and within a range of predictions, and
  // parities.
  std::vector<Family> families = {};
  size_t findings = 5;
  size_t bins = 10;
  // Ranges of predictions that hold about equal shares of the rows, and not equal intervals. Equal
  // predictions stay together, so there may be fewer than `bins`.
  bool quantile_bins = false;
};

struct AuditReport {
  // A distinguisher, and the rows that it indicates; or, if it is no indicator, where it is
  // negative.
  struct Group {
    Distinguisher distinguisher;
    std::string description;
    double advantage = 0;  // |E[f (g - h)]|, for the whole distinguisher.
    double mass = 0;
    double predicted = 0;
    double observed = 0;
    // Whether it passes a normal test at the 5% level, corrected for the size of the family: a
    // guide, not a guarantee. Always true on a complete domain.
    bool significant = false;
  };

  double accuracy = 0;
  double brier = 0;
  Calibration calibration;
  // By falling advantage. Each is sought after correcting for those found before it, so that they
  // tell of different faults; the figures are those of the uncorrected predictions.
  std::vector<Group> worst;
  bool exact = false;  // Whether no member of the families is worse than the first.
  // The mean of -ln(the probability given to the label), in which 0 counts as 1e-15.
  double log_loss = 0;
  // The chance that a random positive row is ranked above a random negative one, a tie counting
  // half. Absent if there is only one class.
  std::optional<double> auc = std::nullopt;
};

absl::StatusOr<AuditReport> Audit(const Domain& domain, std::span<const double> predictions,
                                  const AuditOptions& options = {});

// An SVG chart of observed against predicted frequency.
std::string ReliabilityDiagram(const Calibration& calibration);

}  // namespace regula::fn
