#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/column_evidence.h>
#include <regula/graph/io/internal/edge_evidence.h>
#include <regula/graph/io/internal/end_headers.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

// A table this wide, with only two or three rows, runs the other way.
constexpr size_t kWidthOfTransposed = 8;

bool HasLetter(std::string_view field) {
  return !IsNumber(field) && std::ranges::any_of(field, [](char c) {
    return absl::ascii_isalpha(c) || (c & 0x80) != 0;
  });
}

// Whether the columns of two short rows could be the edges of a graph without loops, in which the
// further columns meet the first two.
bool ColumnsCouldBeEdges(const std::vector<std::string>& top,
                         const std::vector<std::string>& bottom) {
  if (top.size() < 3 || top.size() != bottom.size()) return false;
  const ColumnValues ends = {top[0], top[1], bottom[0], bottom[1]};
  bool meets = false;
  for (size_t i = 0; i < top.size(); ++i) {
    if (top[i] == bottom[i] || !IsNumber(top[i]) || !IsNumber(bottom[i])) return false;
    meets = meets || (i >= 2 && ends.contains(top[i]) && ends.contains(bottom[i]));
  }
  return meets;
}

std::optional<Suspicion> FindLongRows(const Evidence& evidence) {
  const std::span<const SampleRow> rows = evidence.rows;
  const std::vector<std::string>& first = rows[0].fields;
  const auto has_dictionary = [](const std::string& field) { return field.starts_with('{'); };
  const size_t count = evidence.parsed.edges.size();
  if (count < 2 || count > 3 || std::ranges::any_of(first, has_dictionary)) {
    return std::nullopt;
  }
  const bool certain = first.size() >= kWidthOfTransposed;
  if (!certain && (rows.size() != 2 || !ColumnsCouldBeEdges(first, rows[1].fields)))
    return std::nullopt;
  return Suspicion{certain, Cat("there are ", count, " rows of ", Commas(first.size()),
                                " fields; pass ", FormatOption(GraphFormat::kEdgeIndex),
                                " if two rows hold the ends and each column is an edge, or ",
                                ColumnsOption(evidence.guess.ends), " if each row is one")};
}

// networkx writes the vertices of a grid as (0, 1), with the separators inside them.
std::optional<Suspicion> FindSplitTuples(const Evidence& evidence) {
  const auto opens_tuple = [&](const SampleRow& row) {
    const std::string_view name = Cell(row, evidence.guess.ends[0]);
    return name.starts_with('(') && name.find(')') == std::string_view::npos;
  };
  if (!std::ranges::all_of(evidence.rows, opens_tuple)) return std::nullopt;
  return Suspicion{true,
                   Cat(Quoted(Cell(evidence.rows[0], evidence.guess.ends[0])),
                       " is only the start of a name in brackets; put such names in quotes, or "
                       "separate them with tabs")};
}

// Between blanks, the second half of a name is taken for the other end.
std::optional<Suspicion> FindWordsLeftOver(const Evidence& evidence) {
  if (evidence.guess.separator != kBlanks || evidence.guess.header) return std::nullopt;
  std::set<std::pair<std::string_view, std::string_view>> starts;
  for (const SampleRow& row : evidence.rows) starts.emplace(Cell(row, 0), Cell(row, 1));
  std::optional<Suspicion> found;
  for (const SampleRow& row : evidence.rows) {
    const auto end = std::ranges::find_if(row.fields, [](const std::string& field) {
      return field.starts_with('{') || field.starts_with('#');
    });
    const std::span<const std::string> words(row.fields.begin(), end);
    if (words.size() <= 2 || (IsNumber(words[0]) && IsNumber(words[1]))) continue;
    const bool before_dictionary = end != row.fields.end() && end->starts_with('{');
    const bool repeats_a_start = words.size() > 3 && starts.contains({words[2], words[3]});
    const bool certain = before_dictionary || repeats_a_start;
    const bool ragged = row.fields.size() != evidence.rows[0].fields.size();
    if (!certain &&
        (found || std::ranges::count_if(words.subspan(2), HasLetter) < (ragged ? 1 : 2)))
      continue;
    found = {certain,
             Cat("words follow the two ends ", Quoted(words[0]), " and ", Quoted(words[1]),
                 "; if names hold spaces, put them in quotes or separate them with tabs, and if "
                 "not, pass ",
                 ColumnsOption(evidence.guess.ends)),
             row.line};
    if (certain) break;
  }
  return found;
}

