#include <algorithm>
#include <atomic>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/name_arrays.h>
#include <regula/graph/io/internal/spelling.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

struct WeightCounts {
  std::atomic<uint64_t> light = 0;
  std::atomic<uint64_t> zero = 0;
};

// Whether the value at `at` could be 0: all that comes before its first other character is of 0.
bool CouldBeZero(const char* at) {
  while (*at == '0' || *at == '.' || *at == '-' || *at == '+' || *at == ',') ++at;
  return !absl::ascii_isdigit(*at);
}

// The usual line: the two numbers, each followed by one character. Moves past it if it is one.
bool ParsePlainEntry(const NumberedLines& lines, std::string_view& rest, Chunk& chunk) {
  const char* at = rest.data();
  if (!lines.tags.empty() && at[0] == lines.tags[0] && at[1] == ' ') at += 2;
  uint64_t u = 0;
  uint64_t v = 0;
  const auto blank = [](char c) { return c == ' ' || c == '\t'; };
  if (!ReadPlainNumber(at, u) || !blank(*at++) || !ReadPlainNumber(at, v)) return false;
  const bool has_value = blank(at[0]) && at[1] > ' ';
  if (u - 1 >= lines.rows || v - 1 >= lines.columns) return false;
  if (!has_value && (lines.needs_value || (*at != '\n' && *at != '\r'))) return false;
  if (has_value && CouldBeZero(at + 1)) return false;
  chunk.weighted = chunk.weighted || has_value;
  chunk.ends.push_back(u - 1);
  chunk.ends.push_back(v - 1 + (lines.two_sides ? lines.rows : 0));
  rest.remove_prefix(at - rest.data());
  rest.remove_prefix(*at == '\n' ? 1 : rest.find('\n') + 1);
  return true;
}

absl::Status ParseEntry(const NumberedLines& lines, std::string_view text, Chunk& chunk,
                        WeightCounts& counts) {
  std::string spaced(Trim(text));
  std::ranges::replace(spaced, ',', ' ');
  std::string_view line = spaced;
  std::string_view first = TakeWord(line);
  if (first.empty() || lines.comments.find(first[0]) != std::string_view::npos)
    return absl::OkStatus();
  if (first.size() == 1 && lines.tags.find(first[0]) != std::string_view::npos)
    first = TakeWord(line);
  const std::string_view second = TakeWord(line);
  if (second.empty()) return Invalid("expected two vertices, found ", Quoted(text));
  REGULA_ASSIGN_OR_RETURN(const uint64_t u, ParseVertexNumber(first, lines.rows));
  REGULA_ASSIGN_OR_RETURN(const uint64_t v, ParseVertexNumber(second, lines.columns));
  const std::string_view value = TakeWord(line);
  const bool has_value = !value.empty();
  if (lines.needs_value && !has_value) {
    return Invalid(
        "this entry has no value; is the file cut short, or should its header say pattern?");
  }
  chunk.weighted = chunk.weighted || has_value;
  const std::optional<double> weight = ParseWeight(value);
  if (lines.min_weight && !weight) return Invalid(MissingWeight());
  if (lines.min_weight && *weight < *lines.min_weight) {
    ++counts.light;
    return absl::OkStatus();
  }
  if (weight == 0) ++counts.zero;
  chunk.ends.insert(chunk.ends.end(), {u, v + (lines.two_sides ? lines.rows : 0)});
  return absl::OkStatus();
}

}  // namespace

absl::Status HeaderLines::Next(std::string_view comments, std::string_view expected) {
  do {
    number_ = text_.line();
    REGULA_ASSIGN_OR_RETURN(const bool found, text_.NextLine(line_));
    if (!found) return Error(Cat("the file ends before ", expected));
    rest_ = Trim(line_);
  } while (rest_.empty() || comments.find(rest_[0]) != std::string_view::npos);
  return absl::OkStatus();
}

std::string_view HeaderLines::Word() { return TakeWord(rest_); }

