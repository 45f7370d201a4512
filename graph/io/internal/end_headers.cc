#include <algorithm>
#include <vector>

#include <absl/strings/match.h>

#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/spelling.h>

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

std::array<size_t, 2> EndsUnder(const std::vector<std::string>& header) {
  if (const auto opposite = FindOppositeHeaders(header)) return *opposite;
  const size_t index = CountIndexColumns(header, 2);
  const auto paired = FindPairedHeaders(std::span(header).subspan(index));
  const auto [u, v] = paired.value_or(std::array<size_t, 2>{0, 1});
  return {index + u, index + v};
}

std::optional<size_t> WeightUnder(const std::vector<std::string>& header,
                                  const std::array<size_t, 2>& ends) {
  for (const std::string_view words : {"weight weights wt w", "value strength count score n"}) {
    for (size_t column = 0; column < header.size(); ++column) {
      const std::vector<std::string> name = HeaderWords(header[column]);
      if (column != ends[0] && column != ends[1] && !name.empty() && IsOneOf(name.back(), words))
        return column;
    }
  }
  const size_t next = std::ranges::max(ends) + 1;
  return header.size() <= next + 1 ? std::optional(next) : std::nullopt;
}

std::optional<size_t> FindColumn(const std::vector<std::string>& header,
                                 const std::string& wanted) {
  if (const std::optional<uint64_t> number = ParseDigits(wanted)) {
    return *number > 0 ? std::optional<size_t>(*number - 1) : std::nullopt;
  }
  const auto same = [&](const std::string& name) { return absl::EqualsIgnoreCase(name, wanted); };
  auto found = std::ranges::find(header, wanted);
  if (found == header.end()) found = std::ranges::find_if(header, same);
  return found != header.end() ? std::optional<size_t>(found - header.begin()) : std::nullopt;
}

std::optional<EdgeColumns> ColumnsUnder(const std::vector<std::string>& header,
                                        const std::vector<std::string>& wanted) {
  EdgeColumns columns;
  if (wanted.empty()) columns.ends = EndsUnder(header);
  for (size_t i = 0; i < wanted.size(); ++i) {
    const std::optional<size_t> column = FindColumn(header, wanted[i]);
    if (!column) return std::nullopt;
    (i < 2 ? columns.ends[i] : columns.weight.emplace()) = *column;
  }
  if (!columns.weight) columns.weight = WeightUnder(header, columns.ends);
  return columns;
}

bool NumbersEveryColumn(const ReadOptions& options) {
  return !options.columns.empty() && ColumnsUnder({}, options.columns).has_value();
}

std::string ColumnsOption(std::array<size_t, 2> columns) {
  return Option(Cat("columns = {\"", columns[0] + 1, "\", \"", columns[1] + 1, "\"}"),
                Cat("--columns ", columns[0] + 1, ",", columns[1] + 1));
}

}  // namespace regula::internal
