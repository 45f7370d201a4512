#include <algorithm>
#include <numeric>

#include <regula/functions/families.h>
#include <regula/functions/families/internal/crosstab.h>
#include <regula/functions/families/internal/parity_search.h>
#include <regula/functions/fitting/internal/structure.h>

namespace regula::fn::internal {
namespace {

class BinaryParities : public ParitySearch {
 public:
  explicit BinaryParities(const Inputs& inputs)
      : ParitySearch(BinaryInputs(inputs), inputs.width(), /*budget=*/5e6) {}
};

std::vector<uint32_t> EvenSample(size_t rows, size_t count) {
  std::vector<uint32_t> sample;
  FastRandom random(rows);
  for (uint32_t row = 0; row < rows; ++row) {
    if (rows <= count || random.Below(rows) < count) sample.push_back(row);
  }
  return sample;
}

std::vector<double> Gather(Doubles values, const std::vector<uint32_t>& rows) {
  std::vector<double> chosen(rows.size());
  std::ranges::transform(rows, chosen.begin(), [values](uint32_t row) { return values[row]; });
  return chosen;
}

// As many rows as crossing every pair of columns can afford.
size_t AffordableRows(const Inputs& inputs) {
  const double rows = kSearchBudget / (Binomial(inputs.columns().size(), 2) + 1);
  return static_cast<size_t>(std::clamp(rows, 8192.0, 131072.0));
}

}  // namespace

StructureSearch::StructureSearch(const Inputs& inputs, Doubles masses)
    : rows_(EvenSample(inputs.rows(), AffordableRows(inputs))),
      sample_(inputs.Select(rows_)),
      evaluator_(sample_),
      masses_(Gather(masses, rows_)),
      mass_(masses_),
      parities_{{FamilyOf<BinaryParities>("parity")}, {FamilyOf<ColumnParitySearch>("parity")}} {
  constexpr ptrdiff_t kMostToClimb = 64;
  const ptrdiff_t binary = std::ranges::count_if(inputs.columns(), IsBinary);
  if (binary < 3) return;
  others_ = {{SymmetricFunctions()}, {Arithmetic()}, {Thresholds()}};
  if (binary <= kMostToClimb) others_.push_back({Counts()});
}

absl::StatusOr<Finding> StructureSearch::operator()(const Residual& residual, bool thorough) {
  // Centred, or else the constant would be every family's best member.
  std::vector<double> centred = Gather(residual.values, rows_);
  const Summer summer(centred);
  if (!(mass_.total() > 0)) return Finding();
  AddScaled(centred, masses_, -summer.total() / mass_.total());
  double energy = 0;
  for (size_t i = 0; i < centred.size(); ++i) {
    if (masses_[i] > 0) energy += centred[i] * centred[i] / masses_[i];
  }

  Stump best;
  for (std::vector<Source>* sources : {&parities_, &others_}) {
    for (Source& source : *sources) {
      if (best.explained >= energy * (1 - 1e-9) || (sources == &others_ && !thorough)) break;
      if (!source.search) {
        REGULA_ASSIGN_OR_RETURN(source.search, Prepare(source.family, sample_));
      }
      const Finding found = source.search({centred});
      if (found.distinguisher.branch() == nullptr) continue;
      Stump stump = MakeStump(found.distinguisher.branch()->test, summer);
      if (stump.explained > best.explained) best = std::move(stump);
    }
  }
  return Finding{best.distinguisher};
}

StructureSearch::Stump StructureSearch::MakeStump(const Predicate& test, const Summer& residual) {
  const Bits rows = evaluator_.Test(test);
  const double mass = mass_.Over(rows);
  const double rest = mass_.total() - mass;
  if (std::min(mass, rest) <= mass_.total() * 1e-9) return {};
  const double sum = residual.Over(rows);
  const double yes = sum / mass;
  const double no = (residual.total() - sum) / rest;
  const double scale = std::max(std::abs(yes), std::abs(no));
  if (scale == 0) return {};
  return {{test, Distinguisher(yes / scale), Distinguisher(no / scale)},
          (yes - no) * (yes - no) * mass * rest / mass_.total()};
}

}  // namespace regula::fn::internal
