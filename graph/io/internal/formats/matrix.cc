// An adjacency matrix in text, with names above it, beside it, both or neither. Every entry that is
// not zero is an edge. Rows and columns that both have names are matched by name, so a table of
// counts whose rows and columns differ is read too.
#include <algorithm>
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/formats/grid.h>
#include <regula/graph/io/internal/formats/matrix_frame.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/readers.h>

namespace regula::internal {
namespace {

// The frame is kept as text until the last row has shown which of it holds names.
class MatrixReader {
 public:
  MatrixReader(const std::string& file, const ReadOptions& options)
      : file_(file), options_(options), graph_(options.verbatim_names, options.bipartite) {}

  absl::Status AddRow(const Row& row) {
    const size_t i = frame_.side.size();
    const size_t width = row.fields.size();
    if (i == 0) frame_.top.assign(row.fields.begin(), row.fields.end());
    if (i == 0 || (i == 1 && width == frame_.width + 1)) frame_.width = width;
    if (width != frame_.width) {
      return ErrorAt(file_, row.line,
                     Cat("this row of the matrix has ", Counted(width, "cell"), " and the others ",
                         Commas(frame_.width), NotAMatrix()));
    }
    frame_.side.emplace_back(row.fields[0]);
    lines_.push_back(row.line);
    for (size_t j = 1; i > 0 && j < width; ++j)
      REGULA_RETURN_IF_ERROR(AddCell(i, j, row.fields[j]));
    return absl::OkStatus();
  }

  absl::StatusOr<ParsedGraph> Finish(std::optional<uint64_t> public_count) && {
    if (frame_.side.empty()) return Invalid(file_, ": holds no matrix");
    names_ = FindMatrixNames(frame_, options_, /*whole=*/true);
    const size_t top = names_.header ? 1 : 0;
    const size_t left = names_.row_names ? 1 : 0;
    for (size_t j = left; !names_.header && j < frame_.width; ++j) {
      REGULA_RETURN_IF_ERROR(AddCell(0, j, frame_.top[j]));
    }
    for (size_t i = 1; !names_.row_names && i < frame_.side.size(); ++i) {
      REGULA_RETURN_IF_ERROR(AddCell(i, 0, frame_.side[i]));
    }
    std::vector<std::string> rows(frame_.side.begin() + top, frame_.side.end());
    std::vector<std::string> columns(frame_.top.end() - (frame_.width - left), frame_.top.end());
    REGULA_RETURN_IF_ERROR(CheckShape(rows.size(), columns.size()));
    ParsedGraph& parsed = graph_.parsed();
    if (public_count) parsed.Doubt(DoubtOfNames(rows.size(), columns.size(), *public_count));
    CompleteNames(rows, columns, parsed.report);
    REGULA_ASSIGN_OR_RETURN(const std::vector<uint32_t> from, MentionAll(rows, 0));
    REGULA_ASSIGN_OR_RETURN(const std::vector<uint32_t> to, MentionAll(columns, 1));
    for (Edge& cell : parsed.edges.span()) cell = {from[cell.u - top], to[cell.v - left]};
    FinishMatrix(file_, rows.size(), columns.size(), parsed);
    return std::move(graph_).Finish(file_);
  }

 private:
  static std::string NotAMatrix() {
    return Cat("; if this is an edge list, pass ", FormatOption(GraphFormat::kEdgeList));
  }

  absl::Status AddCell(size_t i, size_t j, std::string_view cell) {
    const std::optional<double> entry = ParseMatrixEntry(cell);
    if (!entry) {
      return ErrorAt(file_, lines_[i],
                     Cat("expected a number in column ", j + 1, " of the matrix, found ",
                         Quoted(cell), NotAMatrix()));
    }
    return *entry == 0 ? absl::OkStatus() : AddMatrixEntry(i, j, *entry, options_, graph_.parsed());
  }

  absl::Status CheckShape(size_t rows, size_t columns) const {
    const std::string shape = Cat(Counted(rows, "row"), " and ", Counted(columns, "column"));
    if (rows != columns && !options_.bipartite && !(names_.header && names_.row_names)) {
      return Invalid(file_, ": the matrix has ", shape, ", so it may be cut short; pass ",
                     Option("bipartite", "--bipartite"), " if they are different vertices, or ",
                     FormatOption(GraphFormat::kEdgeIndex), " if each column is an edge",
                     NotAMatrix());
    }
    return absl::OkStatus();
  }

