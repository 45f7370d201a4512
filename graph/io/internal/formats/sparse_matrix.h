// The five forms in which scipy.sparse.save_npz stores a matrix. Errors have a cause and no place.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include <absl/functional/function_ref.h>
#include <absl/status/statusor.h>

#include <regula/core/internal/npy.h>

namespace regula::internal {

// The files of an .npz, by their names without ".npy".
using NpzArrays = std::map<std::string, Bytes, std::less<>>;

// Whether SciPy calls one of its arrays so.
bool IsPartOfSparseMatrix(std::string_view path);

class SparseMatrix {
 public:
  using Visit = absl::FunctionRef<absl::Status(uint64_t row, uint64_t column, double entry)>;

  // `arrays` must outlive the matrix.
  static absl::StatusOr<SparseMatrix> Open(const NpzArrays& arrays);

  uint64_t rows() const { return rows_; }
  uint64_t columns() const { return columns_; }

  // Visits each stored entry, but for the zeros that fill out a block or a diagonal. Fails at an
  // index that is out of range.
  absl::Status ForEachEntry(Visit visit) const;

 private:
  explicit SparseMatrix(const NpzArrays& arrays) : arrays_(&arrays) {}

  absl::StatusOr<NumberArray> Array(std::string_view name, size_t axes) const;
  absl::Status VisitCoordinates(Visit visit) const;
  absl::Status VisitCompressed(Visit visit) const;
  absl::Status VisitDiagonals(Visit visit) const;

  const NpzArrays* arrays_;
  std::string form_;
  uint64_t rows_ = 0;
  uint64_t columns_ = 0;
};

}  // namespace regula::internal
