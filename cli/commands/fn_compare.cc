#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/data_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/functions/families.h>
#include <regula/functions/proxies/compare.h>

namespace regula::cli {
namespace {

using internal::Commas;
using internal::Json;

std::string ComparisonText(const fn::Comparison& comparison) {
  const fn::Comparison::AtDraws& result = comparison.result;
  std::string text = absl::StrFormat(
      "advantage with %s: %.3f (standard error %.3f), so %.1f%% of guesses are right\n"
      "distance of the proxies: %.3f\n"
      "rows for an advantage of 0.95: %s\n",
      internal::Counted(result.draws, "row"), result.advantage, result.standard_error,
      50 * (1 + result.advantage), result.proxy_tv,
      comparison.draws_for_95 ? Commas(*comparison.draws_for_95) : "not reached by the test found");
  if (comparison.features.empty()) {
    text += "\nNo simple feature was found to differ.\n";
  } else {
    text += "\n first  second  feature\n";
  }
  for (const fn::Comparison::Feature& feature : comparison.features) {
    absl::StrAppendFormat(&text, "%5.1f%%  %5.1f%%  %s\n", 100 * feature.first,
                          100 * feature.second, internal::Printable(feature.description));
  }
  return text +
         "\nMeasured on held-out rows. The search is a heuristic: a better test may exist.\n";
}

Json AtDrawsJson(const fn::Comparison::AtDraws& point) {
  return {{"draws", point.draws},
          {"advantage", point.advantage},
          {"standard_error", point.standard_error},
          {"proxy_tv", point.proxy_tv}};
}

Json ComparisonJson(const fn::Comparison& comparison) {
  Json json = AtDrawsJson(comparison.result);
  json["draws_for_95"] = comparison.draws_for_95 ? Json(*comparison.draws_for_95) : Json();
  json["features"] = Json::array();
  for (const fn::Comparison::Feature& feature : comparison.features) {
    json["features"].push_back({{"description", feature.description},
                                {"first", feature.first},
                                {"second", feature.second}});
  }
  for (const auto& point : comparison.curve) json["curve"].push_back(AtDrawsJson(point));
  return json;
}

class FnCompareCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("DATA0", "", "A table of independent rows", first_).Required();
    flags.Add("DATA1", "", "Another, with the same columns", second_).Required();
    flags.Add("--draws", "K", "How many rows the test may see (default: 1)", draws_);
    columns_.AddTo(flags);
    flags.Add("--family", "NAME,...", "The distinguishers (default: chosen by validation)",
              families_);
    flags.Switch("--super", "Fit a supersimulator", super_);
    table_.AddTo(flags);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (first_ == "-" && second_ == "-") {
      return internal::Invalid("only one of the two tables can come from standard input");
    }
    if (context.output.ends_with(".json")) {
      return internal::Invalid("-o draws the plot, as SVG; for the figures use --json");
    }
    REGULA_ASSIGN_OR_RETURN(const fn::EncodingOptions columns, columns_.Options());
    fn::CompareOptions options = {
        .draws = draws_,
        .ignore = columns.ignore,
        .fit = {.seed = context.seed, .progress = ProgressBar("comparing")},
        .categories = columns.categories,
        .day_first = columns.day_first};
    if (super_) options.fit.goal = fn::FitOptions::Goal::kSuper;
    REGULA_ASSIGN_OR_RETURN(options.fit.families, ParseFamilies(families_));
    REGULA_ASSIGN_OR_RETURN(const fn::Table first, table_.Load(first_));
    REGULA_ASSIGN_OR_RETURN(const fn::Table second, table_.Load(second_));
    REGULA_ASSIGN_OR_RETURN(const fn::Comparison comparison, fn::Compare(first, second, options));
    WarnOf(comparison.notes);
    if (!context.output.empty()) {
      REGULA_RETURN_IF_ERROR(internal::WriteWholeFile(context.output, AdvantagePlot(comparison)));
    }
    return Report{.text = ComparisonText(comparison), .json = ComparisonJson(comparison)};
  }

 private:
  std::string first_;
  std::string second_;
  int draws_ = 1;
  TableInput table_;
  ColumnFlags columns_;
  std::vector<std::string> families_;
  bool super_ = false;
};

const bool kFnCompare =
    Register<FnCompareCommand>({.name = "fn compare",
                                .summary = "Measure how well K rows tell two tables apart",
                                .output = Output::kOptional,
                                .output_help = "An SVG plot of the advantage against K"});

}  // namespace
}  // namespace regula::cli
