// A PLA as a table.
//
// A file whose cubes are single points, and that says where the function is 0, is a list of
// samples. Any other file is a cover, which is tabulated, or sampled if it is too wide for that.

#include <algorithm>
#include <bit>
#include <optional>

#include <absl/container/flat_hash_set.h>

#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/internal/pla.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

constexpr size_t kMaxTabulatedPla = 20;  // A million rows, which a fit takes in seconds.
constexpr size_t kDrawsFromWideCover = size_t{1} << 16;  // Measures any share to within 1%.

// For a file whose cubes are points.
bool ListsEveryPoint(const Pla& pla) {
  const size_t rows = pla.lines.size();
  if (*pla.inputs > kMaxCubeWidth || rows != size_t{1} << *pla.inputs) return false;
  absl::flat_hash_set<std::string_view> points;
  for (size_t row = 0; row < rows; ++row) points.insert(pla.Cube(row).substr(0, *pla.inputs));
  return points.size() == rows;
}

// Without a type a 0 says nothing, and nobody would write a cube that says nothing. So such a cube
// is taken as a sign of samples. Either guess is noted unless the other would give the same table.
bool IsListOfPoints(const Pla& pla, Table& table) {
  std::optional<uint32_t> silent_line;
  for (size_t i = 0; i < pla.lines.size(); ++i) {
    const std::string_view cube = pla.Cube(i);
    if (cube.substr(0, *pla.inputs).find('-') != std::string_view::npos) return false;
    if (!silent_line && cube.find_first_not_of('0', *pla.inputs) == std::string_view::npos) {
      silent_line = pla.lines[i];
    }
  }
  if (!pla.type.empty()) return pla.type == "fr" || pla.type == "fdr";
  if (*pla.outputs == 0) return true;
  if (pla.lines.empty() || ListsEveryPoint(pla)) return silent_line.has_value();
  table.notes.push_back(
      silent_line
          ? Cat(table.source, ":", *silent_line,
                ": this cube sets no output, so the cubes are read ",
                "as samples; add \".type fr\" to confirm that, or \".type f\" if they are a cover")
          : Cat(table.source, ": the cubes are read as a cover, which is 0 at every other point; ",
                "add \".type f\" to confirm that, or \".type fr\" if they are samples"));
  return silent_line.has_value();
}

// A column of outputs: flags if every value is known.
Table::Series OutputSeries(Words ones, Words unknown, size_t rows) {
  Table::Flags flags(rows);
  ForEachBit(ones, [&](size_t row) { flags[row] = true; });
  if (CountOnes(unknown) == 0) return {"", std::move(flags)};
  Table::Numbers numbers(flags.begin(), flags.end());
  ForEachBit(unknown, [&](size_t row) { numbers[row] = NAN; });
  return {"", std::move(numbers)};
}

void ListPoints(const Pla& pla, Table& table) {
  const size_t rows = pla.lines.size();
  std::vector<Bits> ones(pla.width(), Bits(WordsFor(rows)));
  for (size_t row = 0; row < rows; ++row) {
    const std::string_view cube = pla.Cube(row);
    for (size_t c = 0; c < cube.size(); ++c) {
      ones[c][row / 64] |= static_cast<uint64_t>(cube[c] == '1') << (row % 64);
    }
  }
  for (size_t c = 0; c < pla.width(); ++c) {
    const auto unknown = [&](size_t row) {
      return pla.Cube(row)[c] == '-' || pla.Cube(row)[c] == '~';
    };
    table.columns.push_back(
        OutputSeries(ones[c], c < *pla.inputs ? Bits() : Pack(rows, unknown), rows));
  }
  table.lines = pla.lines;
  table.complete = ListsEveryPoint(pla);
}

// Every point, or uniform draws.
std::vector<Bits> CoverPoints(size_t inputs, size_t rows, bool complete) {
  std::vector<Bits> points;
  FastRandom random(inputs);
  for (size_t bit = 0; bit < inputs; ++bit) {
    points.push_back(
        Pack(rows, [&](size_t x) { return (complete ? x >> bit : random.Next()) & 1; }));
  }
  return points;
}

absl::Status EvaluateCover(const Pla& pla, Table& table) {
  table.complete = *pla.inputs <= kMaxTabulatedPla;
  const size_t rows = table.complete ? size_t{1} << *pla.inputs : kDrawsFromWideCover;
  if (pla.width() * rows > size_t{1} << 28) {
    return TableError(table, "this cover has too many inputs and outputs to expand; split it");
  }
  const std::vector<Bits> points = CoverPoints(*pla.inputs, rows, table.complete);
  const Bits all = AllRows(rows);
  constexpr std::string_view kSets = "10-~";
  std::vector<std::array<Bits, kSets.size()>> sets(*pla.outputs);
  for (auto& of_output : sets) of_output.fill(Bits(all.size()));
  for (size_t i = 0; i < pla.lines.size(); ++i) {
    const std::string_view cube = pla.Cube(i);
    Bits inside = all;
    for (size_t bit = 0; bit < points.size(); ++bit) {
      if (cube[bit] == '-') continue;
      inside = cube[bit] == '1' ? Both(inside, points[bit]) : Without(inside, points[bit]);
    }
    for (size_t output = 0; output < sets.size(); ++output) {
      Bits& set = sets[output][kSets.find(cube[points.size() + output])];
      std::ranges::transform(set, inside, set.begin(), std::bit_or<>());
    }
  }
  for (const Bits& bit : points) table.columns.push_back(OutputSeries(bit, {}, rows));
  const std::string type = pla.type.empty() ? "fd" : pla.type;
  for (const auto& [listed_ones, zeros, free, unused] : sets) {
    const Bits ones = type.starts_with('f') ? listed_ones : Without(all, zeros);
    if (pla.ListsZeros() && CountAnd(ones, zeros) > 0) {
      return TableError(table, "two cubes give one point both the output 0 and the output 1");
    }
    Bits known = pla.ListsZeros() ? Differing(ones, zeros) : all;
    if (type.find('d') != std::string::npos) known = Without(known, free);
    table.columns.push_back(OutputSeries(ones, Without(all, known), rows));
  }
  if (!table.complete) {
    table.notes.push_back(Cat(table.source, " has too many inputs to tabulate, so ", Commas(rows),
                              " uniform points stand for it"));
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<Table> ParsePla(const std::string& name, std::string_view text) {
  REGULA_ASSIGN_OR_RETURN(const Pla pla, ReadPla(name, text));
  Table table{
      .columns = {}, .named = !pla.input_names.empty(), .outputs = *pla.outputs, .source = name};
  if (IsListOfPoints(pla, table)) {
    ListPoints(pla, table);
  } else {
    REGULA_RETURN_IF_ERROR(EvaluateCover(pla, table));
  }
  absl::flat_hash_set<std::string> names;
  for (size_t c = 0; c < pla.width(); ++c) {
    const bool input = c < *pla.inputs;
    const size_t index = input ? c : c - *pla.inputs;
    const std::vector<std::string>& given = input ? pla.input_names : pla.output_names;
    table.columns[c].name = given.empty() ? Cat(input ? "x" : "y", index) : given[index];
    if (!names.insert(table.columns[c].name).second) {
      return Invalid(name, ": two signals are named ", Quoted(table.columns[c].name));
    }
  }
  return table;
}

}  // namespace regula::fn::internal
