// Espresso's PLA format: keywords, then a line for each cube with its inputs and its outputs.
//
// A file whose cubes are single points, and that says where the function is 0, is a list of
// samples. Any other file is a cover, which is tabulated, or sampled if it is too wide for that.

#include <algorithm>
#include <bit>
#include <optional>

#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/series.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using regula::internal::ErrorAt;

constexpr size_t kMaxTabulatedPla = 20;
constexpr size_t kDrawsFromWideCover = size_t{1} << 16;

struct Pla {
  std::optional<size_t> inputs;
  std::optional<size_t> outputs;
  std::optional<size_t> promised;
  std::string type;
  std::vector<std::string> input_names;
  std::vector<std::string> output_names;
  std::string cubes;  // One after another, in the characters 0, 1, - and ~.
  std::vector<uint32_t> lines;

  size_t width() const { return *inputs + *outputs; }
  std::string_view Cube(size_t i) const {
    return std::string_view(cubes).substr(i * width(), width());
  }
  bool ListsZeros() const { return type.find('r') != std::string::npos; }
};

absl::Status ReadKeyword(std::string_view line, Pla& pla) {
  std::vector<std::string> words =
      absl::StrSplit(regula::internal::ToAbsl(line), absl::ByAnyChar(" \t"), absl::SkipEmpty());
  const std::string key = absl::AsciiStrToLower(words.front());
  words.erase(words.begin());
  if (key == ".i" || key == ".o" || key == ".p") {
    size_t count = 0;
    if (words.size() != 1 || !absl::SimpleAtoi(words[0], &count) ||
        (key != ".p" && (count > kMaxColumns || !pla.cubes.empty()))) {
      return Invalid(key, " takes one whole number",
                     key == ".p" ? "" : ", at most 65,536, before the first cube");
    }
    (key == ".i" ? pla.inputs : key == ".o" ? pla.outputs : pla.promised) = count;
  } else if (key == ".ilb" || key == ".ob") {
    (key == ".ilb" ? pla.input_names : pla.output_names) = std::move(words);
  } else if (key == ".type") {
    pla.type = words.size() == 1 ? absl::AsciiStrToLower(words[0]) : "";
    if (!absl::flat_hash_set<std::string>{"f", "r", "fd", "fr", "dr", "fdr"}.contains(pla.type)) {
      return Invalid(".type must be f, fd, fr, fdr, r or dr");
    }
  } else if (key != ".phase" && key != ".pair" && key != ".model") {
    return Invalid("the keyword ", Quoted(key), " is not supported; give a binary-valued PLA");
  }
  return absl::OkStatus();
}

// Counts the symbols on a line, and appends them to the cubes.
absl::StatusOr<size_t> ReadSymbols(std::string_view line, Pla& pla) {
  constexpr std::string_view kSpellings = "01-~243";
  constexpr std::string_view kMeanings = "01-~-1~";
  const size_t before = pla.cubes.size();
  for (const char symbol : line) {
    if (symbol == '0' || symbol == '1') {
      pla.cubes += symbol;
    } else if (const size_t known = kSpellings.find(symbol); known != std::string_view::npos) {
      pla.cubes += kMeanings[known];
    } else if (symbol != ' ' && symbol != '\t' && symbol != '|') {
      return Invalid("a cube is made of 0, 1 and -, but this line has ", Quoted({&symbol, 1}));
    }
  }
  return pla.cubes.size() - before;
}

absl::Status ReadCube(std::string_view line, Pla& pla) {
  if (!pla.inputs || pla.outputs.value_or(0) + *pla.inputs == 0) {
    return Invalid("a cube comes before .i and .o have given its size");
  }
  pla.outputs = pla.outputs.value_or(1);
  REGULA_ASSIGN_OR_RETURN(const size_t count, ReadSymbols(line, pla));
  if (count != pla.width()) {
    return Invalid("expected ", *pla.inputs, " inputs and ", *pla.outputs, " outputs, found ",
                   count, " symbols in all");
  }
  if (pla.Cube(pla.lines.size()).substr(0, *pla.inputs).find('~') != std::string_view::npos) {
    return Invalid("an input is 0, 1 or -, never ~");
  }
  return absl::OkStatus();
}

absl::StatusOr<Pla> ReadPla(const std::string& name, std::string_view text) {
  Pla pla;
  for (uint32_t number = 1; !text.empty(); ++number) {
    std::string_view line = regula::internal::TakeLine(text);
    line = regula::internal::Trim(line.substr(0, line.find('#')));
    if (line.empty()) continue;
    if (line == ".e" || line == ".end" || line == ".E") break;
    const absl::Status status = line.front() == '.' ? ReadKeyword(line, pla) : ReadCube(line, pla);
    if (!status.ok()) return ErrorAt(name, number, regula::internal::ToStd(status.message()));
    if (line.front() != '.') pla.lines.push_back(number);
  }
  if (!pla.inputs || !pla.outputs) return Invalid(name, ": a PLA needs the lines .i and .o");
  if (pla.promised.value_or(0) > pla.lines.size()) {
    return Invalid(name, ": .p promises ", Commas(*pla.promised), " cubes but there are ",
                   Commas(pla.lines.size()), "; if the file is whole, correct or remove .p");
  }
  if ((!pla.input_names.empty() && pla.input_names.size() != *pla.inputs) ||
      (!pla.output_names.empty() && pla.output_names.size() != *pla.outputs)) {
    return Invalid(name, ": .ilb must name each input, and .ob each output");
  }
  return pla;
}

bool IsListOfPoints(const Pla& pla) {
  bool some_row_is_zero = *pla.outputs == 0;
  for (size_t i = 0; i < pla.lines.size(); ++i) {
    const std::string_view cube = pla.Cube(i);
    if (cube.substr(0, *pla.inputs).find('-') != std::string_view::npos) return false;
    some_row_is_zero |= cube.find_first_not_of('0', *pla.inputs) == std::string_view::npos;
  }
  // Without a type a 0 means nothing, but then nobody would write a row of them.
  return pla.type.empty() ? some_row_is_zero : pla.type == "fr" || pla.type == "fdr";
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
  if (*pla.inputs <= kMaxCubeWidth && rows == size_t{1} << *pla.inputs) {
    absl::flat_hash_set<std::string_view> points;
    for (size_t row = 0; row < rows; ++row) points.insert(pla.Cube(row).substr(0, *pla.inputs));
    table.complete = points.size() == rows;
  }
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

bool LooksLikePla(std::string_view text) {
  while (!text.empty()) {
    const std::string_view line = regula::internal::Trim(regula::internal::TakeLine(text));
    if (line.empty() || line.starts_with('#')) continue;
    const std::string key =
        absl::AsciiStrToLower(std::string(line.substr(0, line.find_first_of(" \t"))));
    return absl::flat_hash_set<std::string>{".i",   ".o",  ".p",     ".type",
                                            ".ilb", ".ob", ".model", ".mv"}
        .contains(key);
  }
  return false;
}

absl::StatusOr<Table> ParsePla(const std::string& name, std::string_view text) {
  REGULA_ASSIGN_OR_RETURN(const Pla pla, ReadPla(name, text));
  Table table{
      .columns = {}, .named = !pla.input_names.empty(), .outputs = *pla.outputs, .source = name};
  if (IsListOfPoints(pla)) {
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
