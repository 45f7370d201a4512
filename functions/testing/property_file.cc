#include <algorithm>
#include <bit>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/json.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/testing/internal/binary_inputs.h>
#include <regula/functions/testing/symmetric_property.h>

namespace regula::fn {
namespace {

using ::regula::internal::Commas;
using ::regula::internal::Invalid;
using ::regula::internal::Json;
using ::regula::internal::Quoted;

// A row's key is the number that its inputs spell, or how many of them are set.
struct KeyedPartition {
  internal::BinaryInputs inputs;
  bool by_count = false;
  std::vector<size_t> part_of_key;

  size_t operator()(const Inputs& rows, size_t row) const {
    return part_of_key[by_count ? inputs.Count(rows, row) : inputs.Value(rows, row)];
  }
};

absl::Status CheckPropertyHeader(const Json& file) {
  if (!file.is_object()) return Invalid("expected a JSON object with \"profiles\"");
  for (const auto& item : file.items()) {
    constexpr std::array kKeys = {"format", "version", "inputs", "by", "parts", "profiles"};
    if (std::ranges::find(kKeys, item.key()) != kKeys.end()) continue;
    return Invalid("unknown key ", Quoted(item.key()), "; use inputs, by, parts and profiles");
  }
  if (file.contains("format") && file["format"] != "regula.property") {
    return Invalid("\"format\" must be \"regula.property\"");
  }
  if (!file.contains("version")) return absl::OkStatus();
  if (file["version"].is_number() && file["version"] != 1) {
    return Invalid("this version of regula reads only version 1 of the format");
  }
  return regula::internal::CheckVersion(file["version"], 1);
}

absl::StatusOr<internal::BinaryInputs> ListedInputs(const Json& file,
                                                    std::span<const Column> columns) {
  if (!file.contains("inputs")) return internal::AllBinaryInputs(columns);
  if (!file["inputs"].is_array()) return Invalid("\"inputs\" must be a list of column names");
  std::vector<std::string> names;
  for (const Json& name : file["inputs"]) {
    names.push_back(name.is_string() ? name.get<std::string>() : name.dump());
  }
  return internal::FindBinaryInputs(columns, names);
}

absl::StatusOr<KeyedPartition> ParseKeyedPartition(const Json& file,
                                                   std::span<const Column> columns) {
  KeyedPartition partition;
  REGULA_ASSIGN_OR_RETURN(partition.inputs, ListedInputs(file, columns));
  const Json by = file.contains("by") ? file["by"] : Json("value");
  if (by != "value" && by != "count") return Invalid("\"by\" must be \"value\" or \"count\"");
  partition.by_count = by == "count";
  const size_t bits = partition.inputs.bits.size();
  if (!partition.by_count && bits > internal::kMaxPartBits) {
    return Invalid("a partition by value reads at most ", internal::kMaxPartBits, " inputs, not ",
                   bits, "; list them in \"inputs\"");
  }
  const size_t keys = partition.by_count ? bits + 1 : size_t{1} << bits;
  const bool listed = file.contains("parts");
  if (listed && (!file["parts"].is_array() || file["parts"].size() != keys)) {
    return Invalid("\"parts\" must list a part for each of the ", Commas(keys),
                   partition.by_count ? " counts" : " values", " of ", bits, " inputs");
  }
  for (size_t key = 0; key < keys; ++key) {
    const auto part = listed ? regula::internal::CountFromJson(file["parts"][key]) : key;
    if (!part.ok() || *part >= keys) {
      return Invalid("entry ", key, " of \"parts\" must be a whole number below ", Commas(keys));
    }
    partition.part_of_key.push_back(*part);
  }
  return partition;
}

std::vector<Rational> PartMasses(const KeyedPartition& partition) {
  const size_t bits = partition.inputs.bits.size();
  std::vector<Rational> masses(std::ranges::max(partition.part_of_key) + 1);
  Rational mass(1, mpz_class(1) << bits);
  for (size_t key = 0; key < partition.part_of_key.size(); ++key) {
    masses[partition.part_of_key[key]] += mass;
    if (partition.by_count) mass *= Rational(bits - key) / (key + 1);
  }
  return masses;
}

// How many points there are, taking every combination of the columns' values.
mpz_class PointsOfColumns(std::span<const Column> columns) {
  mpz_class points = 1;
  for (const Column& column : columns) {
    points *= column.width() + (column.kind == Column::Kind::kCategory ? 0 : 1);
  }
  return points;
}

absl::StatusOr<std::vector<Rational>> ParseProfile(const Json& entries,
                                                   std::span<const Rational> masses,
                                                   const Rational& points) {
  if (!entries.is_array() || entries.size() != masses.size()) {
    return Invalid("expected a list with one number for each of the ", masses.size(), " parts");
  }
  std::vector<Rational> profile;
  for (size_t j = 0; j < masses.size(); ++j) {
    REGULA_ASSIGN_OR_RETURN(const Rational share, regula::internal::RationalFromJson(entries[j]));
    if (share < 0 || share > masses[j]) {
      return Invalid("part ", j, " holds ", masses[j], " of the points, so its entry cannot be ",
                     share, "; entries are shares of all points, not of the part");
    }
    if (const Rational count = share * points; count.mpq().get_den() != 1) {
      return Invalid("no function has the share ", share, " in part ", j,
                     ", which is not a whole number of points; the nearest below is ",
                     Rational(count.Floor(), 1) / points);
    }
    profile.push_back(share);
  }
  return profile;
}

absl::StatusOr<SymmetricProperty> PropertyFromJson(const Json& file,
                                                   std::span<const Column> columns) {
  REGULA_RETURN_IF_ERROR(CheckPropertyHeader(file));
  REGULA_ASSIGN_OR_RETURN(const KeyedPartition partition, ParseKeyedPartition(file, columns));
  if (!file.contains("profiles") || !file["profiles"].is_array()) {
    return Invalid("\"profiles\" must be a list of the allowed profiles");
  }
  const std::vector<Rational> masses = PartMasses(partition);
  const Rational points(PointsOfColumns(columns), 1);
  std::vector<std::vector<Rational>> profiles;
  for (const Json& entries : file["profiles"]) {
    auto profile = ParseProfile(entries, masses, points);
    REGULA_RETURN_IF_ERROR(
        regula::internal::At(absl::StrCat("profile ", profiles.size() + 1), profile.status()));
    profiles.push_back(*std::move(profile));
  }
  REGULA_ASSIGN_OR_RETURN(auto property, PropertyOfProfiles(partition, std::move(profiles)));
  property.width = partition.inputs.width();
  return property;
}

}  // namespace

absl::StatusOr<SymmetricProperty> ReadProperty(const std::string& path,
                                               std::span<const Column> columns) {
  REGULA_ASSIGN_OR_RETURN(const std::string text, regula::internal::ReadText(path));
  REGULA_ASSIGN_OR_RETURN(const Json file, regula::internal::ParseJson(text, path));
  absl::StatusOr<SymmetricProperty> property = PropertyFromJson(file, columns);
  if (!property.ok()) return regula::internal::At(path, property.status());
  property->name = path;
  return property;
}

}  // namespace regula::fn
