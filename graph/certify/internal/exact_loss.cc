#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

#include <absl/container/flat_hash_map.h>

#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/blocks/internal/block_counts.h>
#include <regula/graph/certify/internal/exact_loss.h>

namespace regula::internal {
namespace {

constexpr uint64_t kMaskBits = 64;
constexpr double kMaxCellVisits = 1 << 26;

double Multinomial(std::span<const uint64_t> sizes) {
  double ways = 1;
  uint64_t placed = 0;
  for (const uint64_t size : sizes) {
    for (uint64_t i = 1; i <= size; ++i) ways *= static_cast<double>(++placed) / i;
  }
  return ways;
}

// `orders` is the number of ways in which the sizes may be dealt to the parts.
bool WithinReach(std::vector<uint64_t> sizes, double orders, bool with_gamma) {
  if (std::reduce(sizes.begin(), sizes.end()) > kMaskBits) return false;
  std::ranges::sort(sizes, std::greater());
  const size_t parts = sizes.size();
  if (with_gamma && parts > 1 && sizes[0] * sizes[1] > CellTable::kMaxPairs) return false;
  return orders * Multinomial(sizes) * parts * (parts + 1) / 2 <= kMaxCellVisits;
}

bool EqualPartsWithinReach(uint64_t vertices, uint64_t parts, bool with_gamma) {
  const std::vector<uint64_t> larger_or_not = {vertices % parts, parts - vertices % parts};
  return WithinReach(EqualSizes(vertices, static_cast<int>(parts)), Multinomial(larger_or_not),
                     with_gamma);
}

}  // namespace

RegularPairs::RegularPairs(const Template& shape)
    : parts_(shape.parts()), required_(parts_ * parts_, shape.gamma.has_value()) {
  for (const auto& [i, j] : shape.irregular) {
    required_[i * parts_ + j] = required_[j * parts_ + i] = false;
  }
}

// Deals the vertices into parts in every way, and keeps one partition for each signature.
class LossProfile::Builder {
 public:
  Builder(const ExactLoss& loss, const BitMatrix& adjacency)
      : loss_(loss), sizes_(loss.sizes_), parts_(sizes_.size()) {
    kinds_.resize(parts_.size() * (parts_.size() + 1) / 2);
    for (size_t v = 0; v < adjacency.rows(); ++v) neighbors_.push_back(adjacency.row(v)[0]);
  }

  LossProfile Build() && {
    const uint64_t everyone = ~uint64_t{0} >> (kMaskBits - neighbors_.size());
    do {
      Deal(0, everyone, everyone, sizes_[0]);
    } while (loss_.in_any_order_ && std::ranges::prev_permutation(sizes_).found);
    for (auto& [kinds, parts] : found_) profile_.signatures_.push_back({kinds, std::move(parts)});
    std::ranges::sort(profile_.signatures_, {}, &Signature::kinds);
    profile_.vertices_ = neighbors_.size();
    return std::move(profile_);
  }

 private:
  // Gives part j `wanted` more of the candidates, then deals the vertices left to the later parts.
  void Deal(size_t j, uint64_t unplaced, uint64_t candidates, uint64_t wanted) {
    if (wanted == 0) {
      for (size_t i = 0; i <= j; ++i)
        kinds_[i * parts_.size() - i * (i + 1) / 2 + j] = KindOf(i, j);
      if (j + 1 < parts_.size()) return Deal(j + 1, unplaced, unplaced, sizes_[j + 1]);
      found_.try_emplace(kinds_, parts_);
      return;
    }
    for (uint64_t left = std::popcount(candidates); left >= wanted; --left) {
      const uint64_t vertex = candidates & -candidates;
      candidates ^= vertex;
      parts_[j] ^= vertex;
      Deal(j, unplaced ^ vertex, candidates, wanted - 1);
      parts_[j] ^= vertex;
    }
  }

