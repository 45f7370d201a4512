#include <algorithm>
#include <cmath>
#include <set>

#include <regula/functions/data/internal/cells.h>
#include <regula/functions/data/internal/dates.h>
#include <regula/functions/data/internal/notation.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using Notation = Column::Notation;
using Values = std::span<const std::string>;

// A few words among many distinct numbers are slips, or private marks for a missing value. Among
// fewer, as in "0, 1, 2, many", they are answers, and the column is one of categories.
constexpr size_t kMaxStrayWords = 10;
constexpr size_t kNumbersPerStrayWord = 10;

bool IsDateNotation(Notation notation) {
  return notation == Notation::kDate || notation == Notation::kDayFirst ||
         notation == Notation::kMonthFirst;
}

std::optional<double> ParseIn(Notation notation, const std::string& text) {
  if (IsDateNotation(notation)) return ParseDate(text, notation == Notation::kDayFirst);
  if (notation == Notation::kTime) return ParseTime(text);
  const std::optional<Amount> amount = ParseAmount(text, notation == Notation::kDecimalComma);
  return amount ? std::optional(amount->value) : std::nullopt;
}

// How well a notation fits the distinct values of a column. Gives up past `limit` words.
struct NotationFit {
  NotationFit(Notation notation, Values values, size_t limit) {
    for (size_t i = 0; i < values.size() && words.size() <= limit; ++i) {
      if (ParseIn(notation, values[i])) {
        ++numbers;
      } else if (!IsMissingAmongNumbers(values[i])) {
        words.push_back(values[i]);
      }
    }
  }

  bool IsGood() const {
    return numbers >= 2 && words.size() <= std::min(kMaxStrayWords, numbers / kNumbersPerStrayWord);
  }

  size_t numbers = 0;
  std::vector<std::string> words;
};

// The notation that the sums of money show by their marks, or else `usual`.
Notation MoneyNotation(Values values, Notation usual) {
  for (const std::string& value : values) {
    const std::optional<Amount> amount = ParseAmount(value, /*decimal_comma=*/false);
    if (!amount || !amount->decimal_comma) continue;
    return *amount->decimal_comma ? Notation::kDecimalComma : Notation::kNumber;
  }
  return usual;
}

// The order of day and month under which more values are dates, or else `usual`.
Notation DateNotation(Values values, Notation usual) {
  ptrdiff_t lead = 0;
  for (const std::string& value : values) {
    lead += static_cast<int>(ParseDate(value, /*day_first=*/true).has_value()) -
            static_cast<int>(ParseDate(value, /*day_first=*/false).has_value());
  }
  return lead == 0 ? usual : lead > 0 ? Notation::kDayFirst : Notation::kMonthFirst;
}

// Where no value settles the order: points mean day first, and anything else is a guess.
Notation GuessDateNotation(const Table& table, const Table::Series& series, Values values,
                           Notes& notes) {
  const auto either = std::ranges::find_if(values, [](const std::string& value) {
    return ParseDate(value, /*day_first=*/true) != ParseDate(value, /*day_first=*/false);
  });
  if (either == values.end()) return Notation::kDate;
  if (either->find('.') < 3) return Notation::kDayFirst;
  notes.push_back(ColumnNote(
      table, series,
      Cat("has dates such as ", Quoted(*either), ", which are read with the month first; if the ",
          "day is first, fit with ", Option("day_first = true", "--dates day-first"))));
  return Notation::kMonthFirst;
}

void NoteCurrencies(const Table& table, const Table::Series& series, Values values, Notes& notes) {
  std::set<std::string_view> currencies;
  for (const std::string& value : values) {
    const std::optional<Amount> amount = ParseAmount(value, /*decimal_comma=*/false);
    if (amount && !amount->currency.empty()) currencies.insert(amount->currency);
  }
  if (currencies.size() < 2) return;
  notes.push_back(ColumnNote(table, series,
                             Cat("mixes ", *currencies.begin(), " and ", *currencies.rbegin(),
                                 ", which are compared as plain numbers")));
}

// "file:line: "word" is not a number", at the first cell that holds one of `words`, and a count.
std::pair<std::string, size_t> FindWords(const Table& table, const Table::Texts& texts,
                                         const std::vector<std::string>& words, const char* noun) {
  const std::set<std::string_view> wanted(words.begin(), words.end());
  std::pair<std::string, size_t> found;
  for (size_t row = 0; row < texts.indices.size(); ++row) {
    const uint32_t index = texts.indices[row];
    if (index == Table::Texts::kMissing || !wanted.contains(texts.values[index])) continue;
    if (found.second++ > 0) continue;
    found.first = Cat(RowPlace(table, row), Quoted(texts.values[index]), " is not a ", noun);
  }
  return found;
}

const char* NounFor(Notation notation) {
  return IsDateNotation(notation) ? "date" : notation == Notation::kTime ? "time" : "number";
}

