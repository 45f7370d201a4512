// NumPy's .npy, and SciPy's sparse matrices in .npz. An array with two columns or two rows lists
// edges, and any other is an adjacency matrix whose vertices are numbered from 0.
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/npy.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/archive.h>
#include <regula/core/internal/text/unpack.h>
#include <regula/core/interrupt.h>
#include <regula/graph/internal/graph_arrays.h>
#include <regula/graph/io/internal/formats/mentioned_graph.h>
#include <regula/graph/io/internal/formats/numbered.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/formats/sparse_matrix.h>

namespace regula::internal {
namespace {

// SciPy writes six arrays at most.
constexpr size_t kMaxNpzArrays = 16;

std::string VectorsAdvice() {
  return Cat("to join rows that are similar vectors, use ",
             Option("SimilarityGraph", "--min-cosine"));
}

bool ListsEdges(std::span<const uint64_t> shape) { return shape[0] == 2 || shape[1] == 2; }

// Errors have a cause and no place.
class MatrixEdges {
 public:
  static absl::StatusOr<MatrixEdges> Create(uint64_t rows, uint64_t columns,
                                            const ReadOptions& options) {
    const bool two_sides = rows != columns || options.bipartite;
    REGULA_RETURN_IF_ERROR(CheckVertexCount(std::max(rows, columns)));
    REGULA_RETURN_IF_ERROR(CheckVertexCount(two_sides ? rows + columns : rows));
    return MatrixEdges({.rows = rows, .columns = columns, .two_sides = two_sides}, options);
  }

  absl::Status Add(uint64_t row, uint64_t column, double entry) {
    if (std::isnan(entry)) return absl::OkStatus();
    return AddMatrixEntry(row, column + (shape_.two_sides ? shape_.rows : 0), entry, *options_,
                          parsed_);
  }

  absl::StatusOr<ParsedGraph> Finish(const std::string& file) && {
    parsed_.names = VertexNames::Numbered(shape_.rows);
    if (shape_.two_sides) REGULA_RETURN_IF_ERROR(NameNumberedVertices(file, shape_, parsed_));
    FinishMatrix(file, shape_.rows, shape_.columns, parsed_);
    return std::move(parsed_);
  }

 private:
  MatrixEdges(const NumberedLines& shape, const ReadOptions& options)
      : shape_(shape), options_(&options) {}