  uint16_t KindOf(size_t i, size_t j) {
    const auto table = i == j ? loss_.tables_.end() : loss_.tables_.find({sizes_[i], sizes_[j]});
    const bool tabled = table != loss_.tables_.end();
    uint64_t ends = 0;
    uint32_t cell = 0;
    int bit = 0;
    ForEachBit({&parts_[i], 1}, [&](size_t u) {
      ends += std::popcount(neighbors_[u] & parts_[j]);
      if (!tabled) return;
      ForEachBit({&parts_[j], 1}, [&](size_t v) { cell |= (neighbors_[u] >> v & 1) << bit++; });
    });
    const auto [seen, is_new] = seen_.try_emplace({sizes_[i], sizes_[j], i == j, ends, cell});
    if (is_new) {
      Kind kind{.capacity = i == j ? sizes_[i] * (sizes_[i] - 1) / 2 : sizes_[i] * sizes_[j],
                .edges = i == j ? ends / 2 : ends,
                .to_regular = std::nullopt};
      if (tabled) kind.to_regular = table->second.distances(cell);
      seen->second = std::ranges::find(profile_.kinds_, kind) - profile_.kinds_.begin();
      if (seen->second == profile_.kinds_.size()) profile_.kinds_.push_back(kind);
    }
    return seen->second;
  }

  const ExactLoss& loss_;
  std::vector<uint64_t> sizes_;
  std::vector<uint64_t> parts_;
  std::vector<uint64_t> neighbors_;
  std::vector<uint16_t> kinds_;
  absl::flat_hash_map<std::tuple<uint8_t, uint8_t, bool, uint16_t, uint16_t>, uint16_t> seen_;
  absl::flat_hash_map<std::vector<uint16_t>, std::vector<uint64_t>> found_;
  LossProfile profile_;
};

// A min-plus product over the trie that the sorted signatures form.
class LossProfile::Folder {
 public:
  Folder(const LossProfile& profile, std::span<const std::vector<CellDemand>> choices)
      : edits_(choices.size()), tails_(choices.size() + 1, {0}) {
    for (size_t cell = choices.size(); cell-- > 0;) {
      tails_[cell].resize(choices[cell].size() * tails_[cell + 1].size());
      for (const Kind& kind : profile.kinds_) {
        std::vector<int>& edits = edits_[cell].emplace_back();
        for (const CellDemand& demand : choices[cell]) edits.push_back(kind.Edits(demand));
      }
    }
  }

  // The least loss over `signatures` of the cells from `cell` on, for every choice of demands.
  const std::vector<int>& Fold(std::span<const Signature> signatures, size_t cell) {
    std::vector<int>& losses = tails_[cell];
    if (cell == edits_.size()) return losses;
    std::ranges::fill(losses, kUnsatisfiable);
    while (!signatures.empty()) {
      const uint16_t kind = signatures.front().kinds[cell];
      size_t alike = 1;
      while (alike < signatures.size() && signatures[alike].kinds[cell] == kind) ++alike;
      const std::vector<int>& tail = Fold(signatures.first(alike), cell + 1);
      auto loss = losses.begin();
      for (const int edits : edits_[cell][kind]) {
        for (const int rest : tail) {
          *loss = std::min(*loss, edits + rest);
          ++loss;
        }
      }
      signatures = signatures.subspan(alike);
    }
    return losses;
  }