absl::StatusOr<uint64_t> HeaderLines::Count(std::string_view what) {
  const std::string_view word = Word();
  if (const std::optional<uint64_t> count = ParseDigits(word)) return *count;
  if (!word.empty() && std::ranges::all_of(word, absl::ascii_isdigit)) {
    return Error(Cat(what, " is over the limit of 2^64"));
  }
  return Error(Cat("expected ", what, ", found ", word.empty() ? "nothing" : Quoted(word),
                   "; if the file is in another format, name it with ",
                   Option("format", "--format")));
}

absl::StatusOr<uint64_t> HeaderLines::VertexCount() {
  REGULA_ASSIGN_OR_RETURN(const uint64_t count, Count("the number of vertices"));
  if (const absl::Status fits = CheckVertexCount(count); !fits.ok())
    return Error(ToStd(fits.message()));
  return count;
}

absl::Status HeaderLines::Error(std::string_view cause) const {
  return ErrorAt(text_.name(), number_, cause);
}

absl::StatusOr<uint32_t> ParseVertexNumber(std::string_view word, uint64_t count) {
  std::optional<uint64_t> number = ParseDigits(word);
  if (!number) number = ParseDigits(CanonicalName(word));
  if (number && *number - 1 < count) return *number - 1;
  return Invalid("expected a vertex from 1 to ", Commas(count), ", found ",
                 word.empty() ? "nothing" : Quoted(word),
                 number == 0 ? "; this format counts from 1" : "");
}

bool IsZero(std::string_view word) {
  return word.substr(0, word.find_first_of("eE")).find_first_not_of("+-0.,") ==
         std::string_view::npos;
}

absl::Status NameNumberedVertices(const std::string& file, const NumberedLines& lines,
                                  ParsedGraph& parsed) {
  if (!lines.two_sides) {
    parsed.names = VertexNames::Numbered(lines.rows, 1);
    return absl::OkStatus();
  }
  // These names take memory, so the header's word is not enough for them.
  constexpr uint64_t kMaxUnused = 50'000'000;
  if (lines.rows + lines.columns > 2 * parsed.edges.size() + kMaxUnused) {
    return Invalid(file, ": the header declares more isolated vertices than the limit of ",
                   Commas(kMaxUnused), " for a graph with two sides");
  }
  NameListBuilder names;
  for (uint64_t i = 1; i <= lines.rows; ++i) names.Add(Cat("L", i));
  for (uint64_t i = 1; i <= lines.columns; ++i) names.Add(Cat("R", i));
  parsed.names = std::move(names).Build();
  return absl::OkStatus();
}

absl::StatusOr<ParsedGraph> ReadNumberedLines(TextStream& text, const NumberedLines& lines) {
  if (lines.two_sides)
    REGULA_RETURN_IF_ERROR(At(text.name(), CheckVertexCount(lines.rows + lines.columns)));
  ParsedGraph parsed;
  WeightCounts counts;
  const auto parse = [&](Chunk& chunk) {
    for (std::string_view rest = chunk.text; !rest.empty();) {
      if (!lines.min_weight && ParsePlainEntry(lines, rest, chunk)) continue;
      const std::string_view line = TakeLine(rest);
      const absl::Status status = ParseEntry(lines, line, chunk, counts);
      if (!status.ok()) return chunk.Fail(line.data(), std::string(status.message()));
    }
  };
  const auto keep = [&](std::span<const uint64_t> ends) { return parsed.AddEdges(ends); };
  REGULA_ASSIGN_OR_RETURN(const LineTotals totals,
                          ParseLines(text, {.parse = parse, .consume = keep}));
  parsed.report.weighted = totals.weighted;
  parsed.report.light_edges = counts.light;
  parsed.zero_weights = counts.zero;
  parsed.weighed = true;
  REGULA_RETURN_IF_ERROR(NameNumberedVertices(text.name(), lines, parsed));
  return parsed;
}

}  // namespace regula::internal
