// Pajek: "*Vertices n", perhaps a line for each, and then any number of sections of edges.
#include <map>

#include <absl/strings/ascii.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/formats/declared_graph.h>
#include <regula/graph/io/internal/formats/entities.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/weights.h>

namespace regula::internal {
namespace {

// Errors have a cause and no place.
class PajekParser {
 public:
  explicit PajekParser(const ReadOptions& options) : options_(options) {}

  absl::Status ParseLine(std::string_view line) {
    if (line.empty() || line[0] == '%' || line[0] == '#') return absl::OkStatus();
    if (line[0] == '*') return StartSection(line);
    switch (section_) {
      case Section::kNone:
        return Invalid(
            "expected *Vertices; if the file is not in Pajek's format, name its own with ",
            Option("format", "--format"));
      case Section::kVertices:
        return ParseVertex(line);
      case Section::kPairs:
      case Section::kLists:
        return ParseEdges(line);
      case Section::kMatrix:
        return ParseCells(line);
      case Section::kOther:
        break;
    }
    return absl::OkStatus();
  }

  absl::StatusOr<ParsedGraph> Finish(bool prefer_labels) && {
    REGULA_RETURN_IF_ERROR(EndSection());
    if (!has_edge_section_) return Invalid("cut short: the file ends before *Edges or *Arcs");
    std::vector<std::string> labels;
    if (labels_.size() == count_) {
      for (auto& [vertex, label] : labels_) labels.push_back(std::move(label));
    }
    REGULA_ASSIGN_OR_RETURN(VertexNames names, DistinctLabels(labels));
    parsed_.ids_by_default = !labels_.empty() && names.size() == 0;
    parsed_.SetNames(VertexNames::Numbered(count_, 1), std::move(names), prefer_labels);
    return std::move(parsed_);
  }

 private:
  enum class Section { kNone, kVertices, kPairs, kLists, kMatrix, kOther };

  // A two-mode matrix has the first mode's vertices as its rows, and the second's as its columns.
  uint64_t MatrixRows() const { return first_mode_ > 0 ? first_mode_ : count_; }
  uint64_t MatrixColumns() const { return count_ - first_mode_; }

  absl::Status EndSection() const {
    const bool whole = section_ != Section::kMatrix || cells_ == MatrixRows() * MatrixColumns();
    return whole ? absl::OkStatus() : Invalid("cut short: the matrix lacks some of its entries");
  }

  absl::Status StartSection(std::string_view line) {
    REGULA_RETURN_IF_ERROR(EndSection());
    const std::string word = absl::AsciiStrToLower(ToAbsl(TakeWord(line).substr(1)));
    if (word == "network" && section_ == Section::kNone) return absl::OkStatus();
    if (word == "vertices" && section_ == Section::kNone) return StartVertices(line);
    if (IsOneOf(word, "partition vector permutation cluster hierarchy") ||
        (word == "vertices" && section_ == Section::kOther)) {
      section_ = Section::kOther;
      return absl::OkStatus();
    }
    if (word == "network" || word == "vertices") {
      return Invalid("a second network starts here; put each in a file of its own");
    }
    if (!IsOneOf(word, "edges arcs edgeslist arcslist matrix")) {
      return Invalid("unknown section ", Quoted("*" + word));
    }
    if (section_ == Section::kNone) return Invalid("expected *Vertices before the edges");
    section_ = word == "matrix"         ? Section::kMatrix
               : word.ends_with("list") ? Section::kLists
                                        : Section::kPairs;
    if (section_ == Section::kMatrix) {
      using enum ParsedGraph::ByPosition;
      parsed_.by_position = first_mode_ > 0 ? kTwoSides : kOneSide;
    }
    arcs_ = !word.starts_with("edges");
    has_edge_section_ = true;
    cells_ = 0;
    return absl::OkStatus();
  }