 private:
  std::vector<std::vector<std::vector<int>>> edits_;  // By cell, kind and choice.
  std::vector<std::vector<int>> tails_;
};

int LossProfile::Kind::Edits(const CellDemand& demand) const {
  const uint64_t wanted = EdgesAt(demand.density, capacity);
  if (!demand.regular || !to_regular) return std::max(wanted, edges) - std::min(wanted, edges);
  const int edits = (*to_regular)[wanted];
  return edits == CellTable::kNoRegularCell ? kUnsatisfiable : edits;
}

std::vector<int> LossProfile::Losses(std::span<const std::vector<CellDemand>> choices) const {
  return Folder(*this, choices).Fold(signatures_, 0);
}

std::pair<int, const LossProfile::Signature*> LossProfile::Best(const Template& shape) const {
  std::vector<std::vector<int>> edits;  // By cell and kind.
  const RegularPairs regular(shape);
  for (int i = 0; i < std::ssize(shape.density); ++i) {
    for (int j = i; j < std::ssize(shape.density); ++j) {
      const CellDemand demand{shape.density[i][j], regular.contains(i, j)};
      edits.emplace_back();
      for (const Kind& kind : kinds_) edits.back().push_back(kind.Edits(demand));
    }
  }
  std::pair<int, const Signature*> best = {kUnsatisfiable, nullptr};
  for (const Signature& signature : signatures_) {
    int loss = 0;
    for (size_t cell = 0; cell < edits.size(); ++cell) loss += edits[cell][signature.kinds[cell]];
    if (loss < best.first) best = {loss, &signature};
  }
  return best;
}

std::optional<int> LossProfile::Loss(const Template& shape) const {
  const auto [loss, signature] = Best(shape);
  return signature == nullptr ? std::nullopt : std::optional(loss);
}

std::optional<Partition> LossProfile::BestPartition(const Template& shape) const {
  const Signature* signature = Best(shape).second;
  if (signature == nullptr) return std::nullopt;
  Partition partition{static_cast<int>(signature->parts.size()), std::vector<int>(vertices_)};
  for (int i = 0; i < partition.parts; ++i) {
    ForEachBit({&signature->parts[i], 1}, [&](size_t v) { partition.part_of[v] = i; });
  }
  return partition;
}

ExactLoss::ExactLoss(std::vector<uint64_t> sizes, bool in_any_order,
                     const std::optional<Rational>& gamma)
    : sizes_(std::move(sizes)), in_any_order_(in_any_order) {
  for (size_t i = 0; gamma && i < sizes_.size(); ++i) {
    for (size_t j = 0; j < sizes_.size(); ++j) {
      if (i == j || sizes_[i] * sizes_[j] == 0) continue;
      tables_.try_emplace({sizes_[i], sizes_[j]}, sizes_[i], sizes_[j], *gamma);
    }
  }
}

uint64_t ExactLoss::MaxVertices(int parts, bool with_gamma) {
  uint64_t most = 0;
  for (uint64_t n = parts; parts > 0 && EqualPartsWithinReach(n, parts, with_gamma); ++n) most = n;
  return most;
}

absl::StatusOr<ExactLoss> ExactLoss::Create(uint64_t vertices, int parts,
                                            const std::optional<Rational>& gamma) {
  if (parts < 1 || vertices < static_cast<uint64_t>(parts)) {
    return Invalid(Commas(vertices), " vertices cannot fill ", parts, " parts");
  }
  const uint64_t most = MaxVertices(parts, gamma.has_value());
  if (most == 0) return Invalid("the exact distance is out of reach for ", parts, " parts");
  if (vertices > most) {
    return Invalid("the exact distance to ", Counted(parts, "part"), gamma ? " with a gamma" : "",
                   " takes at most ", most, " vertices, not ", Commas(vertices));
  }
  return ExactLoss(EqualSizes(vertices, parts), /*in_any_order=*/true, gamma);
}

absl::StatusOr<ExactLoss> ExactLoss::WithSizes(const std::vector<uint64_t>& sizes,
                                               const std::optional<Rational>& gamma) {
  if (std::reduce(sizes.begin(), sizes.end()) == 0 || !WithinReach(sizes, 1, gamma.has_value())) {
    return Invalid("the exact distance is out of reach for parts of these sizes; with equal parts ",
                   "it takes at most ", MaxVertices(std::ssize(sizes), gamma.has_value()),
                   " vertices");
  }
  return ExactLoss(sizes, /*in_any_order=*/false, gamma);
}

LossProfile ExactLoss::Profile(const BitMatrix& adjacency) const {
  return LossProfile::Builder(*this, adjacency).Build();
}

}  // namespace regula::internal
