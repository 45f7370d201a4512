// Why RowsToTest rows are enough. Each part's share of ones has variance at most its mean over m,
// so by Cauchy-Schwarz the expected L1 error of the profile is at most sqrt(k / m). One row moves
// that error by at most 2 / m, so by McDiarmid's inequality it exceeds its mean by
// sqrt(2 ln(1 / failure) / m) with probability at most `failure`. The sum is proximity / 2.

#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/strings/ascii.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/functions/testing/internal/binary_inputs.h>
#include <regula/functions/testing/internal/checks.h>
#include <regula/functions/testing/internal/draw_rows.h>
#include <regula/functions/testing/symmetric_property.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;
using ::regula::internal::Quoted;

// The distance to being constant on every part. Unlike a comparison with the parts' known masses,
// it is 0 on every sample of such a function. It falls short of the true distance by no more than
// the shortfalls of the 2k counts, whose expected sum is sqrt(2k / m) / 2, so the same m serves.
Rational MinorityShare(const Profile& profile) {
  int64_t minority = 0;
  for (size_t j = 0; j < profile.ones.size(); ++j) {
    minority += std::min(profile.ones[j], profile.rows[j] - profile.ones[j]);
  }
  return Rational(minority) / profile.total;
}

size_t OnlyPart(const Inputs& /*inputs*/, size_t /*row*/) { return 0; }

absl::StatusOr<SymmetricProperty> JuntaProperty(std::string_view list,
                                                std::span<const Column> columns) {
  std::vector<std::string> names =
      absl::StrSplit(regula::internal::ToAbsl(list), ',', absl::SkipWhitespace());
  for (std::string& name : names) absl::StripAsciiWhitespace(&name);
  if (names.empty() || names.size() > internal::kMaxPartBits) {
    return Invalid("a junta lists from 1 to ", internal::kMaxPartBits,
                   " inputs, as in junta:x0,x3, but this one lists ", names.size());
  }
  REGULA_ASSIGN_OR_RETURN(const auto read, internal::FindBinaryInputs(columns, names));
  return SymmetricProperty{
      "junta:" + absl::StrJoin(read.names, ","), size_t{1} << names.size(), read.width(),
      [read](const Inputs& inputs, size_t row) { return read.Value(inputs, row); }, MinorityShare};
}

}  // namespace

absl::StatusOr<SymmetricProperty> PropertyNamed(std::string_view name,
                                                std::span<const Column> columns) {
  if (name == "constant") return SymmetricProperty{"constant", 1, 0, OnlyPart, MinorityShare};
  if (name == "balanced") {
    REGULA_ASSIGN_OR_RETURN(auto balanced, PropertyOfProfiles(OnlyPart, {{Rational(1, 2)}}));
    balanced.name = name;
    return balanced;
  }
  if (name == "symmetric") {
    REGULA_ASSIGN_OR_RETURN(const auto read, internal::AllBinaryInputs(columns));
    return SymmetricProperty{
        "symmetric", read.bits.size() + 1, read.width(),
        [read](const Inputs& inputs, size_t row) { return read.Count(inputs, row); },
        MinorityShare};
  }
  if (name == "junta") return JuntaProperty("", columns);
  if (name.starts_with("junta:")) return JuntaProperty(name.substr(name.find(':') + 1), columns);
  return Invalid("there is no property ", Quoted(name),
                 "; use constant, balanced, symmetric, junta:VARS or a .json file of profiles");
}

absl::StatusOr<SymmetricProperty> PropertyOfProfiles(
    std::function<size_t(const Inputs&, size_t row)> part_of,
    std::vector<std::vector<Rational>> profiles) {
  if (profiles.empty()) return Invalid("a property needs at least one allowed profile");
  const size_t parts = profiles[0].size();
  for (const std::vector<Rational>& profile : profiles) {
    REGULA_RETURN_IF_ERROR(internal::CheckUnitValues(profile, "a profile"));
    if (profile.size() != parts) {
      return Invalid("one profile has ", parts, " parts and another has ", profile.size());
    }
  }
  auto distance = [allowed = std::move(profiles)](const Profile& seen) {
    std::optional<Rational> nearest;
    for (const std::vector<Rational>& profile : allowed) {
      Rational sum = 0;
      for (size_t j = 0; j < profile.size(); ++j) {
        sum += (profile[j] * seen.total - seen.ones[j]).Abs();
      }
      if (!nearest || sum < *nearest) nearest = std::move(sum);
    }
    return *nearest / seen.total;
  };
  return SymmetricProperty{"profiles", parts, 0, std::move(part_of), std::move(distance)};
}

absl::StatusOr<int64_t> RowsToTest(size_t parts, const Rational& proximity, double failure) {
  constexpr size_t kMaxParts = size_t{1} << internal::kMaxPartBits;
  REGULA_RETURN_IF_ERROR(
      internal::CheckOpenUnit(proximity, regula::internal::Option("proximity", "--proximity")));
  REGULA_RETURN_IF_ERROR(
      internal::CheckOpenUnit(failure, regula::internal::Option("failure", "--failure")));
  if (parts < 1 || parts > kMaxParts) {
    return Invalid("a property has from 1 to ", Commas(kMaxParts), " parts, not ", Commas(parts));
  }
  const double spread = std::sqrt(parts) + std::sqrt(-2 * std::log(failure));
  return internal::WholeRows(std::pow(2 * spread / proximity.ToDouble(), 2));
}

absl::StatusOr<PropertyVerdict> TestProperty(const Domain& domain,
                                             const SymmetricProperty& property,
                                             const PropertyTestOptions& options) {
  REGULA_ASSIGN_OR_RETURN(const int64_t needed,
                          RowsToTest(property.parts, options.proximity, options.failure));
  if (!property.part_of || !property.distance) {
    return Invalid("a property needs both a partition and a distance");
  }
  if (domain.inputs.width() < property.width) {
    return Invalid("the property reads ", property.width, " bits, but the rows have only ",
                   domain.inputs.width());
  }
  const auto available = static_cast<int64_t>(domain.rows());
  if (!domain.complete && available < needed) {
    // Rows go as 1 / proximity^2.
    const double reach = options.proximity.ToDouble() * std::sqrt(1.0 * needed / available);
    const double rounded = std::ceil(reach * 1000) / 1000;
    return Invalid(Commas(available), " rows are too few to test ", Quoted(property.name),
                   " at proximity ", options.proximity, "; it needs ", Commas(needed), " rows",
                   rounded < 1 ? absl::StrCat(", or a proximity of ", rounded) : "");
  }

  RandomStream random = RandomStream::From(options.seed);
  REGULA_ASSIGN_OR_RETURN(const auto rows, internal::DrawLabelledRows(domain, needed, random));
  const std::vector<int64_t> zeros(property.parts);
  Profile profile{std::ssize(rows), zeros, zeros};
  for (const uint32_t row : rows) {
    const size_t part = property.part_of(domain.inputs, row);
    if (part >= property.parts) {
      return Invalid("row ", Commas(row + 1), " is put in part ", part, ", but the parts are 0 to ",
                     property.parts - 1);
    }
    ++profile.rows[part];
    if (domain.target[row] == 1) ++profile.ones[part];
  }
  const Rational distance = property.distance(profile);
  if (distance < 0) return Invalid("the property gave a distance of ", distance);
  return PropertyVerdict{.accept = 2 * distance <= options.proximity,
                         .queries = profile.total,
                         .distance = distance,
                         .exact = domain.complete && profile.total == available};
}

}  // namespace regula::fn
