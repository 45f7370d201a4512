#include <array>
#include <utility>

#include <absl/strings/escaping.h>
#include <sodium.h>

#include <regula/core/internal/status.h>
#include <regula/privacy/internal/ledger_format.h>
#include <regula/privacy/internal/release_json.h>

namespace regula::internal {
namespace {

constexpr const char* kLedgerFormat = "regula.ledger";
constexpr int kLedgerVersion = 1;

// SHA-256 of the values, so that it does not depend on how the JSON is laid out.
std::string LedgerChecksum(const Budget& budget) {
  std::string text = Cat(budget.total_epsilon(), " ", budget.total_delta(), "\n");
  for (const PrivacyCost& cost : budget.charges()) {
    text +=
        Cat(cost.epsilon, " ", cost.delta, cost.is_private() ? " 0 " : " 1 ", cost.method, "\n");
  }
  std::array<char, crypto_hash_sha256_BYTES> hash{};
  crypto_hash_sha256(reinterpret_cast<unsigned char*>(hash.data()),
                     reinterpret_cast<const unsigned char*>(text.data()), text.size());
  return absl::BytesToHexString({hash.data(), hash.size()});
}

// Null if `object` is not one, or lacks the key.
const Json& LedgerField(const Json& object, const char* key) {
  static const Json missing;
  const auto found = object.find(key);
  return found == object.end() ? missing : *found;
}

absl::StatusOr<PrivacyCost> ParseCharge(const Json& entry) {
  PrivacyCost cost;
  REGULA_ASSIGN_OR_RETURN(cost.epsilon, RationalFromJson(LedgerField(entry, "epsilon")));
  REGULA_ASSIGN_OR_RETURN(cost.delta, RationalFromJson(LedgerField(entry, "delta")));
  if (const Json& method = LedgerField(entry, "method"); method.is_string()) {
    cost.method = method.get<std::string>();
  }
  cost.provenance = ProvenanceNamed(LedgerField(entry, "provenance"));
  cost.seeded = cost.is_private() && LedgerField(entry, "seeded") == true;
  return cost;
}

absl::StatusOr<Budget> ReplayCharges(const Json& document) {
  REGULA_ASSIGN_OR_RETURN(const PrivacyCost total, ParseCharge(LedgerField(document, "total")));
  REGULA_ASSIGN_OR_RETURN(Budget budget, Budget::Create(total.epsilon, total.delta));
  const Json& charges = LedgerField(document, "charges");
  if (!charges.is_array()) return Invalid("it has no list of charges");
  for (const Json& entry : charges) {
    REGULA_ASSIGN_OR_RETURN(const PrivacyCost cost, ParseCharge(entry));
    REGULA_RETURN_IF_ERROR(budget.Charge(cost));
  }
  if (LedgerField(document, "checksum") != LedgerChecksum(budget)) {
    return Invalid("its checksum does not match");
  }
  return budget;
}

absl::Status DamagedLedger(std::string_view name, absl::string_view cause) {
  return absl::DataLossError(
      Cat(name, ": the ledger is damaged, or is not a ledger (", cause,
          "); restore it from a copy that holds every release, or start a new one with what you "
          "know is left"));
}

}  // namespace

Json BudgetToJson(const Budget& budget) {
  Json charges = Json::array();
  for (const PrivacyCost& cost : budget.charges()) {
    charges.push_back({{"epsilon", RationalToJson(cost.epsilon)},
                       {"delta", RationalToJson(cost.delta)},
                       {"method", cost.method}});
    // "seeded" marks every charge that is not private, and "provenance" gives any other reason.
    if (cost.is_private()) continue;
    charges.back()["seeded"] = true;
    if (!cost.seeded) charges.back()["provenance"] = ProvenanceName(cost.provenance);
  }
  const Json total = {{"epsilon", RationalToJson(budget.total_epsilon())},
                      {"delta", RationalToJson(budget.total_delta())}};
  return {{"total", total}, {"charges", std::move(charges)}};
}

absl::StatusOr<std::string> FormatLedger(const Budget& budget) {
  Json document = {{"format", kLedgerFormat}, {"version", kLedgerVersion}};
  document.update(BudgetToJson(budget));
  document["checksum"] = LedgerChecksum(budget);
  std::string text = DumpJson(document);
  if (text.size() > kLargestLedgerBytes) {
    return Invalid("a ledger holds at most 16 MiB; start a new one with what is left");
  }
  if (!ParseLedger(text, "").ok()) {
    return Invalid("a ledger holds numbers of at most 1,000 characters, and names in UTF-8");
  }
  return text;
}

absl::StatusOr<Budget> ParseLedger(std::string_view text, std::string_view name) {
  if (text.size() > kLargestLedgerBytes) return DamagedLedger(name, "it is over 16 MiB");
  const absl::StatusOr<Json> document = ParseJson(text, name);
  if (!document.ok()) return DamagedLedger(name, "it is not a whole JSON document");
  const Json& version = LedgerField(*document, "version");
  if (LedgerField(*document, "format") != kLedgerFormat || !version.is_number()) {
    return DamagedLedger(name, "it does not state the format regula.ledger and a version");
  }
  if (version != kLedgerVersion) {
    return Invalid(name, ": this regula reads ledgers of version ", kLedgerVersion, ", not ",
                   version.dump(), "; use the regula that wrote it");
  }
  absl::StatusOr<Budget> budget = ReplayCharges(*document);
  if (!budget.ok()) return DamagedLedger(name, budget.status().message());
  return budget;
}

}  // namespace regula::internal
