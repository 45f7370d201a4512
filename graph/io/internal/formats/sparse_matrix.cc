#include <cmath>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/column_names.h>
#include <regula/graph/io/internal/formats/sparse_matrix.h>

namespace regula::internal {
namespace {

absl::StatusOr<uint64_t> IndexBelow(double index, uint64_t limit) {
  if (index >= 0 && index < static_cast<double>(limit) && index == std::floor(index)) {
    return static_cast<uint64_t>(index);
  }
  return Invalid("the sparse matrix is damaged: it has the index ", index,
                 " where all must be below ", Commas(limit));
}

absl::Status ArraysDisagree() {
  return Invalid("the sparse matrix is damaged: the sizes of its arrays disagree");
}

}  // namespace

bool IsPartOfSparseMatrix(std::string_view path) {
  return IsOneOf(path, "indices.npy indptr.npy row.npy col.npy offsets.npy format.npy shape.npy");
}

absl::StatusOr<SparseMatrix> SparseMatrix::Open(const NpzArrays& arrays) {
  const auto form = arrays.find("format");
  if (form == arrays.end()) {
    return Invalid(
        "holds neither one array nor a sparse matrix; save the graph alone, with "
        "numpy.save or scipy.sparse.save_npz");
  }
  SparseMatrix matrix(arrays);
  REGULA_ASSIGN_OR_RETURN(const ArrayLayout layout, ReadNpyHeader(form->second.view()));
  matrix.form_ = form->second.view().substr(layout.header_bytes);
  std::erase(matrix.form_, '\0');  // It is in ASCII or in UTF-32.
  if (!IsOneOf(matrix.form_, "csr csc bsr coo dia")) {
    return Invalid("the sparse matrix has the unknown format ", Quoted(matrix.form_));
  }
  REGULA_ASSIGN_OR_RETURN(const NumberArray shape, matrix.Array("shape", 1));
  if (shape.size() != 2) return Invalid("a graph's array has 2 axes, and this has ", shape.size());
  REGULA_ASSIGN_OR_RETURN(matrix.rows_, IndexBelow(shape[0], NumberArray::kExactBelow));
  REGULA_ASSIGN_OR_RETURN(matrix.columns_, IndexBelow(shape[1], NumberArray::kExactBelow));
  return matrix;
}

absl::StatusOr<NumberArray> SparseMatrix::Array(std::string_view name, size_t axes) const {
  const auto found = arrays_->find(name);
  if (found == arrays_->end()) return Invalid("the sparse matrix lacks its array ", name);
  absl::StatusOr<NumberArray> array = NumberArray::FromNpy(found->second);
  if (array.ok() && array->shape().size() != axes) return ArraysDisagree();
  return array;
}

absl::Status SparseMatrix::ForEachEntry(Visit visit) const {
  if (form_ == "coo") return VisitCoordinates(visit);
  return form_ == "dia" ? VisitDiagonals(visit) : VisitCompressed(visit);
}

absl::Status SparseMatrix::VisitCoordinates(Visit visit) const {
  REGULA_ASSIGN_OR_RETURN(const NumberArray data, Array("data", 1));
  REGULA_ASSIGN_OR_RETURN(const NumberArray row, Array("row", 1));
  REGULA_ASSIGN_OR_RETURN(const NumberArray column, Array("col", 1));
  if (row.size() != data.size() || column.size() != data.size()) return ArraysDisagree();
  for (uint64_t at = 0; at < data.size(); ++at) {
    REGULA_ASSIGN_OR_RETURN(const uint64_t i, IndexBelow(row[at], rows_));
    REGULA_ASSIGN_OR_RETURN(const uint64_t j, IndexBelow(column[at], columns_));
    REGULA_RETURN_IF_ERROR(visit(i, j, data[at]));
  }
  return absl::OkStatus();
}

// csr has a run of entries for each row, csc for each column, and bsr a run of blocks for each row
// of blocks.
absl::Status SparseMatrix::VisitCompressed(Visit visit) const {
  const bool blocks = form_ == "bsr";
  const bool by_columns = form_ == "csc";
  REGULA_ASSIGN_OR_RETURN(const NumberArray data, Array("data", blocks ? 3 : 1));
  REGULA_ASSIGN_OR_RETURN(const NumberArray starts, Array("indptr", 1));
  REGULA_ASSIGN_OR_RETURN(const NumberArray indices, Array("indices", 1));
  const uint64_t height = blocks ? data.shape()[1] : 1;
  const uint64_t width = blocks ? data.shape()[2] : 1;
  if (height == 0 || width == 0 || indices.size() != data.shape()[0]) return ArraysDisagree();
  const uint64_t runs = by_columns ? columns_ : rows_ / height;
  const uint64_t across = by_columns ? rows_ : columns_ / width;
  if (starts.size() != runs + 1 || starts[0] != 0) return ArraysDisagree();
  for (uint64_t run = 0, at = 0; run < runs; ++run) {
    REGULA_ASSIGN_OR_RETURN(const uint64_t end, IndexBelow(starts[run + 1], indices.size() + 1));
    if (end < at) return ArraysDisagree();
    for (; at < end; ++at) {
      REGULA_ASSIGN_OR_RETURN(const uint64_t index, IndexBelow(indices[at], across));
      if (!blocks) {
        REGULA_RETURN_IF_ERROR(by_columns ? visit(index, run, data[at])
                                          : visit(run, index, data[at]));
      }
      for (uint64_t cell = 0; blocks && cell < height * width; ++cell) {
        const double entry = data[at * height * width + cell];
        if (entry == 0) continue;
        REGULA_RETURN_IF_ERROR(
            visit(run * height + cell / width, index * width + cell % width, entry));
      }
    }
  }
  return absl::OkStatus();
}

// Row d of the data is the diagonal offsets[d] above the main one, and its entry j lies in column
// j.
absl::Status SparseMatrix::VisitDiagonals(Visit visit) const {
  REGULA_ASSIGN_OR_RETURN(const NumberArray data, Array("data", 2));
  REGULA_ASSIGN_OR_RETURN(const NumberArray offsets, Array("offsets", 1));
  if (offsets.size() != data.shape()[0]) return ArraysDisagree();
  for (uint64_t d = 0; d < offsets.size(); ++d) {
    for (uint64_t j = 0; j < std::min(data.shape()[1], columns_); ++j) {
      const double entry = data.At(d, j);
      if (entry == 0) continue;
      const absl::StatusOr<uint64_t> i = IndexBelow(static_cast<double>(j) - offsets[d], rows_);
      if (i.ok()) REGULA_RETURN_IF_ERROR(visit(*i, j, entry));
    }
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
