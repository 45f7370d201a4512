#include <algorithm>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/graph/io/internal/column_evidence.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

// With fewer rows, a tree with whole weights looks like numbered rows too often to be refused.
constexpr size_t kRowsToBeSure = 8;
// Columns further to the right than this are taken for attributes.
constexpr size_t kLaterColumns = 4;

enum class ColumnKind { kWholeNumbers, kWords, kOther };

// kOther has fractions, gaps or dictionaries, or mixes words with numbers.
ColumnKind KindOfColumn(const ColumnValues& values) {
  const auto is_whole = [](std::string_view value) {
    return ParseDigits(CanonicalName(value)).has_value();
  };
  const auto is_word = [](std::string_view value) {
    return !value.empty() && !IsNumber(value) && value[0] != '{' && value[0] != '#';
  };
  if (std::ranges::all_of(values, is_whole)) return ColumnKind::kWholeNumbers;
  return std::ranges::all_of(values, is_word) ? ColumnKind::kWords : ColumnKind::kOther;
}

uint64_t LargestOf(const ColumnValues& values) {
  uint64_t largest = 0;
  for (const std::string_view value : values) {
    largest = std::max(largest, ParseDigits(CanonicalName(value)).value_or(0));
  }
  return largest;
}

// At which end each vertex occurs, in the whole file.
class EndRoles {
 public:
  explicit EndRoles(const ParsedGraph& parsed) : names_(parsed.names), roles_(parsed.names.size()) {
    for (const Edge edge : parsed.edges.span()) {
      roles_[edge.u] |= 1;
      roles_[edge.v] |= 2;
    }
  }

  size_t CountAt(int end) const {
    return std::ranges::count_if(roles_, [end](uint8_t role) { return (role >> end & 1) != 0; });
  }
  bool AnyAtBothEnds() const { return std::ranges::count(roles_, 3) > 0; }

  // How many of `values` occur at the first end, and at the second.
  std::array<size_t, 2> CountAmong(const ColumnValues& values) const {
    std::array<size_t, 2> counts = {};
    for (Vertex v = 0; v < roles_.size(); ++v) {
      if (!values.contains(names_[v])) continue;
      for (const int end : {0, 1}) counts[end] += roles_[v] >> end & 1;
    }
    return counts;
  }

 private:
  const VertexNames& names_;
  std::vector<uint8_t> roles_;
};

Suspicion OtherEnds(const Evidence& evidence, bool certain, std::string_view sign,
                    std::array<size_t, 2> better) {
  return {certain, Cat(sign, "; pass ", ColumnsOption(better), " if those hold the ends, or ",
                       ColumnsOption(evidence.guess.ends), " if these do")};
}

std::string DescribeColumn(const Evidence& evidence, size_t column) {
  return Cat("column ", column + 1, ", with ", Quoted(Cell(evidence.rows[0], column)),
             ", may not hold vertices");
}

// The names in a column of vertices turn up in the other such column.
std::optional<Suspicion> FindSharedNames(const Evidence& evidence, const EndRoles& roles,
                                         size_t later) {
  const std::array<size_t, 2> ends = evidence.guess.ends;
  const ColumnValues values = ValuesOf(evidence.rows, later);
  if (KindOfColumn(values) != ColumnKind::kWords) return std::nullopt;
  const size_t edges = evidence.parsed.edges.size();
  const auto is_label_or_key = [&](int end) {
    return 2 * roles.CountAt(end) <= edges || roles.CountAt(end) == edges;
  };
  const std::array<size_t, 2> shared = roles.CountAmong(values);
  if (shared[0] + shared[1] > 0) {
    const int kept = shared[0] >= shared[1] ? 0 : 1;
    const bool certain = is_label_or_key(1 - kept) && 2 * shared[kept] >= values.size();
    return OtherEnds(evidence, certain, DescribeColumn(evidence, ends[1 - kept]),
                     {ends[kept], later});
  }
  const ColumnValues next = ValuesOf(evidence.rows, later + 1);
  const size_t common =
      std::ranges::count_if(values, [&](std::string_view value) { return next.contains(value); });
  if (2 * common < values.size() || values.size() < 3) return std::nullopt;
  return OtherEnds(evidence, false, DescribeColumn(evidence, ends[0]), {later, later + 1});
}

}  // namespace

std::string_view Cell(const SampleRow& row, size_t column) {
  return column < row.fields.size() ? std::string_view(row.fields[column]) : std::string_view();
}

