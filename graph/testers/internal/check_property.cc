#include <cstddef>
#include <variant>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/testers/internal/check_property.h>

namespace regula::internal {
namespace {

using Range = properties::DensityRanges::Range;

absl::Status CheckPartCount(size_t parts) {
  if (parts >= 1 && parts <= kMostTestedParts) return absl::OkStatus();
  return Invalid("a test takes from 1 to ", kMostTestedParts, " parts, not ", parts);
}

absl::Status CheckRange(const Range& range) {
  if (0 <= range.low && range.low <= range.high && range.high <= 1) return absl::OkStatus();
  return Invalid("a range must run upward within [0, 1], not from ", range.low, " to ", range.high);
}

absl::Status CheckShares(const properties::DensityRanges& ranges) {
  if (ranges.shares.empty()) return absl::OkStatus();
  if (ranges.shares.size() != ranges.density.size()) {
    return Invalid("there are ", ranges.density.size(), " parts, but shares for ",
                   ranges.shares.size());
  }
  Range total = {0, 0};
  for (size_t i = 0; i < ranges.shares.size(); ++i) {
    REGULA_RETURN_IF_ERROR(At(Cat("share ", i), CheckRange(ranges.shares[i])));
    total = {total.low + ranges.shares[i].low, total.high + ranges.shares[i].high};
  }
  if (total.low <= 1 + 1e-12 && total.high >= 1 - 1e-12) return absl::OkStatus();
  return Invalid("the parts' shares must be able to sum to 1, but sum to between ", total.low,
                 " and ", total.high);
}

struct PropertyChecker {
  // A property with no parameters.
  absl::Status operator()(const auto& /*property*/) const { return absl::OkStatus(); }

  absl::Status operator()(const properties::Colorable& colorable) const {
    if (colorable.colors >= 1 && colorable.colors <= kMostColors) return absl::OkStatus();
    return Invalid("colorable:K needs a whole number from 1 to ", kMostColors, ", not ",
                   colorable.colors);
  }

  absl::Status operator()(const properties::FreeOf& free_of) const {
    if (free_of.pattern.vertex_count() > kMostPatternVertices) {
      return Invalid("free-of takes a pattern of at most ", kMostPatternVertices, " vertices, not ",
                     Commas(free_of.pattern.vertex_count()));
    }
    if (free_of.pattern.edge_count() == 0) return Invalid("free-of needs a pattern with an edge");
    return absl::OkStatus();
  }

  absl::Status operator()(const properties::MaxCut& cut) const {
    if (cut.share > 0 && cut.share <= 0.25) return absl::OkStatus();
    return Invalid(
        "max-cut:D asks for a cut of D n^2 edges, so D must be above 0 and at most 1/4, ", "not ",
        cut.share);
  }

  absl::Status operator()(const properties::Clique& clique) const {
    if (clique.share > 0 && clique.share <= 1) return absl::OkStatus();
    return Invalid(
        "clique:R asks for a clique of R n vertices, so R must be above 0 and at most 1, ", "not ",
        clique.share);
  }

  absl::Status operator()(const Template& shape) const {
    REGULA_RETURN_IF_ERROR(Validate(shape));
    return CheckPartCount(shape.density.size());
  }

  absl::Status operator()(const properties::AnyTemplate& any) const {
    if (any.templates.empty()) return Invalid("a set of templates needs at least one");
    for (size_t t = 0; t < any.templates.size(); ++t) {
      REGULA_RETURN_IF_ERROR(At(Cat("template ", t + 1), (*this)(any.templates[t])));
    }
    return absl::OkStatus();
  }

  absl::Status operator()(const properties::DensityRanges& ranges) const {
    const size_t parts = ranges.density.size();
    REGULA_RETURN_IF_ERROR(CheckPartCount(parts));
    for (size_t i = 0; i < parts; ++i) {
      if (ranges.density[i].size() != parts) {
        return Invalid("row ", i, " has ", ranges.density[i].size(), " ranges, and needs ", parts);
      }
      for (size_t j = 0; j <= i; ++j) {
        const Range& range = ranges.density[i][j];
        REGULA_RETURN_IF_ERROR(At(Cat("density[", i, "][", j, "]"), CheckRange(range)));
        if (range.low != ranges.density[j][i].low || range.high != ranges.density[j][i].high) {
          return Invalid("the ranges must be symmetric, but differ at (", i, ", ", j, ")");
        }
      }
    }
    if (ranges.gamma && !(*ranges.gamma > 0 && *ranges.gamma <= 1)) {
      return Invalid("gamma must be above 0 and at most 1, not ", *ranges.gamma);
    }
    return CheckShares(ranges);
  }

  absl::Status operator()(const properties::Canonical& tester) const {
    if (!tester.accepts) return Invalid("a canonical tester needs a predicate in `accepts`");
    if (tester.sample < 1 || tester.sample > kLargestTestSample) {
      return Invalid("a canonical tester's sample must have from 1 to ", Commas(kLargestTestSample),
                     " vertices, not ", Commas(tester.sample));
    }
    if (tester.error >= 0 && tester.error < (tester.one_sided ? 1 : 0.5)) return absl::OkStatus();
    return Invalid("a canonical tester's error must be at least 0 and below ",
                   tester.one_sided ? "1" : "1/2", ", not ", tester.error);
  }
};

}  // namespace

absl::Status CheckProperty(const Property& property) {
  return std::visit(PropertyChecker(), property);
}

}  // namespace regula::internal
