#include <algorithm>
#include <array>
#include <utility>

#include <regula/functions/data/inputs.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn {
namespace {

using internal::Bits;
using internal::Invalid;

// Compares 64 codes at a time, then gathers each eight answers into a byte with one multiplication.
REGULA_VECTORIZED void PackCodes(std::span<const uint8_t> codes, internal::CodeRange range,
                                 std::span<uint64_t> words) {
  constexpr uint64_t kGather = 0x0102040810204080;
  static_assert(std::endian::native == std::endian::little);
  const size_t whole = codes.size() / 64;
  for (size_t w = 0; w < whole; ++w) {
    std::array<uint8_t, 64> holds;
    for (size_t i = 0; i < 64; ++i) holds[i] = static_cast<uint8_t>(range.Holds(codes[w * 64 + i]));
    const auto eights = std::bit_cast<std::array<uint64_t, 8>>(holds);
    uint64_t word = 0;

#pragma GCC unroll 8
    for (size_t i = 0; i < 8; ++i) word |= (eights[i] * kGather >> 56) << (8 * i);
    words[w] = word;
  }
  for (size_t row = whole * 64; row < codes.size(); ++row) {
    words[whole] |= static_cast<uint64_t>(range.Holds(codes[row])) << (row % 64);
  }
}

Column NumberedBit(size_t index) { return {.name = internal::Cat("x", index)}; }

}  // namespace

size_t Column::values() const {
  if (kind == Kind::kBit) return 1;
  return kind == Kind::kNumber ? thresholds.size() : categories.size();
}

Inputs Inputs::FromRows(const BitMatrix& points) {
  const BitMatrix by_column = points.Transposed();
  Inputs inputs(points.rows());
  for (size_t bit = 0; bit < points.columns(); ++bit) {
    const internal::Words words = by_column.row(bit).first(internal::WordsFor(points.rows()));
    inputs.Append(NumberedBit(bit), Bits(words.begin(), words.end()), {});
  }
  return inputs;
}

absl::StatusOr<Inputs> Inputs::Cube(int width) {
  if (width < 0 || width > internal::kMaxCubeWidth) {
    return Invalid("a truth table has 0 to ", internal::kMaxCubeWidth, " inputs, not ", width,
                   "; draw samples of a wider function");
  }
  Inputs inputs(size_t{1} << width);
  for (int bit = 0; bit < width; ++bit) {
    inputs.Append(NumberedBit(bit),
                  internal::Pack(inputs.rows(), [bit](size_t x) { return x >> bit & 1; }), {});
  }
  return inputs;
}

absl::Status Inputs::AddBits(Column column, std::vector<uint64_t> words) {
  REGULA_RETURN_IF_ERROR(internal::ValidateColumn(column));
  if (column.kind != Column::Kind::kBit || words.size() != internal::WordsFor(rows_)) {
    return Invalid("column ", internal::Quoted(column.name), " must be of kind kBit and have ",
                   internal::WordsFor(rows_), " words for ", rows_, " rows");
  }
  if (rows_ % 64 != 0) words.back() &= (uint64_t{1} << (rows_ % 64)) - 1;
  Append(std::move(column), std::move(words), {});
  return absl::OkStatus();
}

absl::Status Inputs::AddCodes(Column column, std::vector<uint8_t> codes) {
  REGULA_RETURN_IF_ERROR(internal::ValidateColumn(column));
  if (column.kind == Column::Kind::kBit || codes.size() != rows_ ||
      (rows_ > 0 && std::ranges::max(codes) >= internal::CodeCount(column))) {
    return Invalid("column ", internal::Quoted(column.name),
                   " must not be of kind kBit, and needs ", rows_, " codes below ",
                   internal::CodeCount(column));
  }
  Append(std::move(column), {}, std::move(codes));
  return absl::OkStatus();
}

absl::Status Inputs::SetScores(std::vector<double> scores) {
  if (scores.size() != rows_ || !std::ranges::all_of(scores, internal::IsProbability)) {
    return Invalid("each of the ", rows_, " rows needs one score, from 0 to 1");
  }
  scores_ = std::move(scores);
  return absl::OkStatus();
}

void Inputs::Append(Column column, std::vector<uint64_t> words, std::vector<uint8_t> codes) {
  first_bit_.push_back(width());
  column_of_.resize(width() + column.width(), static_cast<uint32_t>(columns_.size()));
  columns_.push_back(std::move(column));
  words_.push_back(std::move(words));
  codes_.push_back(std::move(codes));
}

bool Inputs::Get(size_t row, size_t bit) const {
  const size_t c = column_of_[bit];
  if (columns_[c].kind == Column::Kind::kBit) return internal::BitAt(words_[c], row);
  return internal::RangeOf(columns_[c], bit - first_bit_[c]).Holds(codes_[c][row]);
}

std::vector<uint64_t> Inputs::Bit(size_t bit, size_t first, std::optional<size_t> count) const {
  const size_t c = column_of_[bit];
  const size_t length = count.value_or(rows_ - first);
  Bits words(internal::WordsFor(length));
  if (columns_[c].kind == Column::Kind::kBit) {
    std::copy_n(words_[c].data() + first / 64, words.size(), words.data());
    if (length % 64 != 0) words.back() &= (uint64_t{1} << (length % 64)) - 1;
  } else {
    PackCodes(codes(c).subspan(first, length), internal::RangeOf(columns_[c], bit - first_bit_[c]),
              words);
  }
  return words;
}

Inputs Inputs::Select(std::span<const uint32_t> rows) const {
  Inputs result(rows.size());
  for (size_t c = 0; c < columns_.size(); ++c) {
    if (columns_[c].kind == Column::Kind::kBit) {
      const auto at = [&](size_t i) { return internal::BitAt(words_[c], rows[i]); };
      result.Append(columns_[c], internal::Pack(rows.size(), at), {});
    } else {
      std::vector<uint8_t> chosen(rows.size());
      std::ranges::transform(rows, chosen.begin(),
                             [all = codes(c)](uint32_t row) { return all[row]; });
      result.Append(columns_[c], {}, std::move(chosen));
    }
  }
  if (!scores_.empty()) {
    for (const uint32_t row : rows) result.scores_.push_back(scores_[row]);
  }
  return result;
}

}  // namespace regula::fn
