#include <algorithm>
#include <vector>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/internal/end_headers.h>

namespace regula::internal {
namespace {

constexpr size_t kMaxHeaders = 200;
constexpr std::string_view kVertexWords =
    "id ids node nodeid vertex name user protein gene person author actor character entity";
constexpr std::string_view kAttributeWords =
    "time timestamp date day year port type label kind weight lat lon lng latitude longitude x y";

// Two headers that differ in one word: those two words, and the rest.
struct Difference {
  std::string first;
  std::string second;
  std::vector<std::string> rest;

  bool RestHas(std::string_view list) const {
    return std::ranges::any_of(rest, [&](const std::string& word) { return IsOneOf(word, list); });
  }
};

std::optional<Difference> Compare(std::vector<std::string> a, const std::vector<std::string>& b) {
  if (a.size() != b.size() || a == b) return std::nullopt;
  const auto [in_a, in_b] = std::ranges::mismatch(a, b);
  if (!std::equal(in_a + 1, a.end(), in_b + 1)) return std::nullopt;
  Difference difference = {*in_a, *in_b, {}};
  a.erase(in_a);
  difference.rest = std::move(a);
  return difference;
}

// The first pair of columns with the highest score above 0.
template <typename Score>
std::optional<std::array<size_t, 2>> BestPair(std::span<const std::string> row, Score score) {
  std::vector<std::vector<std::string>> words;
  for (const std::string& header : row.first(std::min(row.size(), kMaxHeaders))) {
    // Neo4j writes a name and a group around the role, as in "actor:START_ID(Person)".
    const size_t role = std::min(header.find(":START_ID"), header.find(":END_ID"));
    words.push_back(HeaderWords(
        role == std::string::npos ? header : header.substr(role, header.find('(', role) - role)));
  }
  std::optional<std::array<size_t, 2>> best;
  int best_score = 0;
  for (size_t i = 0; i < words.size(); ++i) {
    for (size_t j = 0; j < words.size(); ++j) {
      const std::optional<Difference> difference = Compare(words[i], words[j]);
      const int value = difference ? score(*difference, i + j == 1) : 0;
      if (value > best_score) best = {i, j};
      best_score = std::max(best_score, value);
    }
  }
  return best;
}

}  // namespace

std::optional<std::array<size_t, 2>> FindOppositeHeaders(std::span<const std::string> row) {
  return BestPair(row, [](const Difference& pair, bool /*leading*/) {
    if (pair.RestHas(kAttributeWords)) return 0;
    const int plain = pair.rest.empty() || pair.RestHas(kVertexWords) ? 1 : 0;
    if (IsOneOf(pair.first, "source src sourceid srcid") &&
        IsOneOf(pair.second, "target tgt trg dst dest destination sink targetid dstid")) {
      return 5 + plain;
    }
    if (IsOneOf(pair.first,
                "from fromnode fromnodeid sender caller origin parent follower citing") &&
        IsOneOf(pair.second,
                "to tonode tonodeid receiver recipient callee dest destination child "
                "followee followed cited")) {
      return 3 + plain;
    }
    // On their own these are more often times than vertices.
    if (IsOneOf(Cat(pair.first, "-", pair.second), "start-end head-tail subject-object")) {
      return pair.rest.empty() && pair.first == "start" ? 0 : 1 + plain;
    }
    return 0;
  });
}

std::optional<std::array<size_t, 2>> FindPairedHeaders(std::span<const std::string> row) {
  return BestPair(row, [](const Difference& pair, bool leading) {
    const std::string marks = Cat(pair.first, "-", pair.second);
    if (marks == "start-end") return leading ? 1 : 0;
    if (pair.rest.empty() || !IsOneOf(marks, "1-2 0-1 a-b i-j u-v x-y left-right")) return 0;
    return leading ? 2 : pair.RestHas(kVertexWords) ? 1 : 0;
  });
}

}  // namespace regula::internal
