// Edge lists. Small numbers, the usual names, are ranked through a bitmap and never hashed.
#include <algorithm>
#include <bit>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/core/internal/text/row.h>
#include <regula/graph/io/internal/edge_evidence.h>
#include <regula/graph/io/internal/edge_scanner.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/name_order.h>
#include <regula/graph/io/internal/twin_names.h>

namespace regula::internal {
namespace {

// The bitmap takes at most 32 MiB, and the codes of other names still fit in 32 bits.
constexpr uint32_t kDirectNumbers = 1 << 28;

// The numbers below kDirectNumbers that occur.
class NumberSet {
 public:
  void Add(std::span<const uint64_t> codes) {
    for (const uint64_t code : codes) {
      if (code / 64 >= words_.size()) {
        if (code >= kDirectNumbers) continue;
        words_.resize(std::bit_ceil(code / 64 + 1));
      }
      words_[code / 64] |= uint64_t{1} << (code % 64);
    }
  }

  // Returns the numbers in increasing order, and makes Rank ready.
  std::vector<uint32_t> Finish() {
    std::vector<uint32_t> numbers;
    for (size_t w = 0; w < words_.size(); ++w) {
      ranks_.push_back(numbers.size());
      for (uint64_t word = words_[w]; word != 0; word &= word - 1) {
        numbers.push_back(w * 64 + std::countr_zero(word));
      }
    }
    return numbers;
  }

  uint32_t Rank(uint32_t number) const {
    return ranks_[number / 64] +
           std::popcount(words_[number / 64] & ((uint64_t{1} << (number % 64)) - 1));
  }

