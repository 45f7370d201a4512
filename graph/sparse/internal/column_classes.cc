#include <algorithm>
#include <cmath>
#include <numeric>

#include <regula/core/interrupt.h>
#include <regula/graph/sparse/internal/column_classes.h>

namespace regula::internal {

ColumnClasses::ColumnClasses(const ListSample& sample, const Partition& rows)
    : sample_(sample),
      k_(rows.parts),
      exposures_(sample.columns(), 1),
      unlisted_(sample.size.vertices - static_cast<double>(sample.columns())),
      log_priors_(k_) {
  for (const SampledRow& row : sample.rows) {
    const double held_out = std::min(1.0, kMostHeldOut * row.weight);
    if (const auto column = sample.column_of.Find(row.vertex)) {
      exposures_[*column] = static_cast<float>(1 - held_out);
    } else {
      unlisted_ -= held_out;
    }
  }
  class_size_ = std::accumulate(exposures_.begin(), exposures_.end(), unlisted_) / rows.parts;

  std::vector<double> links(k_ * k_);
  std::vector<double> counts(k_);
  for (size_t column = 0; column < sample.columns(); ++column) {
    const std::span<const uint32_t> linked = sample.RowsOf(column);
    if (linked.size() < 2) continue;
    std::ranges::fill(counts, 0);
    for (const uint32_t row : linked) ++counts[rows.part_of[row]];
    for (size_t a = 0; a < k_; ++a) {
      if (counts[a] == 0) continue;
      const double share = counts[a] / static_cast<double>(linked.size() - 1);
      for (size_t b = 0; b < k_; ++b) links[a * k_ + b] += share * counts[b];
      links[a * k_ + a] -= share;
    }
  }
  SetLinks(std::move(links));
}

void ColumnClasses::SetLinks(std::vector<double> links) {
  constexpr double kPseudocount = 0.5;  // Jeffreys' prior, so that no link is impossible.
  links_ = std::move(links);
  for (double& count : links_) count += kPseudocount;
  const double all_links = std::max(1.0, static_cast<double>(sample_.linked_rows.size()));
  const double scale = all_links / std::accumulate(links_.begin(), links_.end(), 0.0) / class_size_;
  log_rates_.resize(k_ * k_);
  inverse_rates_.resize(k_ * k_);
  total_rates_.assign(k_, 0);
  for (size_t cell = 0; cell < k_ * k_; ++cell) {
    const auto rate = static_cast<float>(scale * links_[cell]);
    log_rates_[cell] = std::log(rate);
    inverse_rates_[cell] = 1 / rate;
    total_rates_[cell % k_] += rate;
  }
}

void ColumnClasses::Posterior(std::span<const uint32_t> linked, float exposure,
                              const Partition& rows, std::span<float> out) const {
  constexpr float kNegligible = -30;  // Smaller probabilities would be subnormal, and slow.
  for (size_t b = 0; b < k_; ++b) out[b] = log_priors_[b] - exposure * total_rates_[b];
  for (const uint32_t row : linked) {
    const float* log_rate = &log_rates_[rows.part_of[row] * k_];
#pragma omp simd
    for (size_t b = 0; b < k_; ++b) out[b] += log_rate[b];
  }
  const float highest = std::ranges::max(out);
  float sum = 0;
  for (float& value : out) sum += value = std::exp(std::max(value - highest, kNegligible));
  for (float& value : out) value /= sum;
}

std::vector<float> ColumnClasses::Step(const Partition& rows) {
  CheckInterrupt();
  std::vector<float> row_links(sample_.rows.size() * k_);
  std::vector<double> links(k_ * k_);
  std::vector<float> posterior(k_);
  Posterior({}, 1, rows, posterior);
  std::vector<double> sizes(k_);
  for (size_t b = 0; b < k_; ++b) sizes[b] = unlisted_ * posterior[b];

  std::vector<float> without(k_ * k_);  // The posterior without one link to each part.
  std::vector<uint32_t> counts(k_);
  for (size_t column = 0; column < sample_.columns(); ++column) {
    const std::span<const uint32_t> linked = sample_.RowsOf(column);
    Posterior(linked, exposures_[column], rows, posterior);
    for (size_t b = 0; b < k_; ++b) sizes[b] += exposures_[column] * posterior[b];
    for (const uint32_t row : linked) ++counts[rows.part_of[row]];
    for (const uint32_t row : linked) {
      const size_t first = rows.part_of[row] * k_;
      float* const cavity = &without[first];
      if (const uint32_t count = std::exchange(counts[rows.part_of[row]], 0); count > 0) {
        float sum = 0;
#pragma omp simd reduction(+ : sum)
        for (size_t b = 0; b < k_; ++b) {
          cavity[b] = posterior[b] * inverse_rates_[first + b];
          sum += cavity[b];
          links[first + b] += static_cast<float>(count) * posterior[b];
        }
        const float scale = 1 / sum;
        for (size_t b = 0; b < k_; ++b) cavity[b] *= scale;
      }
      float* const own = &row_links[row * k_];
#pragma omp simd
      for (size_t b = 0; b < k_; ++b) own[b] += cavity[b];
    }
  }
  for (size_t b = 0; b < k_; ++b) {
    log_priors_[b] += static_cast<float>(std::clamp(std::log(class_size_ / sizes[b]), -1.0, 1.0));
  }
  SetLinks(std::move(links));
  return row_links;
}

std::vector<float> ColumnClasses::RelativeLinks() const {
  const double total = std::accumulate(links_.begin(), links_.end(), 0.0);
  std::vector<float> relative;
  for (const double count : links_) {
    relative.push_back(static_cast<float>(count / total * static_cast<double>(links_.size())));
  }
  return relative;
}

std::vector<uint8_t> ColumnClasses::Memberships(const Partition& rows) const {
  std::vector<uint8_t> memberships;
  memberships.reserve((sample_.columns() + 1) * k_);
  std::vector<float> posterior(k_);
  const auto add = [&](std::span<const uint32_t> linked, float exposure) {
    Posterior(linked, exposure, rows, posterior);
    for (const float p : posterior) {
      memberships.push_back(static_cast<uint8_t>(std::lrint(UINT8_MAX * exposure * p)));
    }
  };
  for (size_t column = 0; column < sample_.columns(); ++column) {
    add(sample_.RowsOf(column), exposures_[column]);
  }
  add({}, 1);
  return memberships;
}

}  // namespace regula::internal
