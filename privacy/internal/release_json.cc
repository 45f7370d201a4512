#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/template_json.h>
#include <regula/privacy/internal/release_json.h>

namespace regula {
namespace internal {

Json PrivacyToJson(const PrivacyCost& cost) {
  Json privacy = {{"epsilon", RationalToJson(cost.epsilon)},
                  {"delta", RationalToJson(cost.delta)},
                  {"method", cost.method},
                  {"private", !cost.seeded}};
  if (cost.seeded) privacy["note"] = "not private: the noise came from a seed";
  return privacy;
}

Json ReleaseToJson(const Release<Template>& release) {
  Json document = TemplateToJson(release.value);
  document["privacy"] = PrivacyToJson(release.privacy);
  return document;
}

std::optional<PrivacyCost> StatedPrivacy(const Json& document) {
  const auto privacy = document.find("privacy");
  if (privacy == document.end() || !privacy->is_object()) return std::nullopt;
  const absl::StatusOr<Rational> epsilon = RationalFromJson(privacy->value("epsilon", Json()));
  const absl::StatusOr<Rational> delta = RationalFromJson(privacy->value("delta", Json(0)));
  const Json method = privacy->value("method", Json(""));
  if (!epsilon.ok() || !delta.ok() || !method.is_string()) return std::nullopt;
  return PrivacyCost{.epsilon = *epsilon,
                     .delta = *delta,
                     .method = method.get<std::string>(),
                     .seeded = privacy->value("private", Json(true)) != true};
}

std::string Describe(const PrivacyCost& cost) {
  std::string price = Cat("epsilon ", cost.epsilon);
  if (cost.delta != 0) price += Cat(", delta ", RationalToJson(cost.delta).dump());
  if (!cost.method.empty()) price += Cat(" (", Printable(cost.method), ")");
  return Cat(cost.seeded ? "NOT PRIVATE: a seeded run at " : "node-private at ", price);
}

}  // namespace internal

std::string ToJson(const Release<Template>& release) {
  return internal::DumpJson(internal::ReleaseToJson(release));
}

}  // namespace regula