  absl::Status StartVertices(std::string_view line) {
    const std::optional<uint64_t> count = ParseDigits(TakeWord(line));
    if (!count) return Invalid("expected the number of vertices after *Vertices");
    REGULA_RETURN_IF_ERROR(CheckVertexCount(*count));
    count_ = *count;
    first_mode_ = ParseDigits(TakeWord(line)).value_or(0);
    if (first_mode_ > count_) return Invalid("the first mode has more vertices than the network");
    section_ = Section::kVertices;
    return absl::OkStatus();
  }

  absl::Status ParseVertex(std::string_view line) {
    REGULA_ASSIGN_OR_RETURN(const uint32_t v, ParseVertexNumber(TakeWord(line), count_));
    Row row;
    if (line.empty() || TakeRow(line, {kBlanks, ""}, row) != RowKind::kFields)
      return absl::OkStatus();
    if (!labels_.emplace(v, DecodeEntities(row.fields[0])).second) {
      return Invalid("vertex ", v + 1, " is listed twice");
    }
    return absl::OkStatus();
  }

  absl::Status ParseEdges(std::string_view line) {
    REGULA_ASSIGN_OR_RETURN(const uint32_t u, ParseVertexNumber(TakeWord(line), count_));
    if (section_ == Section::kPairs) {
      REGULA_ASSIGN_OR_RETURN(const uint32_t v, ParseVertexNumber(TakeWord(line), count_));
      return Join(u, v, TakeWord(line));
    }
    for (std::string_view word = TakeWord(line); !word.empty(); word = TakeWord(line)) {
      // A minus sign gives the line a negative value.
      REGULA_ASSIGN_OR_RETURN(const uint32_t v,
                              ParseVertexNumber(word.substr(word[0] == '-' ? 1 : 0), count_));
      REGULA_RETURN_IF_ERROR(Join(u, v, word[0] == '-' ? "-1" : ""));
    }
    return absl::OkStatus();
  }

  absl::Status ParseCells(std::string_view line) {
    for (std::string_view word = TakeWord(line); !word.empty(); word = TakeWord(line), ++cells_) {
      if (cells_ == MatrixRows() * MatrixColumns())
        return Invalid("the matrix has too many entries");
      if (!IsNumber(word)) return Invalid("expected a number, found ", Quoted(word));
      if (IsZero(word)) continue;
      REGULA_RETURN_IF_ERROR(
          Join(cells_ / MatrixColumns(), first_mode_ + cells_ % MatrixColumns(), word));
    }
    return absl::OkStatus();
  }

  // A line without a value has the value 1.
  absl::Status Join(uint64_t u, uint64_t v, std::string_view value) {
    parsed_.report.directed = parsed_.report.directed || arcs_;
    const std::optional<double> weight = ParseWeight(value);
    return parsed_.AddEdge(u, v, weight ? weight : UnitWeight(options_), options_.min_weight);
  }

  const ReadOptions& options_;
  Section section_ = Section::kNone;
  uint64_t count_ = 0;
  uint64_t first_mode_ = 0;
  uint64_t cells_ = 0;
  bool arcs_ = false;
  bool has_edge_section_ = false;
  std::map<uint32_t, std::string> labels_;
  ParsedGraph parsed_;
};

}  // namespace

absl::StatusOr<ParsedGraph> ReadPajek(TextStream& text, const ReadOptions& options) {
  PajekParser parser(options);
  for (std::string line; !text.head().empty();) {
    const uint64_t number = text.line();
    REGULA_RETURN_IF_ERROR(text.NextLine(line).status());
    const absl::Status status = parser.ParseLine(Trim(line));
    if (!status.ok()) return ErrorAt(text.name(), number, ToStd(status.message()));
  }
  absl::StatusOr<ParsedGraph> parsed = std::move(parser).Finish(options.use_labels.value_or(true));
  if (!parsed.ok()) return At(text.name(), parsed.status());
  return parsed;
}

}  // namespace regula::internal
