#include <regula/core/internal/option.h>
#include <regula/core/internal/status.h>
#include <regula/graph/io/internal/edge_dialect.h>

namespace regula::internal {
namespace {

std::string SeparatorAsFlag(char separator) {
  switch (separator) {
    case kBlanks:
      return "space";
    case '\t':
      return "tab";
    case ',':
      return "comma";
    case ';':
      return "semicolon";
    default:
      return {'\'', separator, '\''};
  }
}

}  // namespace

std::string SpellOut(const EdgeDialect& dialect, bool with_weight) {
  const auto columns = [&](std::string_view between) {
    const auto& [ends, weight] = dialect.columns;
    return Cat(ends[0] + 1, between, ends[1] + 1,
               with_weight && weight ? Cat(between, *weight + 1) : "");
  };
  const char separator = dialect.text.separator;
  const bool header = !dialect.header.empty();
  return Option(Cat("{.format = GraphFormat::kEdgeList, .separator = '",
                    separator == '\t' ? "\\t" : std::string(1, separator), "', .header = ",
                    header ? "true" : "false", ", .skip_lines = ", dialect.skip_lines,
                    ", .columns = {\"", columns("\", \""), "\"}}"),
                Cat("--format edges --separator ", SeparatorAsFlag(separator),
                    header ? " --header" : " --no-header", " --skip-lines ", dialect.skip_lines,
                    " --columns ", columns(",")));
}

}  // namespace regula::internal