// Each row starts with a new vertex, and the fields after the second are vertices too.
std::optional<Suspicion> FindListsOfNeighbors(const Evidence& evidence) {
  const ColumnValues owners = ValuesOf(evidence.rows, 0);
  if (evidence.guess.header || evidence.rows.size() < 3 || owners.size() < evidence.rows.size())
    return std::nullopt;
  ColumnValues vertices = ValuesOf(evidence.rows, 1);
  vertices.insert(owners.begin(), owners.end());
  std::set<std::pair<std::string_view, std::string_view>> listed;
  std::set<size_t> widths;
  size_t further = 0;
  size_t known = 0;
  for (const SampleRow& row : evidence.rows) {
    widths.insert(row.fields.size() - std::ranges::count(row.fields, ""));
    for (size_t i = 1; i < row.fields.size(); ++i) {
      listed.emplace(row.fields[0], row.fields[i]);
      further += i > 1 && !row.fields[i].empty() ? 1 : 0;
      known += i > 1 && vertices.contains(row.fields[i]) ? 1 : 0;
    }
  }
  size_t answered = 0;
  bool mutual = 2 * known > further;
  for (const auto& [owner, neighbor] : listed) {
    if (!owners.contains(neighbor)) continue;
    ++answered;
    mutual = mutual && listed.contains({neighbor, owner});
  }
  mutual = mutual && answered >= owners.size();
  if (!mutual && (widths.size() < 2 || known == 0)) return std::nullopt;
  return Suspicion{mutual, Cat("these rows look like lists of neighbours; pass ",
                               FormatOption(GraphFormat::kAdjacencyList), ", or ",
                               ColumnsOption(evidence.guess.ends), " if they are edges")};
}

// pandas heads unnamed columns 0, 1, ..., and a programming contest starts with "VERTICES EDGES".
std::optional<Suspicion> FindHeaderOfNumbers(const Evidence& evidence) {
  const std::vector<std::string>& first = evidence.rows[0].fields;
  const std::span<const Edge> edges = evidence.parsed.edges.span();
  if (edges.size() < 2 || first.size() < 2) return std::nullopt;
  const std::string settle = Cat("; pass ", Option("header = true", "--header"), " if so, or ",
                                 Option("header = false", "--no-header"), " if it is an edge");
  const uint64_t n = ParseDigits(first[0]).value_or(0);
  const bool counts_edges =
      first.size() == 2 && edges.size() > 3 && ParseDigits(first[1]) == edges.size() - 1;
  if (counts_edges && n + 2 >= evidence.parsed.names.size()) {
    return Suspicion{false, Cat("the first row may count the vertices and the edges", settle)};
  }
  if (evidence.rows[0].line > 1) return std::nullopt;
  for (size_t i = 0; i < first.size(); ++i) {
    if (first[i] != Cat(i)) return std::nullopt;
  }
  // A list that is sorted starts with 0 1 as well, so it takes pandas' own separator, or more
  // signs.
  const auto below = evidence.rows.subspan(1);
  const bool suspect =
      evidence.guess.separator == ',' ||
      (evidence.guess.separator != kBlanks && first.size() > 2) ||
      std::ranges::none_of(
          below,
          [](const SampleRow& row) { return IsNumber(Cell(row, 0)) || IsNumber(Cell(row, 1)); }) ||
      std::ranges::any_of(
          below, [](const SampleRow& row) { return Cell(row, 0) == "0" && Cell(row, 1) == "1"; });
  if (!suspect) return std::nullopt;
  return Suspicion{false, Cat("the first row may number the columns, as pandas does", settle)};
}

}  // namespace

absl::Status CheckEvidence(const EdgeListGuess& guess, const ReadOptions& options,
                           ParsedGraph& parsed) {
  if (options.private_read || guess.rows.size() <= (guess.header ? 1 : 0)) return absl::OkStatus();
  const Evidence evidence = {guess, guess.rows.subspan(guess.header ? 1 : 0), parsed};
  std::vector<Suspicion> suspicions;
  const auto add = [&](std::optional<Suspicion> suspicion) {
    if (suspicion) suspicions.push_back(*std::move(suspicion));
  };
  const std::span<const std::string> header =
      guess.header ? std::span(guess.rows[0].fields) : std::span<const std::string>();
  const bool ends_are_named = !header.empty() && (FindOppositeHeaders(header) == guess.ends ||
                                                  FindPairedHeaders(header) == guess.ends);
  if (options.columns.empty() && !ends_are_named) {
    for (const auto find : {FindSplitTuples, FindLongRows, FindListsOfNeighbors, FindWordsLeftOver,
                            FindRowNumbers, FindOtherEnds}) {
      add(find(evidence));
    }
    // They are rival explanations, so only the first of the surest is told.
    std::stable_partition(suspicions.begin(), suspicions.end(),
                          [](const Suspicion& f) { return f.certain; });
    while (suspicions.size() > 1) suspicions.pop_back();
  }
  if (!guess.header && !options.header) add(FindHeaderOfNumbers(evidence));
  for (const Suspicion& suspicion : suspicions) {
    const absl::Status doubt =
        ErrorAt(guess.file, std::max(suspicion.line, evidence.rows[0].line), suspicion.message);
    // A release may follow a count of the vertices, and must not fail on the graph's shape.
    if (suspicion.certain && !options.vertex_count) return doubt;
    parsed.report.warnings.emplace_back(doubt.message());
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