  // With the size public, only one choice of names fits the shape, whatever the entries are.
  absl::Status DoubtOfNames(size_t rows, size_t columns, uint64_t public_count) const {
    if (options_.bipartite || rows != public_count || columns != public_count) {
      return Invalid(file_,
                     ": for a private release the matrix needs a row and a column for each of the ",
                     Commas(public_count), " public vertices; write an edge list");
    }
    const auto is_entry = [](const std::string& cell) {
      return ParseMatrixEntry(cell).has_value();
    };
    if (names_.header && !options_.header && !names_.row_names &&
        std::ranges::all_of(frame_.top, is_entry)) {
      return Invalid(file_,
                     ": the first row could be a vertex's own; if it names the columns, pass ",
                     Option("header = true", "--header"));
    }
    return absl::OkStatus();
  }

  // Gives a side that has no names those of the other, or else numbers from 0.
  void CompleteNames(std::vector<std::string>& rows, std::vector<std::string>& columns,
                     ReadReport& report) const {
    for (size_t i = 0; !names_.row_names && i < rows.size(); ++i) rows[i] = Cat(i);
    for (size_t j = 0; !names_.header && j < columns.size(); ++j) columns[j] = Cat(j);
    if (options_.bipartite) return;
    const std::vector<std::string>* const both = !names_.header ? &rows
                                                 : !names_.row_names
                                                     ? &columns
                                                     : NamesByPosition(rows, columns);
    if (both != nullptr) {
      (both == &rows ? columns : rows) = *both;
    } else if (Sorted(rows) != Sorted(columns)) {
      report.warnings.push_back(Cat(
          file_, ": the rows and the columns have different names, and each name is one vertex; ",
          Option("bipartite", "--bipartite"), " keeps the two apart"));
    }
  }

  static std::vector<std::string> Sorted(std::vector<std::string> names) {
    std::ranges::sort(names);
    return names;
  }

  absl::StatusOr<std::vector<uint32_t>> MentionAll(const std::vector<std::string>& names, int end) {
    const std::vector<std::string> sorted = Sorted(names);
    const auto twice = std::ranges::adjacent_find(sorted);
    if (twice != sorted.end() || (!sorted.empty() && sorted[0].empty())) {
      return Invalid(
          file_, ": each ", end == 0 ? "row" : "column", " of the matrix needs a name of its own",
          twice != sorted.end() ? Cat(", and ", Quoted(*twice), " comes twice") : "", NotAMatrix());
    }
    std::vector<uint32_t> vertices;
    for (const std::string& name : names) {
      REGULA_ASSIGN_OR_RETURN(vertices.emplace_back(), graph_.Mention(UnguardFormula(name), end));
    }
    return vertices;
  }

  const std::string& file_;
  const ReadOptions& options_;
  MentionedGraph graph_;  // Until Finish, an edge is a row and a column of the grid.
  MatrixFrame frame_;
  MatrixNames names_;
  std::vector<uint64_t> lines_;
};

}  // namespace

absl::Status AddMatrixEntry(uint64_t u, uint64_t v, double entry, const ReadOptions& options,
                            ParsedGraph& parsed) {
  return parsed.AddEdge(u, v, entry == 1 ? UnitWeight(options) : entry, options.min_weight);
}

void FinishMatrix(std::string_view file, uint64_t rows, uint64_t columns, ParsedGraph& parsed) {
  parsed.weighed = true;
  const uint64_t pairs = rows * columns - (rows == columns ? rows : 0);
  if (!parsed.report.weighted || std::min(rows, columns) < 3 || parsed.edges.size() < pairs) return;
  parsed.report.warnings.push_back(
      Cat(file, ": the matrix has next to no zeros, so every pair is an edge; ",
          Option("min_weight", "--min-weight"), " keeps the heavier ones"));
}

absl::StatusOr<ParsedGraph> ReadMatrix(TextStream& text, const ReadOptions& options,
                                       const VertexList* vertices) {
  MatrixReader reader(text.name(), options);
  REGULA_RETURN_IF_ERROR(
      ForEachGridRow(text, options, [&](const Row& row) { return reader.AddRow(row); }));
  return std::move(reader).Finish(vertices != nullptr ? vertices->names().size()
                                                      : options.vertex_count);
}

}  // namespace regula::internal
