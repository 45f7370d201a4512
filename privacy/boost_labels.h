// A private release of a Boost graph whose public groups are in a property map.
//
//   const absl::StatusOr<Release<Template>> release =
//       ReleaseTemplate(graph, get(&Person::team, graph), {.epsilon = 1, .delta = 1e-6});
//
// The graph's vertices and their labels are taken to be public. Neither may depend on the edges,
// as the parts of a fit do, or the vertices of a graph that was built from an edge list alone.
#pragma once

#include <concepts>
#include <locale>
#include <sstream>
#include <string>
#include <type_traits>

#include <regula/graph/boost_graph.h>
#include <regula/privacy/release_template.h>

namespace regula {
namespace internal {

template <typename T>
concept Streamable = requires(std::ostream& stream, const T& value) {
  stream << value;
};

template <typename T>
std::string LabelText(const T& label) {
  if constexpr (std::convertible_to<T, std::string>) {
    return label;
  } else if constexpr ((std::integral<T> && !std::same_as<T, char>) || !Streamable<T>) {
    return std::to_string(AsNumber(label));
  } else {
    std::ostringstream text;
    text.imbue(std::locale::classic());
    text << label;
    return text.str();
  }
}

}  // namespace internal

// A property map from each vertex to a string, an integer, an enumerator, or whatever else has an
// operator<<. Floating point is left out, since two values can print alike.
template <typename Map>
concept LabelMap = internal::MapOfCategory<Map, boost::readable_property_map_tag> &&
                   !std::floating_point<internal::MapValue<Map>> &&
                   (internal::MapOfIntegers<Map> || internal::Streamable<internal::MapValue<Map>>);

// As ReleaseTemplate, with `labels` filled from the map.
template <BoostGraph G, LabelMap Map>
absl::StatusOr<Release<Template>> ReleaseTemplate(const G& graph, Map label_map,
                                                  ReleaseOptions options) {
  if (!options.labels.empty()) {
    return absl::InvalidArgumentError(
        "labels are given twice, in the property map and in the options; leave `labels` empty");
  }
  for (const auto& v : boost::make_iterator_range(vertices(graph))) {
    options.labels.push_back(internal::LabelText(internal::GetValue(label_map, v)));
  }
  return ReleaseTemplate(graph, options);
}

}  // namespace regula
