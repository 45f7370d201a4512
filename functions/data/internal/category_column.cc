#include <algorithm>
#include <map>
#include <numeric>

#include <absl/container/flat_hash_map.h>
#include <absl/strings/ascii.h>

#include <regula/functions/data/internal/category_column.h>
#include <regula/functions/data/internal/cells.h>
#include <regula/functions/internal/basics.h>
#include <regula/functions/internal/pieces.h>

namespace regula::fn::internal {
namespace {

// What the spellings of one Boolean share, or nothing. In a column that has other categories too,
// only the case may differ, and single letters are left alone.
std::optional<std::string> BooleanKey(const std::string& value, bool all_booleans) {
  const std::optional<bool> truth = ParseBoolean(value);
  if (!truth || (!all_booleans && value.size() == 1)) return std::nullopt;
  return all_booleans ? std::string(*truth ? "1" : "0") : absl::AsciiStrToLower(value);
}

// The rows that hold each value. A missing value has none, and the commonest spelling of a Boolean
// has those of the others too.
std::vector<size_t> CountCategories(const Table::Texts& texts) {
  std::vector<size_t> counts(texts.values.size());
  for (const uint32_t index : texts.indices) {
    if (index != Table::Texts::kMissing) ++counts[index];
  }
  const bool all_booleans = AreBooleans(texts.values);
  std::map<std::string, std::vector<size_t>> spellings;
  for (size_t i = 0; i < counts.size(); ++i) {
    if (IsMissingMark(texts.values[i])) counts[i] = 0;
    if (const auto key = BooleanKey(texts.values[i], all_booleans)) spellings[*key].push_back(i);
  }
  for (const auto& [key, indices] : spellings) {
    const size_t commonest = std::ranges::max(indices, {}, [&](size_t i) { return counts[i]; });
    for (const size_t i : indices) {
      if (i != commonest) counts[commonest] += std::exchange(counts[i], 0);
    }
  }
  return counts;
}

// Finds a cell's place among the categories of all the pieces.
class CategoryIndex {
 public:
  explicit CategoryIndex(std::span<const Column> pieces)
      : all_booleans_(pieces.size() == 1 && AreBooleans(pieces[0].categories)) {
    for (size_t piece = 0; piece < pieces.size(); ++piece) {
      for (size_t code = 0; const std::string& category : pieces[piece].categories) {
        const Place place{piece, static_cast<uint8_t>(code++)};
        by_spelling_.try_emplace(category, place);
        if (const auto key = BooleanKey(category, all_booleans_)) by_key_.try_emplace(*key, place);
      }
    }
  }

  struct Place {
    size_t piece;
    uint8_t code;
  };

  std::optional<Place> Find(const std::string& value) const {
    if (const auto found = by_spelling_.find(value); found != by_spelling_.end()) {
      return found->second;
    }
    const std::optional<std::string> key = BooleanKey(value, all_booleans_);
    const auto found = key ? by_key_.find(*key) : by_key_.end();
    return found == by_key_.end() ? std::nullopt : std::optional(found->second);
  }

 private:
  bool all_booleans_;
  absl::flat_hash_map<std::string, Place> by_spelling_;
  absl::flat_hash_map<std::string, Place> by_key_;
};

}  // namespace

std::vector<Column> ChooseCategoryColumn(const Table& table, const Table::Series& series,
                                         Notes& notes) {
  const Table::Texts texts = TextsOf(series);
  const std::vector<size_t> counts = CountCategories(texts);
  const size_t known = std::reduce(counts.begin(), counts.end());
  const size_t distinct = counts.size() - std::ranges::count(counts, 0);
  // Nothing can be learnt from a value that occurs once, unless it is one of just two.
  std::vector<uint32_t> order;
  for (uint32_t i = 0; i < counts.size(); ++i) {
    if (counts[i] >= (distinct <= 2 ? 1 : 2)) order.push_back(i);
  }
  std::ranges::sort(order, [&](uint32_t a, uint32_t b) {
    return std::tie(counts[b], texts.values[a]) < std::tie(counts[a], texts.values[b]);
  });
  const bool too_many = order.size() > kMaxCategories;
  if (too_many) order.resize(kMaxCategories);

  Column column{.name = series.name,
                .kind = Column::Kind::kCategory,
                .missing = known > 0 && known < texts.indices.size()};
  size_t left_out = known;
  for (const uint32_t i : order) {
    column.categories.push_back(texts.values[i]);
    left_out -= counts[i];
  }
  std::ranges::sort(column.categories);
  constexpr size_t kNotableShare = 10;  // A few rare values are usual; a tenth of the rows is not.
  if (order.empty() && distinct > 0) {
    notes.push_back(ColumnNote(
        table, series,
        Cat("cannot be used: none of its ", Counted(distinct, "value"), " occurs twice")));
  } else if (too_many || left_out * kNotableShare > known) {
    notes.push_back(
        ColumnNote(table, series,
                   Cat("has ", Counted(left_out, "row"), " whose value is not used, since it ",
                       too_many ? Cat("is not among the ", Commas(kMaxCategories), " commonest")
                                : "occurs only once")));
  }
  return SplitCategories(std::move(column));
}

std::vector<std::vector<uint8_t>> EncodeCategories(const Table& table, const Table::Series& series,
                                                   std::span<const Column> pieces, Notes& notes) {
  const Table::Texts texts = TextsOf(series);
  const CategoryIndex index(pieces);
  std::vector<std::optional<CategoryIndex::Place>> places;
  std::optional<CategoryIndex::Place> missing;
  if (pieces.back().missing) {
    missing = {pieces.size() - 1, static_cast<uint8_t>(pieces.back().values() + 1)};
  }
  for (const std::string& value : texts.values) {
    places.push_back(index.Find(value));
    if (!places.back() && IsMissingMark(value)) places.back() = missing;
  }
  std::vector<std::vector<uint8_t>> codes;
  for (const Column& piece : pieces) {
    codes.emplace_back(texts.indices.size(), static_cast<uint8_t>(piece.values()));
  }
  size_t unseen = 0;
  std::string example;
  for (size_t row = 0; row < texts.indices.size(); ++row) {
    const uint32_t value = texts.indices[row];
    if (const auto& place = value == Table::Texts::kMissing ? missing : places[value]) {
      codes[place->piece][row] = place->code;
    } else if (unseen++ == 0) {
      example = value == Table::Texts::kMissing ? "a missing one" : Quoted(texts.values[value]);
    }
  }
  if (unseen > 0) {
    notes.push_back(
        ColumnNote(table, series,
                   Cat("has ", Counted(unseen, "row"), " with a value unseen in ",
                       "training, such as ", example, ", which counts as no category")));
  }
  return codes;
}

}  // namespace regula::fn::internal