void NoteMissingWords(const Table& table, const Table::Series& series, const Column& column,
                      Notes& notes) {
  if (column.missing_words.empty()) return;
  const auto [first, count] = FindWords(table, std::get<Table::Texts>(series.cells),
                                        column.missing_words, NounFor(column.notation));
  if (count == 0) return;
  notes.push_back(Cat(first, ", so it is read as missing; column ", Quoted(series.name), " has ",
                      Counted(count, "such cell")));
}

// A column that is mostly numbers, and yet is read as categories, is worth a word.
void NoteNearMiss(const Table& table, const Table::Series& series, Notes& notes) {
  const auto& texts = std::get<Table::Texts>(series.cells);
  const size_t quarter = texts.values.size() / 4;
  for (const Notation notation : {Notation::kNumber, Notation::kDate, Notation::kDayFirst}) {
    const NotationFit fit(notation, texts.values, quarter);
    if (fit.words.empty() || fit.words.size() > quarter || fit.numbers <= 2 * quarter) continue;
    const auto [first, count] = FindWords(table, texts, fit.words, NounFor(notation));
    notes.push_back(Cat(first, ", so column ", Quoted(series.name), ", which has ",
                        Counted(count, "such cell"),
                        ", is read as categories; leave a missing value empty"));
    return;
  }
}

}  // namespace

std::optional<Column> ChooseNotation(const Table& table, const Table::Series& series,
                                     std::optional<bool> day_first, Notes& notes) {
  const Values values = std::get<Table::Texts>(series.cells).values;
  const auto fits = [&](Notation notation) {
    return NotationFit(notation, values, kMaxStrayWords).IsGood();
  };
  Column column{.name = series.name, .kind = Column::Kind::kNumber};
  if (fits(Notation::kNumber)) {
    // With no decimals to go by, 1.250 EUR is more likely over a thousand than exact to a mill.
    const bool pointed = std::ranges::any_of(values, [](const std::string& value) {
      return ParseAmount(value, /*decimal_comma=*/true).value_or(Amount()).value >
             ParseAmount(value, /*decimal_comma=*/false).value_or(Amount()).value;
    });
    column.notation = MoneyNotation(values, pointed ? Notation::kDecimalComma : Notation::kNumber);
    NoteCurrencies(table, series, values, notes);
  } else if (fits(Notation::kMonthFirst) || fits(Notation::kDayFirst)) {
    const Notation asked = !day_first   ? Notation::kDate
                           : *day_first ? Notation::kDayFirst
                                        : Notation::kMonthFirst;
    column.notation = DateNotation(values, asked);
    if (column.notation == Notation::kDate) {
      column.notation = GuessDateNotation(table, series, values, notes);
    }
  } else if (fits(Notation::kTime)) {
    column.notation = Notation::kTime;
  } else {
    NoteNearMiss(table, series, notes);
    return std::nullopt;
  }
  column.missing_words = NotationFit(column.notation, values, kMaxStrayWords).words;
  std::ranges::sort(column.missing_words);
  return column;
}

absl::StatusOr<Table::Numbers> NumbersOf(const Table& table, const Table::Series& series,
                                         const Column& column, Notes& notes) {
  Notation notation = column.notation;
  const bool timed = IsDateNotation(notation) || notation == Notation::kTime;
  const auto* texts = std::get_if<Table::Texts>(&series.cells);
  if (texts == nullptr) {
    if (timed) return NumbersOf(table, {series.name, TextsOf(series)}, column, notes);
    if (const auto* numbers = std::get_if<Table::Numbers>(&series.cells)) return *numbers;
    const auto& flags = std::get<Table::Flags>(series.cells);
    return Table::Numbers(flags.begin(), flags.end());
  }
  if (!timed) notation = MoneyNotation(texts->values, notation);
  if (IsDateNotation(notation)) notation = DateNotation(texts->values, notation);
  if (notation == Notation::kDate)
    notation = GuessDateNotation(table, series, texts->values, notes);

  std::vector<std::optional<double>> meanings;
  for (const std::string& text : texts->values) {
    std::optional<double>& meaning = meanings.emplace_back(ParseIn(notation, text));
    if (meaning) continue;
    if (IsMissingAmongNumbers(text) || std::ranges::count(column.missing_words, text) > 0) {
      meaning = NAN;
    } else if (const std::optional<bool> truth = ParseBoolean(text); truth && !timed) {
      meaning = *truth ? 1 : 0;
    }
  }
  Table::Numbers numbers(texts->indices.size(), NAN);
  for (size_t row = 0; row < numbers.size(); ++row) {
    const uint32_t index = texts->indices[row];
    if (index == Table::Texts::kMissing) continue;
    const std::optional<double> meaning = meanings[index];
    if (!meaning) {
      return RowError(table, row,
                      Cat("column ", Quoted(series.name), " must hold a ", NounFor(notation),
                          " or be empty, not ", Quoted(texts->values[index])));
    }
    numbers[row] = *meaning;
  }
  NoteMissingWords(table, series, column, notes);
  return numbers;
}

absl::StatusOr<Table::Numbers> NumbersOf(const Table& table, const Table::Series& series) {
  Notes none;
  return NumbersOf(table, series, {}, none);
}

}  // namespace regula::fn::internal
