// Points of a domain, each a row of bits, together with what every bit means to the user.

#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include <absl/status/statusor.h>

#include <regula/core/bit_matrix.h>

namespace regula::fn {

// One column of the user's data, and the bits that it becomes.
struct Column {
  enum class Kind : uint8_t {
    kBit,       // One bit: the value itself.
    kNumber,    // A bit for each threshold: value > threshold.
    kCategory,  // A bit for each category: value = category.
  };
  // How the cells of a kNumber column are written. Dates and times are kept as seconds.
  enum class Notation : uint8_t {
    kNumber,
    kDecimalComma,  // Sums of money in which 1.250 is over a thousand.
    kDate,          // Dates that begin with the year or name their month.
    kDayFirst,      // Any dates, of which 1/2/2024 is in February.
    kMonthFirst,    // Any dates, of which 1/2/2024 is in January.
    kTime,          // Times of day, or durations.
  };
  // Thresholds or categories in one column. More categories take several adjacent Columns of one
  // name.
  static constexpr size_t kMaxValues = 254;

  std::string name;
  Kind kind = Kind::kBit;
  std::vector<double> thresholds = {};  // Increasing.
  std::vector<std::string> categories = {};
  // Whether a last bit says "missing". A missing value sets no other bit.
  bool missing = false;
  // What stands in for a missing number or bit when there is no such bit.
  double fill = 0;
  Notation notation = Notation::kNumber;
  // Words that stand for a missing number in this column, besides the usual marks.
  std::vector<std::string> missing_words = {};

  // The number of bits, without and with the one for missing values.
  size_t values() const;
  size_t width() const { return values() + (missing ? 1 : 0); }

  friend bool operator==(const Column&, const Column&) = default;
};

// Rows of bits, stored by column. Bits are numbered through the columns in order.
//
// A kBit column is packed 64 rows to a word. Any other column keeps one byte a row, its code, from
// which Bit() makes a packed column on demand, so 254 thresholds cost no more memory than one.
// The code of a number is how many thresholds it exceeds; of a category, its index, or values() if
// it is not listed; and of a missing value, values() + 1.
class Inputs {
 public:
  static constexpr size_t kMaxRows = size_t{1} << 31;

  explicit Inputs(size_t rows = 0) : rows_(rows) {}

  // One point for each row of `points`, with columns named x0, x1, ...
  static Inputs FromRows(const BitMatrix& points);

  // All 2^width points in order: bit i of point x is bit i of the number x. At most 24 bits.
  static absl::StatusOr<Inputs> Cube(int width);

  // Appends a kBit column, packed with row 0 in the lowest bit, or any other column, as codes.
  absl::Status AddBits(Column column, std::vector<uint64_t> words);
  absl::Status AddCodes(Column column, std::vector<uint8_t> codes);

  // Attaches an existing score in [0, 1] to each row. Simulators then start from these.
  absl::Status SetScores(std::vector<double> scores);

  size_t rows() const { return rows_; }
  size_t width() const { return column_of_.size(); }
  const std::vector<Column>& columns() const { return columns_; }
  std::span<const double> scores() const { return scores_; }  // Empty if there are none.

  size_t column_of(size_t bit) const { return column_of_[bit]; }
  size_t first_bit(size_t column) const { return first_bit_[column]; }
  std::span<const uint8_t> codes(size_t column) const { return codes_[column]; }  // Empty for kBit.

  bool Get(size_t row, size_t bit) const;

  // One bit of `count` rows from `first`, a multiple of 64, packed and padded with zeros.
  std::vector<uint64_t> Bit(size_t bit, size_t first = 0,
                            std::optional<size_t> count = std::nullopt) const;

  // The given rows, in the given order. Each must be below rows().
  Inputs Select(std::span<const uint32_t> rows) const;

 private:
  void Append(Column column, std::vector<uint64_t> words, std::vector<uint8_t> codes);

  size_t rows_;
  std::vector<Column> columns_;
  std::vector<size_t> first_bit_;
  std::vector<uint32_t> column_of_;
  std::vector<std::vector<uint64_t>> words_;
  std::vector<std::vector<uint8_t>> codes_;
  std::vector<double> scores_;
};

}  // namespace regula::fn
