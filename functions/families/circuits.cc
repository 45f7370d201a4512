// Negations are free and a distinguisher's sign does not matter, so five kinds of gate suffice:
// the functions of two inputs that depend on both and are false when both are.

#include <algorithm>
#include <array>
#include <numeric>
#include <optional>

#include <absl/container/flat_hash_set.h>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/search.h>

namespace regula::fn {
namespace {

using internal::BitPool;
using internal::Bits;

constexpr size_t kGateKinds = 5;

uint64_t ApplyGate(size_t kind, uint64_t a, uint64_t b) {
  return std::array{a & b, a & ~b, ~a & b, a | b, a ^ b}[kind];
}

Predicate BuildGate(size_t kind, const Predicate& a, const Predicate& b) {
  if (kind == 3) return Predicate::Or({a, b});
  if (kind == 4) return Predicate::Xor({a, b});
  return Predicate::And({kind == 2 ? !a : a, kind == 1 ? !b : b});
}

// Every function of at most six bits that a circuit of the given size computes, gates shared.
class CircuitCatalogue {
 public:
  static bool IsAffordable(size_t width, size_t gates) {
    double programs = 2;
    for (size_t g = 0; g < gates; ++g) {
      programs *= kGateKinds * internal::Binomial(width + g, 2) / static_cast<double>(g + 1);
    }
    return width <= 6 && gates <= 8 && programs <= internal::kSearchBudget / 10;
  }

  CircuitCatalogue(const BitPool& pool, size_t gates)
      : tests_(pool.tests), points_(pool.Points()), gates_(gates) {
    for (size_t bit = 0; bit < pool.size(); ++bit) {
      signals_.push_back(internal::Pack(64, [bit](size_t x) { return x >> bit & 1; })[0]);
      Record();
    }
    Enumerate(0);
  }

  Finding Best(internal::Doubles residual) const {
    const std::vector<double> sums = internal::CellSums(points_, residual, 64);
    const double total = std::accumulate(sums.begin(), sums.end(), 0.0);
    const Entry* best = nullptr;
    double largest = total;
    for (const Entry& entry : entries_) {
      double correlation = total;
      internal::ForEachBit({&entry.table, 1}, [&](size_t x) { correlation -= 2 * sums[x]; });
      if (std::abs(correlation) <= std::abs(largest)) continue;
      best = &entry;
      largest = correlation;
    }
    if (best == nullptr) return {Distinguisher(1), total};
    std::vector<Predicate> signals = tests_;
    for (const Wiring& gate : best->program) {
      signals.push_back(BuildGate(gate.kind, signals[gate.a], signals[gate.b]));
    }
    return {Distinguisher::Sign(signals[best->output]), largest};
  }

 private:
  struct Wiring {
    uint8_t a;
    uint8_t b;
    uint8_t kind;
  };
  struct Entry {
    uint64_t table;
    size_t output;
    std::vector<Wiring> program;
  };

  void Record() {
    if (!seen_.insert(signals_.back()).second) return;
    entries_.push_back({signals_.back(), signals_.size() - 1, program_});
  }

  // Any circuit's gates can be ordered by (later input, earlier input, kind), so only such orders
  // are tried: `least` is the rank that the next gate must reach.
  void Enumerate(size_t least) {
    if (program_.size() == gates_) return;
    const auto count = static_cast<uint8_t>(signals_.size());
    size_t rank = 0;
    for (uint8_t b = 1; b < count; ++b) {
      for (uint8_t a = 0; a < b; ++a) {
        for (uint8_t kind = 0; kind < kGateKinds; ++kind) {
          if (rank++ < least) continue;
          const uint64_t table = ApplyGate(kind, signals_[a], signals_[b]);
          if (table == 0 || std::ranges::count(signals_, table) != 0) continue;
          signals_.push_back(table);
          program_.push_back({a, b, kind});
          Record();
          Enumerate(rank);
          program_.pop_back();
          signals_.pop_back();
        }
      }
    }
  }