  NumberedLines shape_;
  const ReadOptions* options_;
  ParsedGraph parsed_;
};

absl::StatusOr<ParsedGraph> ReadEdgeArray(const std::string& file, const NumberArray& array,
                                          const ReadOptions& options) {
  const bool down_columns = array.shape()[1] != 2;
  MentionedGraph graph(/*verbatim=*/true, options.bipartite);
  for (uint64_t edge = 0; edge < array.size() / 2; ++edge) {
    std::array<uint32_t, 2> ends = {};
    for (const int end : {0, 1}) {
      const double id = down_columns ? array.At(end, edge) : array.At(edge, end);
      if (id != std::floor(id) || std::abs(id) >= NumberArray::kExactBelow) {
        return Invalid(file, ": edge ", edge, " (counting from 0) ends at ", id,
                       ", and a vertex must be a whole number below 2^53; ", VectorsAdvice());
      }
      REGULA_ASSIGN_OR_RETURN(ends[end], graph.Mention(Cat(static_cast<int64_t>(id)), end));
    }
    REGULA_RETURN_IF_ERROR(graph.parsed().AddEdge(ends[0], ends[1]));
  }
  return std::move(graph).Finish(file);
}

absl::StatusOr<ParsedGraph> ReadDenseArray(const std::string& file, const Bytes& bytes,
                                           const ReadOptions& options) {
  const absl::StatusOr<NumberArray> array = NumberArray::FromNpy(bytes);
  REGULA_RETURN_IF_ERROR(At(file, array.status()));
  const std::span<const uint64_t> shape = array->shape();
  if (shape.size() != 2) {
    return Invalid(file, ": a graph's array has 2 axes, and this has ", shape.size(), "; ",
                   VectorsAdvice());
  }
  if (shape[0] == 2 && shape[1] == 2) {
    // As a matrix, as two rows and as two columns, [[0, 1], [1, 0]] is the same edge.
    const bool one_edge = array->At(0, 0) == 0 && array->At(0, 1) == 1 && array->At(1, 0) == 1 &&
                          array->At(1, 1) == 0;
    if (!one_edge) {
      return Invalid(file,
                     ": a 2 x 2 array could be a matrix, or edges in its rows or in its "
                     "columns; save the graph as text");
    }
  }
  if (ListsEdges(shape)) {
    REGULA_ASSIGN_OR_RETURN(ParsedGraph parsed, ReadEdgeArray(file, *array, options));
    if (shape[0] == shape[1] && (options.vertex_count || !options.vertex_file.empty())) {
      parsed.Doubt(Invalid(
          file, ": a 2 x 2 array could be a matrix that lacks a vertex; save the graph as text"));
    }
    return parsed;
  }
  if (shape[0] != shape[1] && !options.bipartite) {
    return Invalid(file, ": a NumPy array of ", Commas(shape[0]), " x ", Commas(shape[1]),
                   " is neither square nor a list of pairs; pass ",
                   Option("bipartite", "--bipartite"),
                   " if its rows and columns are different vertices; ", VectorsAdvice());
  }
  absl::StatusOr<MatrixEdges> edges = MatrixEdges::Create(shape[0], shape[1], options);
  REGULA_RETURN_IF_ERROR(At(file, edges.status()));
  std::vector<double> row(array->size() == 0 ? 0 : shape[1]);
  for (uint64_t i = 0; i < shape[0] && !row.empty(); ++i) {
    CheckInterrupt();
    array->GetRow(i, row);
    for (uint64_t j = 0; j < row.size(); ++j) {
      if (row[j] != 0) REGULA_RETURN_IF_ERROR(At(file, edges->Add(i, j, row[j])));
    }
  }
  REGULA_ASSIGN_OR_RETURN(ParsedGraph parsed, std::move(*edges).Finish(file));
  if (options.bipartite && (options.vertex_count || !options.vertex_file.empty())) {
    parsed.Doubt(Invalid(file,
                         ": with a row or a column less this could be a list of edges, and in a "
                         "private read no vertex may choose that; save it as a sparse COO matrix"));
  }
  return parsed;
}

absl::StatusOr<NpzArrays> ReadNpzArrays(ByteStream bytes) {
  const ExpansionLimit limit(bytes);
  REGULA_ASSIGN_OR_RETURN(const auto files, Archive::Open(std::move(bytes), limit));
  NpzArrays arrays;
  for (size_t count = 0;; ++count) {
    REGULA_ASSIGN_OR_RETURN(const std::optional<std::string> path, files->NextFile());
    if (!path) return arrays;
    if (count == kMaxNpzArrays)
      return Invalid(files->name(), ": holds too many arrays to be a graph");
    REGULA_ASSIGN_OR_RETURN(arrays[path->substr(0, path->rfind(".npy"))], files->ReadFile());
  }
}

}  // namespace

bool IsNumpy(std::string_view start) { return IsNpy(start) || IsNpz(start); }

bool NumpyStatesVertices(std::string_view start) {
  if (IsNpz(start)) return IsPartOfSparseMatrix(FirstPathInZip(start));
  const absl::StatusOr<ArrayLayout> layout = ReadNpyHeader(start);
  return layout.ok() && layout->shape.size() == 2 && !ListsEdges(layout->shape);
}

absl::StatusOr<ParsedGraph> ReadNumpy(ByteStream bytes, const ReadOptions& options) {
  const std::string file = bytes.name();
  REGULA_ASSIGN_OR_RETURN(const std::string_view start, bytes.Peek(4));
  if (!IsZip(start)) {
    REGULA_ASSIGN_OR_RETURN(const Bytes whole, std::move(bytes).ReadAll());
    return ReadDenseArray(file, whole, options);
  }
  REGULA_ASSIGN_OR_RETURN(const NpzArrays arrays, ReadNpzArrays(std::move(bytes)));
  if (arrays.size() == 1 && !IsPartOfSparseMatrix(arrays.begin()->first + ".npy")) {
    return ReadDenseArray(file, arrays.begin()->second, options);
  }
  const absl::StatusOr<SparseMatrix> matrix = SparseMatrix::Open(arrays);
  REGULA_RETURN_IF_ERROR(At(file, matrix.status()));
  absl::StatusOr<MatrixEdges> edges =
      MatrixEdges::Create(matrix->rows(), matrix->columns(), options);
  REGULA_RETURN_IF_ERROR(At(file, edges.status()));
  REGULA_RETURN_IF_ERROR(At(file, matrix->ForEachEntry([&](uint64_t i, uint64_t j, double entry) {
    return edges->Add(i, j, entry);
  })));
  REGULA_ASSIGN_OR_RETURN(ParsedGraph parsed, std::move(*edges).Finish(file));
  // Only coordinates name both ends of an entry.
  if (options.bipartite && (arrays.contains("indptr") || arrays.contains("offsets"))) {
    parsed.by_position = ParsedGraph::ByPosition::kTwoSides;
  }
  return parsed;
}

}  // namespace regula::internal
