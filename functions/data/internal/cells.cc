#include <algorithm>
#include <charconv>
#include <cmath>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_replace.h>

#include <regula/core/internal/text/column_names.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using regula::internal::ToAbsl;

std::optional<double> ParsePlain(std::string_view text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size() || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value + 0.0;  // Turns -0 into 0.
}

// Whether `whole` is like 1,234,567, with `mark` for the comma.
bool IsGrouped(std::string_view whole, char mark) {
  if (whole.starts_with('-')) whole.remove_prefix(1);
  if (whole.size() < 5 || whole.size() % 4 == 0 || whole.front() == '0') return false;
  for (size_t i = 0; i < whole.size(); ++i) {
    const bool at_mark = (whole.size() - i) % 4 == 0;
    if (at_mark ? whole[i] != mark : !absl::ascii_isdigit(whole[i])) return false;
  }
  return true;
}

std::optional<double> ParsePunctuated(std::string text, bool comma_groups) {
  const size_t point = text.rfind('.');
  const size_t comma = text.rfind(',');
  const bool surely = comma_groups || point != std::string::npos || comma != text.find(',');
  if (surely && IsGrouped(std::string_view(text).substr(0, point), ',')) {
    std::erase(text, ',');
  } else {
    for (const char mark : {'.', ' ', '\''}) {
      if (IsGrouped(std::string_view(text).substr(0, comma), mark)) std::erase(text, mark);
    }
    std::ranges::replace(text, ',', '.');
  }
  return ParsePlain(text);
}

}  // namespace

bool IsMissing(std::string_view cell) {
  return regula::internal::IsMissingValue(cell) && cell != "-" &&
         !absl::EqualsIgnoreCase(ToAbsl(cell), "none");
}

std::optional<double> ParseNumber(std::string_view cell, Grouping grouping) {
  if (cell.size() == 1 && absl::ascii_isdigit(cell[0])) return cell[0] - '0';
  if (cell.empty() || absl::ascii_isalpha(cell[0]) || cell.size() > 400) return std::nullopt;
  if (grouping == Grouping::kPoint && IsGrouped(cell, '.')) {
    return ParsePunctuated(std::string(cell), /*comma_groups=*/false);
  }
  if (const auto plain = ParsePlain(cell)) return plain;
  const bool percent = cell.ends_with('%');
  if (percent) cell.remove_suffix(cell.ends_with(" %") ? 2 : 1);
  if (cell.starts_with('+')) cell.remove_prefix(1);
  // The minus sign, the no-break and thin spaces, and the apostrophe, as typographers have them.
  std::string text = absl::StrReplaceAll(
      ToAbsl(cell),
      {{"\u2212", "-"}, {"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u2019", "'"}});
  std::optional<double> value = ParsePlain(text);
  if (!value) value = ParsePunctuated(std::move(text), grouping == Grouping::kComma);
  if (value && percent) *value /= 100;
  return value;
}

uint32_t SeriesBuilder::Intern(const std::string& text) {
  const auto [entry, added] = index_of_.try_emplace(text, texts_.values.size());
  if (added) texts_.values.push_back(text);
  return entry->second;
}

void SeriesBuilder::AddNumber(double number) {
  if (numeric_) return numbers_.push_back(number);
  texts_.indices.push_back(std::isnan(number) ? Table::Texts::kMissing : Intern(Decimal(number)));
}

void SeriesBuilder::Add(std::string_view cell) {
  if (!numeric_) {
    if (const auto known = index_of_spelling_.find(ToAbsl(cell));
        known != index_of_spelling_.end()) {
      return texts_.indices.push_back(known->second);
    }
  }
  if (const std::optional<double> number = ParseNumber(cell, grouping_)) {
    return AddNumber(*number);
  }
  if (IsMissing(cell)) return AddNumber(NAN);
  numeric_ = false;
  for (const double number : std::exchange(numbers_, {})) AddNumber(number);
  texts_.indices.push_back(Intern(std::string(cell)));
  constexpr size_t kMostToRemember = 4096;
  if (index_of_spelling_.size() < kMostToRemember) {
    index_of_spelling_.emplace(cell, texts_.indices.back());
  }
}