 private:
  std::vector<uint64_t> words_;
  std::vector<uint32_t> ranks_;
};

void NameByNumbers(const NumberSet& set, const std::vector<uint32_t>& numbers,
                   ParsedGraph& parsed) {
  if (numbers.empty()) return;
  const uint32_t first = numbers.front();
  if (numbers.back() - first + 1 == numbers.size()) {
    parsed.names = VertexNames::Numbered(numbers.size(), first);
    if (first > 0) Relabel(parsed.edges.span(), [first](uint32_t v) { return v - first; });
    return;
  }
  NameListBuilder names;
  for (const uint32_t number : numbers) names.Add(std::to_string(number));
  parsed.names = std::move(names).Build();
  Relabel(parsed.edges.span(), [&](uint32_t v) { return set.Rank(v); });
}

// A fraction, or a few words among numbers, is more often a weight, a total or a note than a
// vertex.
void WarnOfStrayNames(const std::string& file, const NameTable& others, size_t numbers,
                      ReadReport& report) {
  for (size_t i = 0; i < others.size(); ++i) {
    const bool among_numbers =
        others.size() <= 4 && numbers > others.size() && !IsNumber(others[i]);
    const bool fraction =
        others[i].find_first_of(".,") != std::string_view::npos && IsNumber(others[i]);
    if (among_numbers || fraction || IsMissingValue(others[i])) {
      report.warnings.push_back(Cat(file, ": read ", Quoted(others[i]),
                                    " as a vertex; if it is not one, remove its rows or choose ",
                                    Option("columns", "--columns")));
      return;
    }
  }
}

// Turns the scanner's codes into vertices, and names them.
absl::Status NameVertices(const std::string& file, const ReadOptions& options, NumberSet& set,
                          NameTable& others, ParsedGraph& parsed) {
  std::vector<uint32_t> numbers = set.Finish();
  if (others.size() == 0) {
    NameByNumbers(set, numbers, parsed);
    return absl::OkStatus();
  }
  WarnOfStrayNames(file, others, numbers.size(), parsed.report);
  const uint32_t first_number = others.size();
  for (const uint32_t number : numbers) {
    REGULA_RETURN_IF_ERROR(others.Insert(std::to_string(number)).status());
  }
  const NameOrder order = OrderNames(others, options.verbatim_names);
  Relabel(parsed.edges.span(), [&](uint32_t code) {
    return order
        .positions[code < kDirectNumbers ? first_number + set.Rank(code) : code - kDirectNumbers];
  });
  parsed.names = order.names;
  if (!order.merged.empty()) {
    parsed.report.warnings.push_back(Cat(file, ": read ", Quoted(order.merged),
                                         " and the same number with fewer zeros as one vertex; ",
                                         Option("verbatim_names", "--names verbatim"),
                                         " keeps them apart"));
  }
  if (const auto twins = options.verbatim_names ? std::nullopt : DescribeTwinNames(order.names)) {
    parsed.report.warnings.push_back(Cat(file, ": ", *twins, "; ",
                                         Option("verbatim_names", "--names verbatim"),
                                         " says that is meant"));
  }
  return absl::OkStatus();
}

// A header that was read as an edge joins two vertices that have no other. If no other edge is like
// that, it is too likely a header to go on.
absl::Status CheckFirstEdge(const std::string& file, uint64_t line, ParsedGraph& parsed) {
  if (parsed.edges.size() < 2) return absl::OkStatus();
  const Edge first = parsed.edges[0];
  const auto touches_first = [&](Edge e) {
    return e.u == first.u || e.u == first.v || e.v == first.u || e.v == first.v;
  };
  if (std::ranges::any_of(parsed.edges.span().subspan(1), touches_first)) return absl::OkStatus();
  std::vector<uint8_t> uses(parsed.names.size());
  for (const Edge edge : parsed.edges.span()) {
    for (const uint32_t end : {edge.u, edge.v}) uses[end] = uses[end] == 0 ? 1 : 2;
  }
  const auto lone = [&](Edge edge) { return uses[edge.u] == 1 && uses[edge.v] == 1; };
  const absl::Status doubt =
      ErrorAt(file, line,
              Cat(Quoted(parsed.names[first.u]), " and ", Quoted(parsed.names[first.v]),
                  " occur nowhere else; pass ", Option("header = true", "--header"),
                  " if they head the columns, or ", Option("header = false", "--no-header"),
                  " if they are an edge"));
  if (parsed.edges.size() >= 4 && std::ranges::count_if(parsed.edges.span(), lone) == 1)
    return doubt;
  parsed.report.warnings.emplace_back(doubt.message());
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<ParsedGraph> ReadEdgeList(TextStream& text, GraphFormat format,
                                         const ReadOptions& options, const VertexList* vertices) {
  ParsedGraph parsed;
  NumberSet numbers;
  NameTable others;
  const NameCoding coding =
      vertices != nullptr
          ? CodingOf(*vertices, options)
          : NameCoding{.direct = kDirectNumbers, .others = &others, .keep_zeros = true};
  const auto keep = [&](std::span<const uint64_t> codes) {
    if (vertices == nullptr) numbers.Add(codes);
    return parsed.AddEdges(codes);
  };
  REGULA_ASSIGN_OR_RETURN(ScanSummary summary, ScanEdgeList(text, format, options, coding, keep));
  parsed.report = std::move(summary.report);
  parsed.weighed = true;
  parsed.zero_weights = summary.zero_weight ? 1 : 0;
  parsed.stand_in_loops = 2 * parsed.report.light_edges;
  if (vertices != nullptr) {
    parsed.names = vertices->names();
    return parsed;
  }
  parsed.vertex_set = VertexSet::kFromEdges;
  REGULA_RETURN_IF_ERROR(
      At(text.name(), NameVertices(text.name(), options, numbers, others, parsed)));
  const EdgeDialect& dialect = summary.dialect;
  REGULA_RETURN_IF_ERROR(CheckEvidence({text.name(), summary.layout.rows, dialect.text.separator,
                                        !dialect.header.empty(), dialect.columns.ends},
                                       options, parsed));
  // With a public vertex set a release may follow, and no refusal may hang on the graph's shape.
  if (summary.doubtful_line != 0 && !options.vertex_count && !options.min_weight) {
    REGULA_RETURN_IF_ERROR(CheckFirstEdge(text.name(), summary.doubtful_line, parsed));
  }
  return parsed;
}

}  // namespace regula::internal
