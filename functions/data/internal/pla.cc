#include <absl/container/flat_hash_set.h>
#include <absl/strings/ascii.h>
#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <regula/core/internal/text/row.h>
#include <regula/core/internal/text/text_stream.h>
#include <regula/functions/data/internal/formats.h>
#include <regula/functions/data/internal/pla.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

using regula::internal::ErrorAt;

absl::Status ReadKeyword(std::string_view line, Pla& pla) {
  std::vector<std::string> words =
      absl::StrSplit(regula::internal::ToAbsl(line), absl::ByAnyChar(" \t"), absl::SkipEmpty());
  const std::string key = absl::AsciiStrToLower(words.front());
  words.erase(words.begin());
  if (key == ".i" || key == ".o" || key == ".p") {
    size_t count = 0;
    if (words.size() != 1 || !absl::SimpleAtoi(words[0], &count) ||
        (key != ".p" && (count > kMaxColumns || !pla.lines.empty()))) {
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

absl::Status AppendSymbols(std::string_view line, Pla& pla) {
  constexpr std::string_view kSpellings = "01-~243";
  constexpr std::string_view kMeanings = "01-~-1~";
  for (const char symbol : line) {
    if (symbol == '0' || symbol == '1') {
      pla.cubes += symbol;
    } else if (const size_t known = kSpellings.find(symbol); known != std::string_view::npos) {
      pla.cubes += kMeanings[known];
    } else if (symbol != ' ' && symbol != '\t' && symbol != '|') {
      return Invalid("a cube is made of 0, 1 and -, but this line has ", Quoted({&symbol, 1}));
    }
  }
  return absl::OkStatus();
}

bool EndsInsideCube(const Pla& pla) {
  return !pla.lines.empty() && pla.cubes.size() != pla.lines.size() * pla.width();
}

absl::Status WrongCubeSize(const std::string& name, const Pla& pla, size_t end) {
  return ErrorAt(name, pla.lines.back(),
                 Cat("expected ", *pla.inputs, " inputs and ", *pla.outputs, " outputs, found ",
                     end - (pla.lines.size() - 1) * pla.width(), " symbols in all"));
}

// A cube may span lines. It must end where a line does, so that one short cube cannot shift the
// rest.
absl::Status ReadCubeLine(const std::string& name, uint32_t number, std::string_view line,
                          Pla& pla) {
  if (!pla.inputs || pla.outputs.value_or(0) + *pla.inputs == 0) {
    return ErrorAt(name, number, "a cube comes before .i and .o have given its size");
  }
  pla.outputs = pla.outputs.value_or(1);
  const bool continues = EndsInsideCube(pla);
  if (!continues) pla.lines.push_back(number);
  const size_t before = pla.cubes.size();
  if (const absl::Status status = AppendSymbols(line, pla); !status.ok()) {
    return At(Cat(name, ":", number), status);
  }
  const size_t end = pla.lines.size() * pla.width();
  if (pla.cubes.size() > end)
    return WrongCubeSize(name, pla, continues ? before : pla.cubes.size());
  if (pla.cubes.size() == end &&
      pla.Cube(pla.lines.size() - 1).substr(0, *pla.inputs).find('~') != std::string_view::npos) {
    return ErrorAt(name, number, "an input is 0, 1 or -, never ~");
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

absl::StatusOr<Pla> ReadPla(const std::string& name, std::string_view text) {
  Pla pla;
  for (uint32_t number = 1; !text.empty(); ++number) {
    std::string_view line = regula::internal::TakeLine(text);
    line = regula::internal::Trim(line.substr(0, line.find('#')));
    if (line.empty()) continue;
    if (line == ".e" || line == ".end" || line == ".E") break;
    if (line.front() != '.') {
      REGULA_RETURN_IF_ERROR(ReadCubeLine(name, number, line, pla));
      continue;
    }
    if (EndsInsideCube(pla)) break;
    REGULA_RETURN_IF_ERROR(At(Cat(name, ":", number), ReadKeyword(line, pla)));
  }
  if (EndsInsideCube(pla)) return WrongCubeSize(name, pla, pla.cubes.size());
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

}  // namespace regula::fn::internal
