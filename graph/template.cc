#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/template.h>

namespace regula {
namespace {

using internal::Invalid;

// Checks that `table` is k x k and symmetric, and that each cell passes `in_range`, which `range`
// puts in words.
template <typename Cell, typename InRange>
absl::Status ValidateTable(const std::vector<std::vector<Cell>>& table, size_t k,
                           std::string_view name, std::string_view range, InRange in_range) {
  if (table.size() != k) return Invalid(name, " has ", table.size(), " rows for ", k, " parts");
  for (size_t i = 0; i < k; ++i) {
    if (table[i].size() != k) {
      return Invalid(name, "[", i, "] has ", table[i].size(), " entries, but there are ", k,
                     " rows: the table must be square");
    }
    for (size_t j = 0; j < k; ++j) {
      const Cell& cell = table[i][j];
      if (!in_range(cell)) {
        return Invalid(name, "[", i, "][", j, "] must ", range, ", and is ", cell);
      }
      if (j < i && cell != table[j][i]) {
        return Invalid(name, "[", i, "][", j, "] is ", cell, " but ", name, "[", j, "][", i,
                       "] is ", table[j][i], ": the table must be symmetric");
      }
    }
  }
  return absl::OkStatus();
}

absl::Status ValidateDensities(const std::vector<std::vector<Rational>>& table, size_t k,
                               std::string_view name) {
  // A comparison with a Rational would allocate, for each of up to 16 million cells.
  return ValidateTable(table, k, name, "lie in [0, 1]", [](const Rational& cell) {
    return cell.defined() && sgn(cell.mpq()) >= 0 && cell.mpq().get_num() <= cell.mpq().get_den();
  });
}

absl::Status ValidateDensity(const Template& shape) {
  const size_t k = shape.density.size();
  if (k == 0 || k > Template::kMaxParts) {
    return Invalid("a template must have 1 to ", internal::Commas(Template::kMaxParts),
                   " parts, and this has ", k);
  }
  return ValidateDensities(shape.density, k, "density");
}

absl::Status ValidateParts(const Template& shape) {
  const size_t k = shape.density.size();
  if (!shape.names.empty() && shape.names.size() != k) {
    return Invalid("there are ", shape.names.size(), " names for ", k, " parts");
  }
  if (shape.sizes.empty()) return absl::OkStatus();
  if (shape.sizes.size() != k) {
    return Invalid("there are ", shape.sizes.size(), " sizes for ", k, " parts");
  }
  const mpz_class total = std::accumulate(shape.sizes.begin(), shape.sizes.end(), mpz_class());
  if (total == 0 || !total.fits_ulong_p()) {
    return Invalid("the sizes must add up to between 1 and 2^64 - 1, not ", total.get_str());
  }
  if (shape.vertices && total != *shape.vertices) {
    return Invalid("the sizes add up to ", total.get_str(), ", but there are ", *shape.vertices,
                   " vertices");
  }
  return absl::OkStatus();
}

absl::Status ValidateRegularity(const Template& shape) {
  if (!shape.gamma) {
    return shape.irregular.empty() ? absl::OkStatus()
                                   : Invalid("irregular pairs are listed, but there is no gamma");
  }
  if (*shape.gamma <= 0 || *shape.gamma > 1) {
    return Invalid("gamma must lie in (0, 1], and is ", *shape.gamma);
  }
  const int k = shape.parts();
  std::set<std::pair<int, int>> seen;
  for (const auto& [i, j] : shape.irregular) {
    if (i == j || std::min(i, j) < 0 || std::max(i, j) >= k) {
      return Invalid("the irregular pair [", i, ", ", j, "] must be two different parts from 0 to ",
                     k - 1);
    }
    if (!seen.insert(std::minmax(i, j)).second) {
      return Invalid("the irregular pair [", i, ", ", j, "] is listed twice");
    }
  }
  const mpz_class allowed = (*shape.gamma * k * k / 2).Floor();
  if (allowed < seen.size()) {
    return Invalid("too many irregular pairs: ", seen.size(), " are listed, and gamma ",
                   *shape.gamma, " with ", k, " parts allows ", allowed.get_str());
  }
  return absl::OkStatus();
}

absl::Status ValidateInterval(const CellIntervals& interval, size_t k) {
  if (interval.level <= 0 || interval.level >= 1) {
    return Invalid("interval.level must lie in (0, 1), and is ", interval.level);
  }
  REGULA_RETURN_IF_ERROR(ValidateDensities(interval.lower, k, "interval.lower"));
  REGULA_RETURN_IF_ERROR(ValidateDensities(interval.upper, k, "interval.upper"));
  for (size_t i = 0; i < k; ++i) {
    for (size_t j = 0; j <= i; ++j) {
      if (interval.lower[i][j] > interval.upper[i][j]) {
        return Invalid("interval.lower[", i, "][", j, "] is ", interval.lower[i][j],
                       ", above the upper end of ", interval.upper[i][j]);
      }
    }
  }
  return absl::OkStatus();
}

absl::Status ValidateNoise(const CellNoise& noise, size_t k) {
  if (noise.size && *noise.size < 0) {
    return Invalid("noise.size must be 0 or more, and is ", *noise.size);
  }
  if (noise.cells.empty()) return absl::OkStatus();
  return ValidateTable(noise.cells, k, "noise.cells", "be 0 or more",
                       [](const Rational& cell) { return cell >= 0; });
}

bool IsFiniteAmount(double value) { return std::isfinite(value) && value >= 0; }

absl::Status ValidateModelClass(const GraphModel::Class& members, const Template& shape) {
  if (members.part < 0 || members.part >= shape.parts()) {
    return Invalid("the part must be from 0 to ", shape.parts() - 1, ", and is ", members.part);
  }
  if (const int blocks = shape.model->blocks(); members.block < 0 || members.block >= blocks) {
    return Invalid("the block must be from 0 to ", blocks - 1, ", and is ", members.block);
  }
  if (!IsFiniteAmount(members.degree)) {
    return Invalid("the degree must be 0 or more, and is ", members.degree);
  }
  return absl::OkStatus();
}

absl::Status ValidateModel(const Template& shape) {
  const GraphModel& model = *shape.model;
  if (model.edges.empty() || model.edges.size() > Template::kMaxParts) {
    return Invalid("model.edges must have 1 to ", internal::Commas(Template::kMaxParts),
                   " rows, and has ", model.edges.size());
  }
  REGULA_RETURN_IF_ERROR(ValidateTable(model.edges, model.edges.size(), "model.edges",
                                       "be 0 or more", IsFiniteAmount));
  std::set<std::string_view> names;
  for (const auto& [name, value] : model.parameters) {
    if (!std::isfinite(value) || !names.insert(name).second) {
      return Invalid("model.parameters must give ", internal::Quoted(name), " one finite value");
    }
  }
  if (!shape.vertices && shape.sizes.empty()) {
    return Invalid("a template with a model must give its vertices or its sizes");
  }
  std::vector<mpz_class> held(shape.density.size());
  for (size_t c = 0; c < model.classes.size(); ++c) {
    REGULA_RETURN_IF_ERROR(internal::At(internal::Cat("model.classes[", c, "]"),
                                        ValidateModelClass(model.classes[c], shape)));
    held[model.classes[c].part] += model.classes[c].vertices;
  }
  const std::vector<uint64_t> sizes =
      shape.sizes.empty() ? PartSizes(shape, *shape.vertices) : shape.sizes;
  for (size_t part = 0; part < sizes.size(); ++part) {
    if (held[part] != sizes[part]) {
      return Invalid("model.classes hold ", held[part].get_str(), " vertices of part ", part,
                     ", which has ", sizes[part]);
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::Status Validate(const Template& shape) {
  REGULA_RETURN_IF_ERROR(ValidateDensity(shape));
  REGULA_RETURN_IF_ERROR(ValidateParts(shape));
  REGULA_RETURN_IF_ERROR(ValidateRegularity(shape));
  const size_t k = shape.density.size();
  if (shape.interval) REGULA_RETURN_IF_ERROR(ValidateInterval(*shape.interval, k));
  if (shape.noise) REGULA_RETURN_IF_ERROR(ValidateNoise(*shape.noise, k));
  return shape.model ? ValidateModel(shape) : absl::OkStatus();
}

std::vector<uint64_t> PartSizes(const Template& shape, uint64_t vertices) {
  std::vector<uint64_t> weights = shape.sizes;
  if (weights.empty()) weights.assign(shape.density.size(), 1);
  const uint64_t total = std::accumulate(weights.begin(), weights.end(), uint64_t{0});
  if (total == 0) return weights;

  // Round every share down, and give the vertices left over to the largest remainders.
  std::vector<uint64_t> sizes;
  std::vector<uint64_t> remainders;
  uint64_t left = vertices;
  for (const uint64_t weight : weights) {
    const __uint128_t scaled = static_cast<__uint128_t>(weight) * vertices;
    sizes.push_back(static_cast<uint64_t>(scaled / total));
    remainders.push_back(static_cast<uint64_t>(scaled % total));
    left -= sizes.back();
  }
  std::vector<size_t> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order,
                           [&](size_t a, size_t b) { return remainders[a] > remainders[b]; });
  for (uint64_t i = 0; i < left; ++i) ++sizes[order[i]];
  return sizes;
}

}  // namespace regula
