#include <algorithm>
#include <cmath>
#include <utility>

#include <absl/strings/match.h>

#include <regula/functions/data/internal/series.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {

using regula::internal::ToAbsl;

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
  constexpr size_t kMostToRemember = 4096;  // Enough for most categories, and small for row ids.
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
    return is_number(value) || value == "-" || absl::EqualsIgnoreCase(value, "none");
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

bool IsEmptyRow(const Table& table, size_t row) {
  return std::ranges::all_of(table.columns, [row](const Table::Series& series) {
    const auto* numbers = std::get_if<Table::Numbers>(&series.cells);
    const auto* texts = std::get_if<Table::Texts>(&series.cells);
    return numbers != nullptr ? std::isnan((*numbers)[row])
                              : texts != nullptr && texts->indices[row] == Table::Texts::kMissing;
  });
}

Table::Texts TextsOf(const Table::Series& series) {
  if (const auto* texts = std::get_if<Table::Texts>(&series.cells)) return *texts;
  if (const auto* flags = std::get_if<Table::Flags>(&series.cells)) {
    return {{"0", "1"}, {flags->begin(), flags->end()}};
  }
  Table::Texts texts;
  absl::flat_hash_map<double, uint32_t> index_of;
  for (const double number : std::get<Table::Numbers>(series.cells)) {
    if (std::isnan(number)) {
      texts.indices.push_back(Table::Texts::kMissing);
      continue;
    }
    const auto [entry, added] = index_of.try_emplace(number, texts.values.size());
    if (added) texts.values.push_back(Decimal(number));
    texts.indices.push_back(entry->second);
  }
  return texts;
}

Table SelectRows(const Table& table, std::span<const uint32_t> rows) {
  Table chosen{{}, table.named, table.outputs, table.complete, table.source};
  const bool has_lines = table.lines.size() == table.rows();
  if (has_lines || table.source.empty()) {
    for (const uint32_t row : rows) chosen.lines.push_back(has_lines ? table.lines[row] : row + 1);
  }
  const auto select = [rows]<typename Cells>(const Cells& all) {
    Cells some;
    if constexpr (std::same_as<Cells, Table::Texts>) {
      std::vector<uint32_t> renumbered(all.values.size(), Table::Texts::kMissing);
      for (const uint32_t row : rows) {
        const uint32_t index = all.indices[row];
        if (index != Table::Texts::kMissing && renumbered[index] == Table::Texts::kMissing) {
          renumbered[index] = static_cast<uint32_t>(some.values.size());
          some.values.push_back(all.values[index]);
        }
        some.indices.push_back(index == Table::Texts::kMissing ? index : renumbered[index]);
      }
    } else {
      for (const uint32_t row : rows) some.push_back(all[row]);
    }
    return decltype(Table::Series::cells)(std::move(some));
  };
  for (const Table::Series& series : table.columns) {
    chosen.columns.push_back({series.name, std::visit(select, series.cells)});
  }
  return chosen;
}

absl::Status CheckTable(const Table& table) {
  if (table.rows() > Inputs::kMaxRows || table.outputs > table.columns.size()) {
    return TableError(table, "a table has at most 2^31 rows, and no more outputs than columns");
  }
  for (const Table::Series& series : table.columns) {
    if (RowsOf(series) != table.rows()) {
      return TableError(table, Cat("column ", Quoted(series.name), " must have ", table.rows(),
                                   " cells like the first, not ", RowsOf(series)));
    }
    const auto* texts = std::get_if<Table::Texts>(&series.cells);
    const auto stray = [texts](uint32_t index) {
      return index >= texts->values.size() && index != Table::Texts::kMissing;
    };
    if (texts != nullptr && std::ranges::any_of(texts->indices, stray)) {
      return Invalid(ColumnNote(table, series, "has an index out of range"));
    }
  }
  return absl::OkStatus();
}

std::string TablePlace(const Table& table) {
  return table.source.empty() ? "" : table.source + ": ";
}

std::string RowPlace(const Table& table, size_t row) {
  if (row >= table.lines.size()) return Cat(TablePlace(table), "row ", row + 1, ": ");
  return Cat(table.source, table.source.empty() ? "row " : ":", table.lines[row], ": ");
}

absl::Status TableError(const Table& table, std::string_view cause) {
  return Invalid(TablePlace(table), cause);
}

absl::Status RowError(const Table& table, size_t row, std::string_view cause) {
  return Invalid(RowPlace(table, row), cause);
}

std::string ColumnNote(const Table& table, const Table::Series& series, std::string_view remark) {
  return Cat(TablePlace(table), "column ", Quoted(series.name), " ", remark);
}

void AppendColumnNotes(const Table& table, std::span<const Notes> of_column, Notes& notes) {
  constexpr size_t kShown = 20;  // About a screenful.
  size_t columns = 0;
  for (const Notes& some : of_column) {
    if (!some.empty() && ++columns <= kShown) notes.insert(notes.end(), some.begin(), some.end());
  }
  if (columns <= kShown) return;
  notes.push_back(Cat(TablePlace(table), "there are such warnings for ",
                      Counted(columns - kShown, "more column")));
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
