#include <algorithm>
#include <cmath>
#include <utility>

#include <regula/functions/data/encoding.h>
#include <regula/functions/data/internal/category_column.h>
#include <regula/functions/data/internal/column_matcher.h>
#include <regula/functions/data/internal/encode.h>
#include <regula/functions/data/internal/labels.h>
#include <regula/functions/data/internal/notation.h>
#include <regula/functions/data/internal/number_column.h>
#include <regula/functions/internal/basics.h>
#include <regula/functions/internal/pieces.h>

namespace regula::fn {
namespace internal {
namespace {

// The numbers of the column that has this `role`, each of which must be from 0 to `limit`.
absl::StatusOr<std::vector<double>> NumbersInRange(const Table& table, const Encoding& encoding,
                                                   const std::string& name, const char* role,
                                                   double limit) {
  REGULA_ASSIGN_OR_RETURN(const ColumnMatcher matcher, ColumnMatcher::Create(table, encoding));
  REGULA_ASSIGN_OR_RETURN(const Table::Series* series, matcher.Find(name));
  REGULA_ASSIGN_OR_RETURN(std::vector<double> numbers, NumbersOf(table, *series));
  const auto bad =
      std::ranges::find_if_not(numbers, [limit](double x) { return x >= 0 && x <= limit; });
  if (bad == numbers.end()) return numbers;
  return RowError(table, bad - numbers.begin(),
                  Cat("the ", role, " ", Quoted(series->name), " must be from 0 to ", limit,
                      ", but is ", std::isnan(*bad) ? "missing" : Decimal(*bad)));
}

// One column of the table: packed bits, or the codes of each piece.
struct EncodedColumn {
  Bits bits;
  std::vector<std::vector<uint8_t>> codes;
};

absl::StatusOr<EncodedColumn> EncodeColumn(const Table& table, const ColumnMatcher& matcher,
                                           std::span<const Column> pieces, Notes& notes) {
  for (const Column& piece : pieces) REGULA_RETURN_IF_ERROR(ValidateColumn(piece));
  const Column& column = pieces.front();
  REGULA_ASSIGN_OR_RETURN(const Table::Series* series, matcher.Find(column.name));
  EncodedColumn encoded;
  if (column.kind == Column::Kind::kCategory) {
    encoded.codes = EncodeCategories(table, *series, pieces, notes);
    return encoded;
  }
  REGULA_ASSIGN_OR_RETURN(std::vector<uint8_t> codes, EncodeNumbers(table, *series, column, notes));
  if (column.kind == Column::Kind::kBit) {
    encoded.bits = Pack(codes.size(), [&](size_t row) { return codes[row]; });
  } else {
    encoded.codes.push_back(std::move(codes));
  }
  return encoded;
}

absl::StatusOr<Domain> EncodeLabelled(const Table& table, const Encoding& encoding, Notes& notes) {
  constexpr double kMaxWeight = 1e100;  // No number of rows can then overflow their sum.
  REGULA_ASSIGN_OR_RETURN(LabelledRows labelled, FindLabelledRows(table, encoding));
  std::optional<Table> fewer;
  if (labelled.rows.size() < table.rows()) fewer = SelectRows(table, labelled.rows);
  const Table& used = fewer ? *fewer : table;
  REGULA_ASSIGN_OR_RETURN(Inputs inputs, EncodeInputs(used, encoding, notes));
  Domain domain{std::move(inputs), std::move(labelled.target), {}, table.complete};
  if (encoding.weights.empty()) return domain;
  REGULA_ASSIGN_OR_RETURN(domain.weights,
                          NumbersInRange(used, encoding, encoding.weights, "weight", kMaxWeight));
  const auto [least, most] = std::ranges::minmax(domain.weights);
  if (most == 0)
    return TableError(table, Cat("every weight in ", Quoted(encoding.weights), " is 0"));
  if (least == most) domain.weights.clear();
  return domain;
}

}  // namespace

absl::StatusOr<Inputs> EncodeInputs(const Table& table, const Encoding& encoding, Notes& notes) {
  REGULA_ASSIGN_OR_RETURN(const ColumnMatcher matcher, ColumnMatcher::Create(table, encoding));
  if (matcher.by_place() && table.named && table.outputs == 0) {
    notes.push_back(Cat(TablePlace(table), "the first row is read as names, though the training ",
                        "table had none; if it is data, use ",
                        Option("header = false", "--no-header")));
  }
  const std::vector<std::span<const Column>> groups = GroupPieces(encoding.columns);
  std::vector<EncodedColumn> encoded(groups.size());
  std::vector<Notes> of_column(groups.size());
  REGULA_RETURN_IF_ERROR(regula::internal::TryParallelFor(groups.size(), [&](size_t c) {
    REGULA_ASSIGN_OR_RETURN(encoded[c], EncodeColumn(table, matcher, groups[c], of_column[c]));
    return absl::OkStatus();
  }));
  AppendColumnNotes(table, of_column, notes);
  Inputs inputs(table.rows());
  for (size_t c = 0; c < groups.size(); ++c) {
    for (size_t piece = 0; const Column& column : groups[c]) {
      REGULA_RETURN_IF_ERROR(column.kind == Column::Kind::kBit
                                 ? inputs.AddBits(column, std::move(encoded[c].bits))
                                 : inputs.AddCodes(column, std::move(encoded[c].codes[piece++])));
    }
  }
  if (!encoding.scores.empty()) {
    REGULA_ASSIGN_OR_RETURN(std::vector<double> scores,
                            NumbersInRange(table, encoding, encoding.scores, "score", 1));
    REGULA_RETURN_IF_ERROR(inputs.SetScores(std::move(scores)));
  }
  return inputs;
}

absl::StatusOr<LabelledRows> FindLabelledRows(const Table& table, const Encoding& encoding) {
  if (encoding.label.empty()) return Invalid("this encoding has no label");
  REGULA_ASSIGN_OR_RETURN(const ColumnMatcher matcher, ColumnMatcher::Create(table, encoding));
  REGULA_ASSIGN_OR_RETURN(const Table::Series* label, matcher.Find(encoding.label));
  LabelledRows labelled;
  REGULA_ASSIGN_OR_RETURN(labelled.target, TargetOf(table, *label, encoding));
  for (uint32_t row = 0; row < labelled.target.size(); ++row) {
    if (!std::isnan(labelled.target[row])) labelled.rows.push_back(row);
  }
  std::erase_if(labelled.target, [](double value) { return std::isnan(value); });
  if (labelled.rows.empty()) {
    return TableError(table, Cat("no row has a label in ", Quoted(label->name)));
  }
  return labelled;
}

void NoteUnlabelledRows(const Table& table, size_t kept, Notes& notes) {
  if (kept == table.rows()) return;
  notes.push_back(Cat(TablePlace(table), "left out ", Commas(table.rows() - kept), " of ",
                      Commas(table.rows()), " rows, for want of a label"));
}

}  // namespace internal

absl::StatusOr<Inputs> EncodeInputs(const Table& table, const Encoding& encoding) {
  internal::Notes unread;
  return internal::EncodeInputs(table, encoding, unread);
}

absl::StatusOr<Domain> Encode(const Table& table, const Encoding& encoding) {
  internal::Notes unread;
  return internal::EncodeLabelled(table, encoding, unread);
}

// What encoding would warn of, choosing the encoding has already said.
absl::StatusOr<EncodedTable> EncodeTable(const Table& table, const EncodingOptions& options) {
  EncodedTable encoded;
  REGULA_ASSIGN_OR_RETURN(encoded.encoding,
                          internal::ChooseEncoding(table, options, encoded.notes));
  REGULA_ASSIGN_OR_RETURN(encoded.domain, Encode(table, encoded.encoding));
  internal::NoteUnlabelledRows(table, encoded.domain.rows(), encoded.notes);
  if (std::ranges::min(encoded.domain.target) == std::ranges::max(encoded.domain.target)) {
    encoded.notes.push_back(
        internal::Cat(internal::TablePlace(table), "every row has the same label"));
  }
  return encoded;
}

size_t CountInputColumns(const Encoding& encoding) {
  return internal::GroupPieces(encoding.columns).size();
}

}  // namespace regula::fn
