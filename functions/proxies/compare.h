// How well K rows can tell two tables apart.
//
//   const auto comparison = Compare(before, after, {.draws = 20});
//
// Half of the rows fit a simulator of which table a row is from. A quarter calibrate it, which
// gives the proxies and the test, and the last quarter measure that test. The roles rotate, so
// every row serves once in each, and the figures are means over the four tests.

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/table.h>
#include <regula/functions/fit.h>
#include <regula/functions/model.h>

namespace regula::fn {

// A test for any number of rows. A row's level is the number of cuts that the model's value
// exceeds.
struct DrawTest {
  Model model;
  std::vector<double> cuts;
  // The mass that each proxy gives each level. Within a level, both follow the even mixture of the
  // two tables' distributions.
  std::vector<double> first_proxy;
  std::vector<double> second_proxy;
};

// Whether the rows are together more likely under the second proxy. A tie says no.
absl::StatusOr<bool> GuessesSecond(const DrawTest& test, const Table& rows);

struct CompareOptions {
  int64_t draws = 1;  // K, at most 1,000,000.
  std::vector<std::string> ignore = {};
  // How to fit. Goal::kSuper gives the supersimulator form. Its seed also picks the halves.
  FitOptions fit = {};
  // As in EncodingOptions.
  std::vector<std::string> categories = {};
  std::optional<bool> day_first = std::nullopt;
};

struct Comparison {
  struct AtDraws {
    int64_t draws = 0;
    // P(the test says "second" | second) - P(it does | first), on held-out rows, and at least 0.
    // It estimates a lower bound on the true distance: the fit is a heuristic.
    double advantage = 0;
    double standard_error = 0;  // Of the advantage, from the held-out rows.
    double proxy_tv = 0;        // The total variation distance between the proxies' products.
  };
  // A condition found on one half of the rows and confirmed on the other, with the share of each
  // table that meets it there.
  struct Feature {
    std::string description;
    double first = 0;
    double second = 0;
  };

  AtDraws result;
  std::vector<AtDraws> curve;           // By increasing draws.
  std::optional<int64_t> draws_for_95;  // For an advantage of 0.95, if a million are enough.
  std::vector<Feature> features;        // The clearest first; each adds to those before it.
  std::vector<DrawTest> tests;
  std::vector<std::string> notes = {};  // Warnings of rows and columns that were left out.
};

// Rows must be independent draws, at least 20 in each table. Columns are matched as by Stack.
absl::StatusOr<Comparison> Compare(const Table& first, const Table& second,
                                   const CompareOptions& options = {});

// An SVG chart of the advantage against the number of draws.
std::string AdvantagePlot(const Comparison& comparison);

}  // namespace regula::fn