ColumnValues ValuesOf(std::span<const SampleRow> rows, size_t column) {
  ColumnValues values;
  for (const SampleRow& row : rows) values.insert(Cell(row, column));
  return values;
}

std::optional<Suspicion> FindRowNumbers(const Evidence& evidence) {
  const std::span<const SampleRow> rows = evidence.rows;
  const auto [first, second] = evidence.guess.ends;
  const ColumnValues seconds = ValuesOf(rows, second);
  const ColumnValues thirds = ValuesOf(rows, second + 1);
  const ColumnKind kind = KindOfColumn(thirds);
  if (rows.size() < 2 || thirds.size() < 2 || kind == ColumnKind::kOther ||
      kind != KindOfColumn(seconds) ||
      KindOfColumn(ValuesOf(rows, first)) != ColumnKind::kWholeNumbers) {
    return std::nullopt;
  }
  // Vertices are sorted by name, so row numbers that rise give first ends that rise.
  const std::span<const Edge> edges = evidence.parsed.edges.span();
  const auto falls = [](Edge a, Edge b) { return a.u >= b.u; };
  const auto leaves_path = [](Edge a, Edge b) { return a.v != b.u; };
  if (std::ranges::adjacent_find(edges, falls) != edges.end()) return std::nullopt;
  if (std::ranges::adjacent_find(edges, leaves_path) == edges.end()) return std::nullopt;
  const bool counts =
      ParseDigits(evidence.parsed.names[edges.back().u]).value_or(UINT64_MAX) <= edges.size();
  const uint64_t low = std::min(LargestOf(seconds), LargestOf(thirds));
  const uint64_t high = std::max(LargestOf(seconds), LargestOf(thirds));
  const bool alike =
      kind == ColumnKind::kWords || (rows.size() >= kRowsToBeSure && high / 2 <= low);
  return OtherEnds(evidence, rows[0].starts_quoted || (counts && alike),
                   Cat("column ", first + 1, " may only number the rows"), {second, second + 1});
}

std::optional<Suspicion> FindOtherEnds(const Evidence& evidence) {
  const auto [first, second] = evidence.guess.ends;
  const size_t third = std::max(first, second) + 1;
  const std::array<ColumnValues, 3> values = {ValuesOf(evidence.rows, first),
                                              ValuesOf(evidence.rows, second),
                                              ValuesOf(evidence.rows, third)};
  const ColumnKind kind = KindOfColumn(values[2]);
  const std::string_view middle = *values[1].begin();
  const auto is_sign = [](char c) { return absl::ascii_ispunct(c); };
  if (kind != ColumnKind::kOther && values[1].size() == 1 && std::ranges::all_of(middle, is_sign)) {
    return OtherEnds(evidence, true, DescribeColumn(evidence, second), {first, third});
  }
  // The sample decides whether a pass over all the edges can find anything.
  const auto shares = [&](std::string_view value) { return values[0].contains(value); };
  const bool apart = std::ranges::none_of(values[1], shares);
  const bool few_seconds = 2 * values[1].size() <= values[2].size();
  bool words_follow = false;
  for (size_t later = third; later < third + kLaterColumns; ++later) {
    words_follow =
        words_follow || KindOfColumn(ValuesOf(evidence.rows, later)) == ColumnKind::kWords;
  }
  if (!(apart && words_follow) && (kind == ColumnKind::kOther || !few_seconds)) return std::nullopt;

  const EndRoles roles(evidence.parsed);
  for (size_t later = third; later < third + kLaterColumns && !roles.AnyAtBothEnds(); ++later) {
    if (std::optional<Suspicion> found = FindSharedNames(evidence, roles, later)) return found;
  }
  // A relation is one of a few values, between two columns of one kind that have many.
  const size_t edges = evidence.parsed.edges.size();
  if (!few_seconds || kind != KindOfColumn(values[0]) || 2 * roles.CountAt(1) > edges)
    return std::nullopt;
  const bool relation_is_word = KindOfColumn(values[1]) == ColumnKind::kWords;
  const bool shared = 2 * roles.CountAmong(values[2])[0] >= values[2].size();
  if (!relation_is_word &&
      (!shared || edges < kRowsToBeSure || 2 * roles.CountAt(1) > values[2].size()))
    return std::nullopt;
  return OtherEnds(evidence, relation_is_word && shared && !roles.AnyAtBothEnds(),
                   DescribeColumn(evidence, second), {first, third});
}

}  // namespace regula::internal
