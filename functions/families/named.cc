#include <array>
#include <optional>
#include <string_view>

#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <regula/functions/families.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {
namespace {

struct FamilyEntry {
  std::string_view name;
  std::string_view plural;
  bool sized;
  Family (*make)(std::optional<int> size);
};

constexpr auto kFamilyEntries = std::to_array<FamilyEntry>({
    {"parity", "parities", true, [](std::optional<int> size) { return Parities(size); }},
    {"junta", "juntas", true, [](std::optional<int> size) { return Juntas(size.value_or(3)); }},
    {"conjunction", "conjunctions", true,
     [](std::optional<int> size) { return Conjunctions(size.value_or(2)); }},
    {"tree", "trees", true, [](std::optional<int> size) { return Trees(size.value_or(4)); }},
    {"circuit", "circuits", true,
     [](std::optional<int> size) { return Circuits(size.value_or(4)); }},
    {"level", "levels", true, [](std::optional<int> size) { return LevelSets(size.value_or(10)); }},
    {"threshold", "thresholds", false, [](std::optional<int>) { return Thresholds(); }},
    {"symmetric", "symmetric", false, [](std::optional<int>) { return SymmetricFunctions(); }},
    {"count", "counts", false, [](std::optional<int>) { return Counts(); }},
    {"arithmetic", "arithmetic", false, [](std::optional<int>) { return Arithmetic(); }},
    {"coordinate", "coordinates", false, [](std::optional<int>) { return Coordinates(); }},
});

absl::StatusOr<Family> FactorNamed(const std::string& text) {
  const size_t colon = text.find(':');
  const std::string name = absl::AsciiStrToLower(absl::StripAsciiWhitespace(text.substr(0, colon)));
  std::string known;
  for (const FamilyEntry& entry : kFamilyEntries) {
    known += internal::Cat(known.empty() ? "" : ", ", entry.name, entry.sized ? "[:N]" : "");
    if (name != entry.name && name != entry.plural) continue;
    if (colon == std::string::npos) return entry.make(std::nullopt);
    int size = 0;
    if (entry.sized && absl::SimpleAtoi(text.substr(colon + 1), &size) && size >= 0) {
      return entry.make(size);
    }
    return internal::Invalid("cannot read the family ", internal::Quoted(text), "; write ",
                             entry.name,
                             entry.sized ? " alone, or with a size such as :3" : " alone");
  }
  return internal::Invalid("there is no family ", internal::Quoted(text), "; choose from ", known);
}

}  // namespace

absl::StatusOr<Family> FamilyNamed(const std::string& name) {
  const std::vector<std::string> factors = absl::StrSplit(name, '*');
  if (factors.size() > 4) return internal::Invalid("a product may have at most 4 families");
  REGULA_ASSIGN_OR_RETURN(Family product, FactorNamed(factors.front()));
  for (size_t i = 1; i < factors.size(); ++i) {
    REGULA_ASSIGN_OR_RETURN(Family factor, FactorNamed(factors[i]));
    product = Multiply(std::move(product), std::move(factor));
  }
  return product;
}

}  // namespace regula::fn
