#include <string>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/rational.h>
#include <regula/graph/io/read.h>
#include <regula/graph/testers/internal/check_property.h>
#include <regula/graph/testers/property.h>

namespace regula {
namespace {

using internal::Invalid;

absl::StatusOr<Rational> PropertyNumber(std::string_view argument, std::string_view example) {
  absl::StatusOr<Rational> number = Rational::Parse(argument);
  if (number.ok()) return number;
  return Invalid("this property needs a number, as in ", example, "; found ",
                 internal::Quoted(argument));
}

}  // namespace

absl::StatusOr<Property> internal::PropertyNamed(std::string_view text) {
  if (text == "bipartite") return properties::Bipartite{};
  if (text == "triangle-free") return properties::TriangleFree{};
  if (text == "cluster") return properties::Cluster{};
  if (text == "quasirandom") return properties::Quasirandom{};

  const std::string_view name = text.substr(0, text.find(':'));
  const std::string_view argument = name == text ? "" : text.substr(name.size() + 1);
  if (name == "colorable" || name == "colourable") {
    REGULA_ASSIGN_OR_RETURN(const Rational colors, PropertyNumber(argument, "colorable:3"));
    if (colors.Floor() != colors.Ceil() || !colors.Floor().fits_sint_p()) {
      return Invalid("colorable:K needs a whole number from 1 to ", internal::kMostColors, ", not ",
                     internal::Quoted(argument));
    }
    return properties::Colorable{static_cast<int>(colors.Floor().get_si())};
  }
  if (name == "max-cut") {
    REGULA_ASSIGN_OR_RETURN(const Rational share, PropertyNumber(argument, "max-cut:0.2"));
    return properties::MaxCut{share.ToDouble()};
  }
  if (name == "clique") {
    REGULA_ASSIGN_OR_RETURN(const Rational share, PropertyNumber(argument, "clique:0.5"));
    return properties::Clique{share.ToDouble()};
  }
  if (name == "free-of") {
    if (argument.empty()) return Invalid("free-of needs a graph file, as in free-of:square.txt");
    REGULA_ASSIGN_OR_RETURN(NamedGraph pattern, ReadGraph(std::string(argument)));
    return properties::FreeOf{std::move(pattern.graph)};
  }
  return Invalid("unknown property ", internal::Quoted(text),
                 "; the known ones are bipartite, colorable:K, triangle-free, free-of:FILE, "
                 "cluster, quasirandom, max-cut:D and clique:R");
}

absl::StatusOr<Property> ParseProperty(std::string_view name) {
  REGULA_ASSIGN_OR_RETURN(Property property, internal::PropertyNamed(name));
  REGULA_RETURN_IF_ERROR(internal::CheckProperty(property));
  return property;
}

}  // namespace regula
