// A bit of a product or a quotient correlates with no small set of inputs, so nothing greedy finds
// it. But there are few ways to lay words out, and one evaluation scores every bit of the result.
// All candidates are scored on a handful of rows, and only the leaders on more.

#include <algorithm>
#include <numeric>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>
#include <regula/functions/internal/gate.h>
#include <regula/functions/internal/words.h>

namespace regula::fn {
namespace {

using internal::Bits;
using internal::WordBit;
using internal::WordOperation;
using internal::Words;

// The pool's bits as a left word and a right one, each lowest bit first.
struct WordLayout {
  std::vector<size_t> order;
  size_t left_width = 0;
  bool swapped = false;  // A twin has the words the other way round, and covers what commutes.
};

std::vector<WordLayout> WordLayouts(size_t width) {
  constexpr size_t kEverySplit = 24;
  constexpr size_t kMaxWidth = 4096;
  std::vector<WordLayout> layouts;
  if (width < 2 || width > kMaxWidth) return layouts;
  const auto add_pair = [&](std::vector<size_t> order, size_t left) {
    layouts.push_back({order, left});
    std::rotate(order.begin(), order.begin() + static_cast<ptrdiff_t>(left), order.end());
    layouts.push_back({order, width - left, /*swapped=*/true});
  };
  std::vector<size_t> order(width);
  std::iota(order.begin(), order.end(), 0);
  for (int end = 0; end < 2; ++end) {
    layouts.push_back({order, width});
    for (size_t left = 1; left < width; ++left) {
      const size_t shorter = std::min(left, width - left);
      if (width <= kEverySplit || shorter == width / 2 || 3 * shorter == width)
        add_pair(order, left);
    }
    std::vector<size_t> interleaved = order;
    std::stable_partition(interleaved.begin(), interleaved.end(),
                          [&](size_t bit) { return bit % 2 == order[0] % 2; });
    add_pair(interleaved, (width + 1) / 2);
    std::ranges::reverse(order);
  }
  return layouts;
}

std::vector<WordOperation> OperationsFor(const WordLayout& layout) {
  using enum WordOperation;
  if (layout.left_width == layout.order.size()) return {kSquare, kRoot};
  if (layout.swapped) return {kSubtract, kDivide, kRemainder};
  return {kAdd, kSubtract, kMultiply, kDivide, kRemainder};
}

class ArithmeticSearch {
 public:
  explicit ArithmeticSearch(const Inputs& inputs)
      : pool_(internal::BinaryInputs(inputs)), layouts_(WordLayouts(pool_.size())) {}

  Finding operator()(const Residual& residual) const {
    const Heat first = Draw(residual.values, 64);
    if (layouts_.empty() || first.residual.empty()) return {};
    std::vector<Runner> runners;
    for (const WordLayout& layout : layouts_) ScoreEveryBit(layout, first, runners);
    KeepLeaders(runners, 24);
    Rescore(Draw(residual.values, 512), runners);
    KeepLeaders(runners, 3);
    Rescore({pool_.values, {residual.values.begin(), residual.values.end()}}, runners);
    KeepLeaders(runners, 1);
    const Runner& winner = runners.front();
    const Predicate test = internal::MakePredicate({.kind = internal::Gate::Kind::kWord,
                                                    .operands = pool_.Tests(winner.layout->order),
                                                    .word = winner.word});
    return {.distinguisher = Distinguisher::Sign(test),
            .correlation = winner.correlation,
            .log_size = std::log(layouts_.size() * 10 * (2 * pool_.size() + 1))};
  }

 private:
  struct Heat {
    std::vector<Bits> bits;
    std::vector<double> residual;

    std::vector<Words> InOrder(const WordLayout& layout) const {
      std::vector<Words> operands(bits.size());
      for (size_t i = 0; i < bits.size(); ++i) operands[i] = bits[layout.order[i]];
      return operands;
    }
  };
  struct Runner {
    const WordLayout* layout = nullptr;
    WordBit word;
    double correlation = 0;
  };

  Heat Draw(internal::Doubles residual, size_t count) const {
    const std::vector<uint32_t> rows = internal::RowsByResidual(residual, count);
    Heat heat;
    for (const Bits& all : pool_.values) {
      heat.bits.push_back(
          internal::Pack(rows.size(), [&](size_t i) { return internal::BitAt(all, rows[i]); }));
    }
    for (const uint32_t row : rows) heat.residual.push_back(residual[row] < 0 ? -1 : 1);
    return heat;
  }

  // Enters the best bit of each operation on this layout.
  static void ScoreEveryBit(const WordLayout& layout, const Heat& heat,
                            std::vector<Runner>& runners) {
    const size_t rows = heat.residual.size();
    const std::vector<Words> ordered = heat.InOrder(layout);
    const std::span<const Words> operands = ordered;
    const internal::WordColumn lefts(operands.first(layout.left_width), rows);
    const internal::WordColumn rights(operands.subspan(layout.left_width), rows);
    const size_t result_width = (rights.width() == 0 ? 2 : 1) * operands.size() + 1;
    const double total = std::accumulate(heat.residual.begin(), heat.residual.end(), 0.0);
    mpz_class left;
    mpz_class right;
    mpz_class result;
    for (const bool is_signed : {false, true}) {
      for (const WordOperation operation : OperationsFor(layout)) {
        std::vector<double> correlations(result_width, total);
        for (size_t row = 0; row < rows; ++row) {
          lefts.Load(row, is_signed, left);
          rights.Load(row, is_signed, right);
          internal::Compute(operation, left, right, result);
          mpz_fdiv_r_2exp(result.get_mpz_t(), result.get_mpz_t(), result_width);
          internal::ForEachBit({mpz_limbs_read(result.get_mpz_t()), mpz_size(result.get_mpz_t())},
                               [&](size_t bit) { correlations[bit] -= 2 * heat.residual[row]; });
        }
        const auto best =
            std::ranges::max_element(correlations, {}, [](double c) { return c * c; });
        const auto bit = static_cast<size_t>(best - correlations.begin());
        runners.push_back({&layout, {operation, is_signed, layout.left_width, bit}, *best});
      }
    }
  }

  static void Rescore(const Heat& heat, std::vector<Runner>& runners) {
    const internal::Summer summer(heat.residual);
    for (Runner& runner : runners) {
      runner.correlation = summer.OfSign(internal::EvaluateWordBit(
          runner.word, heat.InOrder(*runner.layout), heat.residual.size()));
    }
  }

  // Among equals, words of equal width go first.
  static void KeepLeaders(std::vector<Runner>& runners, size_t count) {
    std::ranges::stable_sort(runners, std::greater<>(), [](const Runner& runner) {
      return std::pair(std::abs(runner.correlation),
                       2 * runner.word.left_width % runner.layout->order.size() == 0);
    });
    runners.resize(std::min(runners.size(), count));
  }

  internal::BitPool pool_;
  std::vector<WordLayout> layouts_;
};

}  // namespace

Family Arithmetic() { return internal::FamilyOf<ArithmeticSearch>("arithmetic"); }

}  // namespace regula::fn
