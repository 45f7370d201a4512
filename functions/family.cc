#include <algorithm>
#include <memory>
#include <utility>

#include <regula/functions/families/internal/search.h>
#include <regula/functions/family.h>
#include <regula/functions/internal/gate.h>

namespace regula::fn {
namespace {

using internal::KeepBetter;
using internal::Prepare;

Finding BestListed(const std::vector<Distinguisher>& members, const Inputs& inputs,
                   const Residual& residual) {
  Finding best;
  for (const Distinguisher& member : members) {
    const auto values = member.Evaluate(inputs, residual.scores);
    if (!values.ok()) return {member};  // Whoever evaluates it will report why.
    KeepBetter(best, {member, internal::Dot(*values, residual.values)});
  }
  best.exact = true;
  best.log_size = std::log(members.size() + 1);
  return best;
}

Finding BestJoined(const std::vector<Search>& searches, const Residual& residual) {
  Finding best;
  bool exact = true;
  double log_size = 0;
  for (const Search& search : searches) {
    Finding found = search(residual);
    exact &= found.exact;
    log_size = std::max(log_size, found.log_size);
    KeepBetter(best, std::move(found));
  }
  best.exact = exact;
  best.log_size = log_size + std::log(std::max<size_t>(searches.size(), 1));
  return best;
}

// The best partner for `factor` that `search` finds, with the correlation of their product.
Finding BestPartner(const Distinguisher& factor, const Search& search, const Inputs& inputs,
                    const Residual& residual) {
  absl::StatusOr<std::vector<double>> values = factor.Evaluate(inputs, residual.scores);
  if (!values.ok()) return {};
  for (size_t row = 0; row < values->size(); ++row) (*values)[row] *= residual.values[row];
  return search({*values, residual.scores});
}

// `outer` is the factor that lists its members, if either does.
struct ProductSearch {
  Finding operator()(const Residual& residual) const {
    const Finding alone = outer(residual);
    return members ? OverMembers(residual, alone.log_size) : InTurn(residual, alone.distinguisher);
  }

  Finding OverMembers(const Residual& residual, double outer_log_size) const {
    Finding best;
    bool exact = true;
    double log_size = 0;
    for (const Distinguisher& member : members(*inputs, residual.scores)) {
      const Finding partner = BestPartner(member, inner, *inputs, residual);
      exact &= partner.exact;
      log_size = std::max(log_size, partner.log_size);
      KeepBetter(best, {member * partner.distinguisher, partner.correlation});
    }
    return {best.distinguisher, best.correlation, exact, log_size + outer_log_size};
  }

  Finding InTurn(const Residual& residual, Distinguisher factor) const {
    constexpr int kMaxTurns = 8;
    Finding best;
    for (int turn = 0; turn < kMaxTurns; ++turn) {
      Finding partner = BestPartner(factor, turn % 2 == 0 ? inner : outer, *inputs, residual);
      if (std::abs(partner.correlation) <= std::abs(best.correlation)) break;
      best = {factor * partner.distinguisher, partner.correlation};
      factor = std::move(partner.distinguisher);
    }
    return best;
  }

  const Inputs* inputs;
  Search inner;
  Search outer;
  decltype(Family::members) members;
};

}  // namespace

Family Listed(std::string name, std::vector<Distinguisher> members) {
  const auto shared = std::make_shared<const std::vector<Distinguisher>>(std::move(members));
  return {std::move(name),
          [shared](const Inputs& inputs) -> absl::StatusOr<Search> {
            for (const Distinguisher& member : *shared) {
              REGULA_RETURN_IF_ERROR(internal::CheckDistinguisher(member, inputs.width()));
            }
            return [shared, &inputs](const Residual& residual) {
              return BestListed(*shared, inputs, residual);
            };
          },
          [shared](const Inputs& /*inputs*/, const Scores& /*scores*/) { return *shared; }};
}

Family Join(std::vector<Family> families) {
  if (families.size() == 1) return std::move(families.front());
  Family joined;
  for (const Family& family : families) {
    joined.name += internal::Cat(joined.name.empty() ? "" : ", ", family.name);
  }
  const auto parts = std::make_shared<const std::vector<Family>>(std::move(families));
  joined.prepare = [parts](const Inputs& inputs) -> absl::StatusOr<Search> {
    std::vector<Search> searches;
    for (const Family& family : *parts) {
      REGULA_ASSIGN_OR_RETURN(Search search, Prepare(family, inputs));
      searches.push_back(std::move(search));
    }
    return [searches](const Residual& residual) { return BestJoined(searches, residual); };
  };
  if (std::ranges::all_of(*parts, [](const Family& part) { return part.members != nullptr; })) {
    joined.members = [parts](const Inputs& inputs, const Scores& scores) {
      std::vector<Distinguisher> members;
      for (const Family& family : *parts) {
        std::ranges::move(family.members(inputs, scores), std::back_inserter(members));
      }
      return members;
    };
  }
  return joined;
}

Family Multiply(Family left, Family right) {
  std::string name = internal::Cat(left.name, "*", right.name);
  if (!right.members) std::swap(left, right);
  return {std::move(name),
          [inner = std::move(left),
           outer = std::move(right)](const Inputs& inputs) -> absl::StatusOr<Search> {
            ProductSearch search{&inputs, {}, {}, outer.members};
            REGULA_ASSIGN_OR_RETURN(search.inner, Prepare(inner, inputs));
            REGULA_ASSIGN_OR_RETURN(search.outer, Prepare(outer, inputs));
            return search;
          }};
}

}  // namespace regula::fn
