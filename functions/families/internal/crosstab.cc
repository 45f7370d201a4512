#include <algorithm>
#include <array>
#include <numbers>
#include <numeric>

#include <regula/functions/families/internal/crosstab.h>
#include <regula/functions/internal/evaluator.h>
#include <regula/functions/internal/pieces.h>

namespace regula::fn::internal {
namespace {

// The rows with a residual, and the codes of each column on them.
struct LiveRows {
  std::vector<double> residual;
  std::vector<std::vector<uint8_t>> codes;
};

LiveRows KeepLiveRows(const Inputs& inputs, Doubles residual) {
  LiveRows live;
  std::vector<uint32_t> rows;
  for (uint32_t row = 0; row < residual.size(); ++row) {
    if (residual[row] == 0) continue;
    rows.push_back(row);
    live.residual.push_back(residual[row]);
  }
  const Inputs chosen = inputs.Select(rows);
  for (size_t c = 0; c < inputs.columns().size(); ++c) live.codes.push_back(CodesOf(chosen, c));
  return live;
}

std::vector<double> Cross(std::span<const uint8_t> a, size_t height, std::span<const uint8_t> b,
                          size_t width, Doubles residual) {
  std::vector<double> table(height * width);
  for (size_t row = 0; row < residual.size(); ++row)
    table[a[row] * width + b[row]] += residual[row];
  return table;
}

struct LiteralPair {
  double correlation = 0;
  std::array<size_t, 2> bits{};
  std::array<bool, 2> negated{};
};

void CrossLiterals(const Inputs& inputs, const LiveRows& live, size_t a, size_t b,
                   LiteralPair& best) {
  const size_t height = CodeCount(inputs.columns()[a]);
  const size_t width = CodeCount(inputs.columns()[b]);
  std::vector<double> table = Cross(live.codes[a], height, live.codes[b], width, live.residual);
  std::vector<double> half(table.size());
  for (size_t i = 0; i < height; ++i) {
    SumBits(inputs.columns()[b], &table[i * width], &half[i * width], 1);
  }
  for (size_t j = 0; j < width; ++j) SumBits(inputs.columns()[a], &half[j], &table[j], width);
  const double* of_second = &table[(height - 1) * width];
  for (size_t i = 0; i + 1 < height; ++i) {
    const double first = table[i * width + width - 1];
    for (size_t j = 0; j + 1 < width; ++j) {
      const double both = table[i * width + j];
      const std::array sums = {both, of_second[j] - both, first - both,
                               table.back() - first - of_second[j] + both};
      for (size_t k = 0; k < sums.size(); ++k) {
        if (std::abs(sums[k]) <= std::abs(best.correlation)) continue;
        best = {sums[k], {inputs.first_bit(a) + i, inputs.first_bit(b) + j}, {k % 2 == 1, k >= 2}};
      }
    }
  }
}

Predicate BitOrNegation(size_t bit, bool negated) {
  return negated ? !Predicate::Bit(bit) : Predicate::Bit(bit);
}

// Signs for the rows and columns of a table whose outer product correlates with it.
struct SignedAxes {
  double correlation = 0;
  std::array<size_t, 2> columns{};
  std::array<std::vector<double>, 2> signs;
};

// Power iteration finds the leading pattern, and rounds on signs alone then polish it.
SignedAxes AlignSigns(const std::vector<double>& table, size_t height, size_t width) {
  constexpr int kPowerRounds = 4;
  SignedAxes axes{.signs = {std::vector<double>(height), std::vector<double>(width)}};
  auto& [down, across] = axes.signs;
  const auto magnitude = [](double value) { return std::abs(value); };
  const size_t peak = std::ranges::max_element(table, {}, magnitude) - table.begin();
  std::copy_n(&table[peak / width * width], width, across.begin());
  for (int round = 0; round < kPowerRounds + 2; ++round) {
    const auto settle = [round](std::vector<double>& values) {
      const double size = AbsoluteSum(values);
      for (double& value : values) {
        value = round >= kPowerRounds ? (value < 0 ? -1 : 1) : (size > 0 ? value / size : 0);
      }
      return size;
    };
    for (size_t i = 0; i < height; ++i) {
      down[i] = std::inner_product(across.begin(), across.end(), &table[i * width], 0.0);
    }
    settle(down);
    std::ranges::fill(across, 0);
    for (size_t i = 0; i < height; ++i) AddScaled(across, {&table[i * width], width}, down[i]);
    axes.correlation = settle(across);
  }
  return axes;
}

}  // namespace

std::vector<uint8_t> CodesOf(const Inputs& inputs, size_t column) {
  if (inputs.columns()[column].kind != Column::Kind::kBit) {
    return {inputs.codes(column).begin(), inputs.codes(column).end()};
  }
  std::vector<uint8_t> codes(inputs.rows());
  ForEachBit(inputs.Bit(inputs.first_bit(column)), [&](size_t row) { codes[row] = 1; });
  return codes;
}

void SumBits(const Column& column, const double* codes, double* bits, size_t stride) {
  const size_t values = column.values();
  const bool ordered = column.kind != Column::Kind::kCategory;
  double above = 0;
  for (size_t code = values; code > 0; --code) {
    above += codes[code * stride];
    bits[(code - 1) * stride] = ordered ? above : codes[(code - 1) * stride];
  }
  const double missing = column.missing ? codes[(values + 1) * stride] : 0;
  bits[values * stride] = missing;
  bits[column.width() * stride] = codes[0] + above + missing;
}

double ShortConjunctionWork(const Inputs& inputs) {
  const auto width = static_cast<double>(inputs.width());
  return Binomial(inputs.columns().size() + 1, 2) * static_cast<double>(inputs.rows() + 200) +
         3 * width * width;
}

Finding BestShortConjunction(const Inputs& inputs, Doubles residual, bool pairs) {
  const LiveRows live = KeepLiveRows(inputs, residual);
  const size_t columns = inputs.columns().size();
  const double total = std::accumulate(residual.begin(), residual.end(), 0.0);
  Finding best{Distinguisher(1), total};
  for (size_t c = 0; c < columns; ++c) {
    const Column& column = inputs.columns()[c];
    const std::vector<double> codes = CellSums(live.codes[c], live.residual, CodeCount(column));
    std::vector<double> bits(codes.size());
    SumBits(column, codes.data(), bits.data(), 1);
    for (size_t k = 0; k < 2 * column.width(); ++k) {
      const double sum = k % 2 == 0 ? bits[k / 2] : total - bits[k / 2];
      if (std::abs(sum) <= std::abs(best.correlation)) continue;
      best = {Distinguisher::Indicator(BitOrNegation(inputs.first_bit(c) + k / 2, k % 2 == 1)),
              sum};
    }
  }
  if (pairs) {
    const LiteralPair pair = BestOf(columns, ShortConjunctionWork(inputs), [&](size_t a) {
      LiteralPair found;
      for (size_t b = a; b < columns; ++b) CrossLiterals(inputs, live, a, b, found);
      return found;
    });
    // Rounding must not add a second condition that changes nothing.
    if (std::abs(pair.correlation) > std::abs(best.correlation) * (1 + 1e-13)) {
      best = {
          Distinguisher::Indicator(Predicate::And({BitOrNegation(pair.bits[0], pair.negated[0]),
                                                   BitOrNegation(pair.bits[1], pair.negated[1])})),
          pair.correlation};
    }
  }
  best.exact = true;
  best.log_size = (pairs ? 2 : 1) * std::log(2 * inputs.width() + 1);
  return best;
}

ColumnParitySearch::ColumnParitySearch(const Inputs& inputs) : inputs_(inputs) {
  constexpr size_t kRanges = 16;
  if (std::ranges::all_of(inputs.columns(), IsBinary)) return;
  for (size_t c = 0; c < inputs.columns().size(); ++c) {
    const Column& column = inputs.columns()[c];
    const size_t known = column.values() + 1;
    const size_t ranges = column.kind == Column::Kind::kNumber ? std::min(known, kRanges) : known;
    Coarse coarse{ranges + (column.missing ? 1 : 0), {}, CodesOf(inputs, c)};
    for (size_t code = 0; code < CodeCount(column); ++code) {
      coarse.of_code.push_back(static_cast<uint8_t>(code * ranges / known));
    }
    for (uint8_t& code : coarse.of_row) code = coarse.of_code[code];
    columns_.push_back(std::move(coarse));
  }
}

// Holds where the column's sign differs from that of the code which sets no bit.
Predicate ColumnParitySearch::Member(size_t c, const std::vector<double>& signs) const {
  const Column& column = inputs_.columns()[c];
  const bool ordered = column.kind != Column::Kind::kCategory;
  const auto sign = [&](size_t code) { return signs[columns_[c].of_code[code]]; };
  const size_t blank = ordered ? 0 : column.values();
  std::vector<Predicate> bits;
  for (size_t k = 0; k < column.width(); ++k) {
    const size_t before = ordered && k < column.values() ? k : blank;
    if (sign(RangeOf(column, k).low) != sign(before)) {
      bits.push_back(Predicate::Bit(inputs_.first_bit(c) + k));
    }
  }
  return ordered ? Predicate::Xor(std::move(bits)) : Predicate::Or(std::move(bits));
}

Finding ColumnParitySearch::operator()(const Residual& residual) const {
  const double work = Binomial(columns_.size(), 2) * static_cast<double>(inputs_.rows() + 2000);
  if (work == 0 || work > 4 * kSearchBudget) return {};
  const SignedAxes best = BestOf(columns_.size(), work, [&](size_t a) {
    SignedAxes found;
    for (size_t b = a + 1; b < columns_.size(); ++b) {
      if (IsBinary(inputs_.columns()[a]) && IsBinary(inputs_.columns()[b])) continue;
      if (IsPiece(inputs_.columns(), a) || IsPiece(inputs_.columns(), b)) continue;
      const Coarse& down = columns_[a];
      const Coarse& across = columns_[b];
      SignedAxes axes =
          AlignSigns(Cross(down.of_row, down.size, across.of_row, across.size, residual.values),
                     down.size, across.size);
      axes.columns = {a, b};
      KeepBetter(found, std::move(axes));
    }
    return found;
  });
  if (best.correlation == 0) return {};
  std::vector<Predicate> sides;
  for (size_t side = 0; side < 2; ++side) {
    Predicate member = Member(best.columns[side], best.signs[side]);
    if (member.gate().bits_needed > 0) sides.push_back(std::move(member));
  }
  const Predicate parity = Predicate::Xor(std::move(sides));
  const size_t cells = columns_[best.columns[0]].size + columns_[best.columns[1]].size;
  return {
      .distinguisher = Distinguisher::Sign(parity),
      .correlation = Summer(residual.values).OfSign(Evaluator(inputs_).Test(parity)),
      .log_size = 2 * std::log(columns_.size()) + static_cast<double>(cells) * std::numbers::ln2};
}

}  // namespace regula::fn::internal
