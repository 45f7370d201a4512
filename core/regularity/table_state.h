// The engine's state and simplest family for a domain that can be written down: the points of a
// truth table, or the rows of a sample.

#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include <regula/core/regularity/boost.h>

namespace regula::regularity {

template <typename Scalar>
Scalar Clip(const Scalar& value) {
  return std::min<Scalar>(std::max<Scalar>(value, Scalar(0)), Scalar(1));
}

// A distinguisher on the points 0, 1, ...: f(x) is its value at x.
template <typename F, typename Scalar>
concept PointFunction = requires(const F& f, size_t x) {
  static_cast<Scalar>(f(x));
};

template <typename T>
class TableState {
 public:
  using Scalar = T;

  // `start` is h0 and `mass` the distribution, uniform if empty. Each is as long as `target`.
  TableState(std::vector<T> target, std::vector<T> start, std::vector<T> mass = {})
      : target_(std::move(target)), sum_(std::move(start)), mass_(std::move(mass)) {
    if (mass_.empty() && size() > 0) mass_.assign(size(), T(1) / static_cast<T>(size()));
  }
  TableState(const std::vector<T>& target, const T& start, std::vector<T> mass = {})
      : TableState(target, std::vector<T>(target.size(), start), std::move(mass)) {}

  size_t size() const { return target_.size(); }
  std::span<const T> target() const { return target_; }
  std::span<const T> mass() const { return mass_; }
  std::span<const T> sum() const { return sum_; }  // u, before the clip.
  std::span<T> mutable_sum() { return sum_; }      // For a hook that recalibrates.

  // h, at every point.
  std::vector<T> Simulator() const {
    std::vector<T> h(size());
    std::ranges::transform(sum_, h.begin(), Clip<T>);
    return h;
  }

  // mass * (g - h): a distinguisher's correlation is its inner product with this.
  std::vector<T> Residual() const {
    std::vector<T> residual(size());
    for (size_t x = 0; x < size(); ++x) residual[x] = mass_[x] * (target_[x] - Clip(sum_[x]));
    return residual;
  }

  // Evaluates f once and keeps its support. The ray is valid until the state changes.
  template <PointFunction<T> F>
  auto Along(const F& f) const {
    std::vector<std::pair<size_t, T>> support;
    for (size_t x = 0; x < size(); ++x) {
      if (auto value = static_cast<T>(f(x)); value != T(0)) support.emplace_back(x, value);
    }
    return [this, support = std::move(support)](const T& weight) {
      T total(0);
      for (const auto& [x, value] : support) {
        total += mass_[x] * value * (target_[x] - Clip<T>(sum_[x] + weight * value));
      }
      return total;
    };
  }

  template <PointFunction<T> F>
  void Add(const F& f, const T& weight) {
    for (size_t x = 0; x < size(); ++x) {
      if (const auto value = static_cast<T>(f(x)); value != T(0)) sum_[x] += weight * value;
    }
  }

 private:
  std::vector<T> target_;
  std::vector<T> sum_;
  std::vector<T> mass_;
};

// A family given by the table of each member. The search is exact, and ties go to the first.
template <typename T>
class ListedFamily {
 public:
  struct Distinguisher {
    size_t index = 0;
    std::vector<T> values;
    const T& operator()(size_t x) const { return values[x]; }
  };

  // Each table is as long as the state that it will be used with.
  explicit ListedFamily(std::vector<std::vector<T>> tables) : tables_(std::move(tables)) {}

  std::optional<Candidate<Distinguisher, T>> Best(const TableState<T>& state) const {
    if (tables_.empty()) return std::nullopt;
    const std::vector<T> residual = state.Residual();
    size_t best = 0;
    T largest(0);
    for (size_t i = 0; i < tables_.size(); ++i) {
      T total(0);
      for (size_t x = 0; x < residual.size(); ++x) total += tables_[i][x] * residual[x];
      if (std::max<T>(total, -total) <= std::max<T>(largest, -largest)) continue;
      best = i;
      largest = std::move(total);
    }
    return Candidate<Distinguisher, T>{{best, tables_[best]}, largest};
  }

 private:
  std::vector<std::vector<T>> tables_;
};

}  // namespace regula::regularity
