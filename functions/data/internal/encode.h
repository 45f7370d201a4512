// The calls of encoding.h, each with what it would warn of.

#pragma once

#include <cstdint>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/internal/series.h>

namespace regula::fn::internal {

absl::StatusOr<Encoding> ChooseEncoding(const Table& table, const EncodingOptions& options,
                                        Notes& notes);

absl::StatusOr<Inputs> EncodeInputs(const Table& table, const Encoding& encoding, Notes& notes);

// The rows that have a label, and the target on those. There is at least one.
struct LabelledRows {
  std::vector<uint32_t> rows;
  std::vector<double> target;
};
absl::StatusOr<LabelledRows> FindLabelledRows(const Table& table, const Encoding& encoding);

// Says so if some rows of the table are not among the `kept`.
void NoteUnlabelledRows(const Table& table, size_t kept, Notes& notes);

}  // namespace regula::fn::internal
