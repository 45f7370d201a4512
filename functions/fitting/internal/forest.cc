#include <algorithm>
#include <functional>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/fitting/internal/forest.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/levels.h>

namespace regula::fn::internal {
namespace {

// Knuth's linear congruential generator: a draw for every row must cost next to nothing.
uint32_t NextDraw(uint64_t& state) {
  state = state * 6364136223846793005 + 1442695040888963407;
  return static_cast<uint32_t>(state >> 32);
}

}  // namespace

Forest::Forest(const Inputs& inputs, const ForestOptions& options)
    : options_(options), grower_(inputs), evaluator_(inputs), all_(AllRows(inputs.rows())) {
  Fields& fields = grower_.fields();
  if (!inputs.scores().empty()) {
    const std::vector<double> cuts = LevelCuts({}, 100);
    fields.SetScore(fields.AddScore(cuts, Predicate::BaselineAbove), cuts, inputs.scores());
  }
  if (options.read_score) {
    score_cuts_ = LevelCuts({}, 10);
    score_field_ = fields.AddScore(score_cuts_, Predicate::ScoreAbove);
  }
  IsNew(all_);
  for (size_t c = 0; c < inputs.columns().size(); ++c) {
    if (inputs.columns()[c].kind == Column::Kind::kBit) IsNew(inputs.Bit(inputs.first_bit(c)));
  }
}

bool Forest::IsNew(Words values) {
  const uint64_t flip = -(values[0] & 1);
  uint64_t hash = 0;
  for (size_t w = 0; w < values.size(); ++w) {
    hash = regula::internal::Mix64(hash + w + ((values[w] ^ flip) & all_[w]));
  }
  return known_.insert(hash).second;
}

void Forest::Offer(const Predicate& test) {
  constexpr size_t kMaxDepth = 32;
  const Gate& gate = test.gate();
  if (gate.depth == 0 || gate.depth > kMaxDepth || gate.reads_score || gate.reads_baseline) return;
  const Bits values = evaluator_.Test(test);
  if (!IsNew(values)) return;
  grower_.fields().Add(test, values);
  ++gates_;
}

Finding Forest::Next(const Booster<double>& booster, const Residual& residual) {
  if (score_field_) grower_.fields().SetScore(*score_field_, score_cuts_, residual.scores.current);
  if (booster.simulator().link == Link::kLogistic) {
    return {GrowNewtonTree(booster, residual.values).tree};
  }
  ChooseRows(booster, residual.values);
  TreeGrower::Grown grown =
      grower_.Grow(rows_, residual.values,
                   booster.domain().weights.empty() ? Doubles() : booster.masses(), options_.shape);
  OfferGates(std::move(grown.forks));
  return {std::move(grown.tree)};
}

std::vector<Predicate> Forest::BestGates(size_t count) {
  const std::vector<double>& credit = grower_.credit();
  std::vector<size_t> used;
  for (size_t test = 0; test < credit.size(); ++test) {
    if (credit[test] > 0 && grower_.fields().test(test).gate().depth > 0) used.push_back(test);
  }
  std::ranges::stable_sort(used, std::greater<>(), [&](size_t test) { return credit[test]; });
  std::vector<Predicate> gates;
  for (size_t i = 0; i < std::min(count, used.size()); ++i) {
    gates.push_back(grower_.fields().test(used[i]));
  }
  return gates;
}

// A row that is clipped to its label has no residual, and a small step gives it none. Leaving such
// rows out makes the tree a Newton step, and is most of the speed on nearly separable data.
void Forest::ChooseRows(const Booster<double>& booster, Doubles residual) {
  const Doubles sums = booster.sums();
  const double share =
      std::min(1.0, static_cast<double>(options_.max_rows) / static_cast<double>(sums.size()));
  const auto chance = static_cast<uint32_t>(share * UINT32_MAX);
  const double reach = 0.5 + options_.margin;
  rows_.resize(sums.size());
  size_t count = 0;
  uint64_t state = random_.Next();
  for (uint32_t row = 0; row < sums.size(); ++row) {
    const int live =
        static_cast<int>(residual[row] != 0) | static_cast<int>(std::abs(sums[row] - 0.5) < reach);
    rows_[count] = row;
    count += live & static_cast<int>(NextDraw(state) <= chance);
  }
  rows_.resize(count);
}

// Rows that are already predicted well say little, so each is sampled with a chance in proportion
// to its residual, and weighed by the inverse of that: gradient-based sampling.
TreeGrower::Grown Forest::GrowNewtonTree(const Booster<double>& booster, Doubles residual) {
  const size_t rows = residual.size();
  const double sure =
      AbsoluteSum(residual) * std::max(options_.sure_residual / static_cast<double>(rows),
                                       1 / static_cast<double>(options_.max_rows));
  rows_.resize(rows);
  size_t count = 0;
  uint64_t state = random_.Next();
  for (uint32_t row = 0; row < rows; ++row) {
    rows_[count] = row;
    count += static_cast<size_t>(NextDraw(state) * (sure / UINT32_MAX) < std::abs(residual[row]));
  }
  rows_.resize(count);
  residual_.resize(rows);
  curvature_.resize(rows);
  double total = 0;
  for (const uint32_t row : rows_) {
    const double weight = std::max(1.0, sure / std::abs(residual[row]));
    residual_[row] = weight * residual[row];
    total += curvature_[row] = weight * booster.curvature()[row];
  }
  if (!(total > 0)) return {};
  TreeShape shape = options_.shape;
  const double rows_per_unit = booster.curvature_unit() * static_cast<double>(count) / total;
  shape.leaf_rows *= rows_per_unit;
  shape.ridge *= rows_per_unit;
  return grower_.Grow(rows_, residual_, curvature_, shape);
}

// Two tests that are asked one after the other are often one concept: the "fringe" features of
// Pagallo and Haussler, with exclusive or besides.
void Forest::OfferGates(std::vector<Fork> forks) {
  std::ranges::stable_sort(forks, std::greater<>(), &Fork::gain);
  const size_t limit = std::min(options_.max_gates, gates_ + options_.gates_per_tree);
  for (const Fork& fork : forks) {
    if (gates_ >= limit) return;
    const Predicate upper = grower_.fields().test(fork.upper);
    const Predicate lower = grower_.fields().test(fork.lower);
    Offer(Predicate::And({fork.upper_holds ? upper : !upper, fork.lower_holds ? lower : !lower}));
    Offer(Predicate::Xor({upper, lower}));
  }
}

}  // namespace regula::fn::internal