void SeriesBuilder::Add(const Table::Series& series) {
  if (const auto* flags = std::get_if<Table::Flags>(&series.cells)) {
    for (const bool flag : *flags) AddNumber(flag ? 1 : 0);
  } else if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) {
    for (const double number : *numbers) AddNumber(number);
  } else {
    const auto& texts = std::get<Table::Texts>(series.cells);
    for (const uint32_t index : texts.indices) {
      Add(index == Table::Texts::kMissing ? std::string_view() : texts.values[index]);
    }
  }
}

Table::Series SeriesBuilder::Finish(std::string name) && {
  const auto is_number = [](const std::string& value) { return ParseNumber(value).has_value(); };
  const auto fits = [&](const std::string& value) {
    return is_number(value) || regula::internal::IsMissingValue(value);
  };
  if (!numeric_ && std::ranges::all_of(texts_.values, fits) &&
      std::ranges::count_if(texts_.values, is_number) > 1) {
    numeric_ = true;
    for (const uint32_t index : texts_.indices) {
      AddNumber(index == Table::Texts::kMissing
                    ? NAN
                    : ParseNumber(texts_.values[index], Grouping::kNeither).value_or(NAN));
    }
  }
  if (numeric_) return {std::move(name), std::move(numbers_)};
  return {std::move(name), std::move(texts_)};
}

size_t RowsOf(const Table::Series& series) {
  if (const auto* flags = std::get_if<Table::Flags>(&series.cells)) return flags->size();
  if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) return numbers->size();
  return std::get<Table::Texts>(series.cells).indices.size();
}

absl::Status CheckTable(const Table& table) {
  if (table.rows() > Inputs::kMaxRows || table.outputs > table.columns.size()) {
    return TableError(table, "a table has at most 2^31 rows, and no more outputs than columns");
  }
  for (const Table::Series& series : table.columns) {
    const auto* texts = std::get_if<Table::Texts>(&series.cells);
    const auto* numbers = std::get_if<Table::Numbers>(&series.cells);
    const auto stray = [texts](uint32_t index) {
      return index >= texts->values.size() && index != Table::Texts::kMissing;
    };
    if (RowsOf(series) != table.rows() ||
        (texts != nullptr && std::ranges::any_of(texts->indices, stray)) ||
        (numbers != nullptr &&
         std::ranges::any_of(*numbers, [](double x) { return std::isinf(x); }))) {
      return TableError(table, Cat("column ", Quoted(series.name), " must have ", table.rows(),
                                   " cells, none infinite and no index out of range"));
    }
  }
  return absl::OkStatus();
}

absl::Status TableError(const Table& table, std::string_view cause) {
  return Invalid(table.source, table.source.empty() ? "" : ": ", cause);
}

absl::Status RowError(const Table& table, size_t row, std::string_view cause) {
  if (row < table.lines.size()) return Invalid(table.source, ":", table.lines[row], ": ", cause);
  return TableError(table, Cat("row ", row + 1, ": ", cause));
}

const Table::Series* FindSeries(const Table& table, std::string_view name) {
  auto found = std::ranges::find(table.columns, name, &Table::Series::name);
  if (found == table.columns.end()) {
    found = std::ranges::find_if(table.columns, [name](const Table::Series& series) {
      return absl::EqualsIgnoreCase(series.name, ToAbsl(name));
    });
  }
  return found == table.columns.end() ? nullptr : &*found;
}

std::string ColumnNames(const Table& table) {
  constexpr size_t kShown = 20;
  std::string names;
  for (size_t c = 0; c < std::min(kShown, table.columns.size()); ++c) {
    names += Cat(c == 0 ? "" : ", ", regula::internal::Abbreviate(table.columns[c].name, 30));
  }
  if (table.columns.size() > kShown) names += Cat(" and ", table.columns.size() - kShown, " more");
  return names;
}

}  // namespace regula::fn::internal
