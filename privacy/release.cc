#include <array>
#include <utility>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/graph/internal/template_json.h>
#include <regula/privacy/internal/release_json.h>

namespace regula {
namespace {

using internal::Cat;
using internal::Json;

struct ProvenanceWords {
  const char* name;
  const char* subject;
  const char* caveat;
};

// In the order of Provenance.
constexpr std::array<ProvenanceWords, 4> kProvenanceWords = {{
    {"given", "", ""},
    {"declared", "",
     "the file's own list of vertices was taken as the public vertex set; if it lists only the "
     "vertices that have edges, this is not private"},
    {"guessed", "a file read by a guess,",
     "not private: the file was read by a guess that one vertex's rows could have changed"},
    {"from_edges", "vertices taken from the edges,",
     "not private: the vertex set came from the edges"},
}};

const ProvenanceWords& WordsFor(Provenance provenance) {
  return kProvenanceWords[static_cast<size_t>(provenance)];
}

Json PrivacyToJson(const PrivacyCost& cost) {
  Json privacy = {{"epsilon", internal::RationalToJson(cost.epsilon)},
                  {"delta", internal::RationalToJson(cost.delta)},
                  {"method", cost.method},
                  {"private", cost.is_private()}};
  if (const std::string note = Caveat(cost); !note.empty()) privacy["note"] = note;
  if (cost.provenance != Provenance::kGiven) {
    privacy["provenance"] = WordsFor(cost.provenance).name;
    privacy["seeded"] = cost.seeded;
  }
  return privacy;
}

absl::StatusOr<StoredRelease> ReleaseFromJson(const Json& document, std::string_view name) {
  absl::StatusOr<Template> shape = internal::TemplateFromJson(document);
  REGULA_RETURN_IF_ERROR(internal::At(name, shape.status()));
  return StoredRelease{*std::move(shape), internal::StatedPrivacy(document)};
}

}  // namespace

const char* internal::ProvenanceName(Provenance provenance) { return WordsFor(provenance).name; }

Provenance internal::ProvenanceNamed(const Json& name) {
  for (size_t i = 0; i < kProvenanceWords.size(); ++i) {
    if (name == kProvenanceWords[i].name) return static_cast<Provenance>(i);
  }
  return Provenance::kGiven;
}

std::optional<PrivacyCost> internal::StatedPrivacy(const Json& document) {
  const auto privacy = document.find("privacy");
  if (privacy == document.end() || !privacy->is_object()) return std::nullopt;
  const absl::StatusOr<Rational> epsilon = RationalFromJson(privacy->value("epsilon", Json()));
  const absl::StatusOr<Rational> delta = RationalFromJson(privacy->value("delta", Json(0)));
  const Json method = privacy->value("method", Json(""));
  if (!epsilon.ok() || !delta.ok() || !method.is_string()) return std::nullopt;
  PrivacyCost cost = {.epsilon = *epsilon,
                      .delta = *delta,
                      .method = method.get<std::string>(),
                      .seeded = privacy->value("seeded", Json()) == true,
                      .provenance = ProvenanceNamed(privacy->value("provenance", Json()))};
  if (cost.is_private()) cost.seeded = privacy->value("private", Json(true)) != true;
  return cost;
}

std::string Describe(const PrivacyCost& cost) {
  std::string price = Cat("epsilon ", cost.epsilon);
  if (cost.delta != 0) price += Cat(", delta ", internal::RationalToJson(cost.delta).dump());
  if (!cost.method.empty()) price += Cat(" (", internal::Printable(cost.method), ")");
  if (cost.is_private()) return Cat("node-private at ", price);
  return Cat("NOT PRIVATE: ", cost.seeded ? "a seeded run" : WordsFor(cost.provenance).subject,
             " at ", price);
}

std::string Caveat(const PrivacyCost& cost) {
  const std::string caveat = WordsFor(cost.provenance).caveat;
  if (!cost.seeded) return caveat;
  return Cat("not private: the noise came from a seed", caveat.empty() ? "" : "; also, ", caveat);
}

std::string ToJson(const PrivacyCost& cost) { return internal::DumpJson(PrivacyToJson(cost)); }

std::string ToJson(const Release<Template>& release) {
  Json document = internal::TemplateToJson(release.value);
  document["privacy"] = PrivacyToJson(release.privacy);
  return internal::DumpJson(document);
}

absl::StatusOr<StoredRelease> ParseRelease(std::string_view json, std::string_view name) {
  REGULA_ASSIGN_OR_RETURN(const Json document, internal::ParseJson(json, name));
  return ReleaseFromJson(document, name);
}

absl::StatusOr<StoredRelease> ReadRelease(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(const Json document, internal::ReadJsonFile(path));
  return ReleaseFromJson(document, internal::InputName(path));
}

}  // namespace regula
