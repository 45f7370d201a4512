// A function to be simulated: points, the function's value at each, and their distribution.

#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include <absl/status/status.h>
#include <absl/status/statusor.h>

#include <regula/core/random.h>
#include <regula/functions/data/inputs.h>

namespace regula::fn {

struct Domain {
  Inputs inputs;
  std::vector<double> target;        // g, in [0, 1], at each row.
  std::vector<double> weights = {};  // Relative masses of the rows. Empty means equal.
  // True if the rows are the whole distribution, as in a truth table: what is measured on them is
  // then exact. False if they are independent draws: some are then held out to bound the error.
  bool complete = false;

  size_t rows() const { return inputs.rows(); }
};

// Checks that there is a row, that lengths agree, and that every value is in range.
absl::Status Validate(const Domain& domain);

// The given rows of a valid domain, as a sample.
Domain Select(const Domain& domain, std::span<const uint32_t> rows);

// The function whose value at x is values[x], under the uniform distribution or `weights`.
// The length must be a power of two, at most 2^24.
absl::StatusOr<Domain> TruthTable(std::vector<double> values, std::vector<double> weights = {});

// The truth table of `function` on `width` bits, at most 24. Bit i of its argument is x_i.
absl::StatusOr<Domain> Tabulate(int width, const std::function<double(uint64_t)>& function);

// A point of any width, as the samplers below see it.
using Point = std::vector<bool>;

struct DrawOptions {
  size_t width = 0;
  size_t rows = 0;
  // Fills in a point of `width` bits. Uniform if empty.
  std::function<void(RandomStream&, Point&)> distribution = {};
  std::optional<uint64_t> seed = std::nullopt;
};

// Independent draws from a distribution, labelled by `function`. At most 2^36 bits in all.
//
//   Draw([](const Point& x) { return x[3] != x[90]; }, {.width = 100, .rows = 5000});
absl::StatusOr<Domain> Draw(const std::function<double(const Point&)>& function,
                            const DrawOptions& options);

}  // namespace regula::fn