  std::vector<Predicate> tests_;
  std::vector<uint32_t> points_;
  size_t gates_;
  std::vector<uint64_t> signals_;
  std::vector<Wiring> program_;
  absl::flat_hash_set<uint64_t> seen_;
  std::vector<Entry> entries_;
};

// Grows formulas: level g keeps the best few with g gates, each a gate over two kept before.
class FormulaBeam {
 public:
  FormulaBeam(const BitPool& pool, internal::Doubles residual) : summer_(residual), levels_(1) {
    for (size_t bit = 0; bit < pool.size(); ++bit) {
      levels_[0].push_back({pool.tests[bit], pool.values[bit], summer_.Over(pool.values[bit])});
    }
  }

  Finding Best(size_t gates) {
    while (levels_.size() <= gates) AddLevel();
    Finding best{Distinguisher(1), summer_.total()};
    for (const auto& level : levels_) {
      for (const Formula& formula : level) {
        internal::KeepBetter(
            best, {Distinguisher::Sign(formula.test), summer_.total() - 2 * formula.sum});
      }
    }
    return best;
  }

 private:
  static constexpr size_t kBeam = 24;

  struct Formula {
    Predicate test;
    Bits values;
    double sum;
  };
  struct Offer {
    const Formula* a;
    const Formula* b;
    size_t kind;
    double sum;
  };

  void Shortlist(std::vector<Offer>& offers) const {
    const auto size = [this](const Offer& offer) {
      return std::abs(summer_.total() - 2 * offer.sum);
    };
    std::ranges::stable_sort(offers, std::greater<>(), size);
    const auto alike = [&](const auto& a, const auto& b) { return size(a) == size(b); };
    offers.erase(std::unique(offers.begin(), offers.end(), alike), offers.end());
    offers.resize(std::min(offers.size(), kBeam));
  }

  void AddLevel() {
    const size_t below = levels_.size() - 1;
    std::vector<Offer> offers;
    for (size_t left = 0; 2 * left <= below; ++left) {
      for (const Formula& a : levels_[left]) {
        for (const Formula& b : levels_[below - left]) {
          if (&a == &b) break;
          const double both = summer_.OverBoth(a.values, b.values);
          const std::array sums = {both, a.sum - both, b.sum - both, a.sum + b.sum - both,
                                   a.sum + b.sum - 2 * both};
          for (size_t k = 0; k < kGateKinds; ++k) offers.push_back({&a, &b, k, sums[k]});
        }
        if (offers.size() > 50 * kBeam) Shortlist(offers);
      }
    }
    Shortlist(offers);
    std::vector<Formula> level;
    for (const Offer& offer : offers) {
      Bits values(offer.a->values.size());
      std::ranges::transform(offer.a->values, offer.b->values, values.begin(),
                             [&](uint64_t a, uint64_t b) { return ApplyGate(offer.kind, a, b); });
      level.push_back(
          {BuildGate(offer.kind, offer.a->test, offer.b->test), std::move(values), offer.sum});
    }
    levels_.push_back(std::move(level));
  }

  internal::Summer summer_;
  std::vector<std::vector<Formula>> levels_;
};

class CircuitSearch {
 public:
  CircuitSearch(const Inputs& inputs, size_t gates)
      : pool_(internal::AllBits(inputs)), gates_(gates) {
    if (CircuitCatalogue::IsAffordable(pool_.size(), gates)) catalogue_.emplace(pool_, gates);
  }

  Finding operator()(const Residual& residual) const {
    Finding best = catalogue_ ? catalogue_->Best(residual.values)
                              : FormulaBeam(pool_, residual.values).Best(gates_);
    best.exact = pool_.complete && (catalogue_ || gates_ == 1);
    best.log_size =
        static_cast<double>(gates_) * (std::log(kGateKinds) + 2 * std::log(pool_.size() + gates_));
    return best;
  }

 private:
  BitPool pool_;
  size_t gates_;
  std::optional<CircuitCatalogue> catalogue_;
};

}  // namespace

Family Circuits(int gates) { return internal::SizedFamily<CircuitSearch>("circuit", gates, 1, 32); }

}  // namespace regula::fn
