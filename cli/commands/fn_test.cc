#include <cmath>

#include <absl/strings/str_format.h>

#include <regula/cli/command.h>
#include <regula/cli/data_input.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/bit_kernels.h>
#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/functions/families.h>
#include <regula/functions/testing/symmetric_property.h>
#include <regula/functions/testing/templates.h>

namespace regula::cli {
namespace {

using internal::Cat;
using internal::Commas;
using internal::Invalid;

constexpr const char* kUniformNote =
    "Testers assume that the rows are uniform, independent samples.\n";

// Uniform bits are six standard deviations from half ones about twice in a billion columns.
void WarnIfPlainlyNotUniform(const fn::Inputs& inputs) {
  const auto rows = static_cast<double>(inputs.rows());
  for (size_t i = 0; i < inputs.columns().size(); ++i) {
    const fn::Column& column = inputs.columns()[i];
    if (column.kind != fn::Column::Kind::kBit) continue;
    const auto ones = static_cast<double>(internal::CountOnes(inputs.Bit(inputs.first_bit(i))));
    if (std::abs(ones - rows / 2) <= 3 * std::sqrt(rows)) continue;
    Warn(
        absl::StrFormat("input %s is 1 in %.0f%% of the rows, so they are not uniform; distances "
                        "are under the rows' own distribution",
                        internal::Quoted(column.name), 100 * ones / rows));
    return;
  }
}

// A model knows its own label and inputs, unless the flags name another label.
absl::Status ApplyLabelFlags(const fn::EncodingOptions& flags, const fn::Table& table,
                             std::span<fn::Model> models) {
  if (!flags.ignore.empty()) {
    return Invalid("--ignore does not go with --templates: each model names the columns it reads");
  }
  if (flags.label.empty() && flags.positive.empty()) return absl::OkStatus();
  REGULA_ASSIGN_OR_RETURN(const fn::Encoding asked, fn::ChooseEncoding(table, flags));
  for (fn::Model& model : models) {
    if (!flags.label.empty()) model.encoding.label = asked.label;
    if (flags.positive.empty()) continue;
    model.encoding.positive = asked.positive;
    model.encoding.negative = asked.negative;
  }
  return absl::OkStatus();
}

const char* VerdictWord(bool accept) { return accept ? "accept" : "reject"; }

class FnTestCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    data_.AddTo(flags);
    flags.Add("--property", "NAME",
              "constant, balanced, symmetric, junta:VARS, or a .json file of allowed profiles",
              property_);
    flags.Add("--templates", "MODEL", "Test compatibility with any of these models", templates_);
    flags
        .Add("--proximity", "P", "Reject a function that is this far from the property", proximity_)
        .Required();
    flags.Add("--failure", "B", "The probability of a wrong verdict (default: 0.05)", failure_);
    flags.Add("--delta", "D", "With --templates: the advantage allowed (default: 0.1)", delta_);
    flags.Add("--family", "NAME", "With --templates: the distinguishers (default: parities)",
              family_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    if (property_.has_value() == !templates_.empty()) {
      return Invalid("give either --property NAME or --templates MODEL...");
    }
    if (property_ && (delta_ || family_)) {
      return Invalid("--delta and --family go with --templates, not with --property");
    }
    // Catches a bad number before a large file is read.
    REGULA_RETURN_IF_ERROR(fn::RowsToTest(1, proximity_, failure_).status());
    return property_ ? RunProperty(context) : RunTemplates(context);
  }

 private:
  absl::StatusOr<Report> RunProperty(const Context& context) const {
    REGULA_ASSIGN_OR_RETURN(const fn::EncodedTable data, data_.Load());
    const std::vector<fn::Column>& columns = data.domain.inputs.columns();
    REGULA_ASSIGN_OR_RETURN(const fn::SymmetricProperty property,
                            property_->ends_with(".json") ? fn::ReadProperty(*property_, columns)
                                                          : fn::PropertyNamed(*property_, columns));
    REGULA_ASSIGN_OR_RETURN(
        const fn::PropertyVerdict verdict,
        fn::TestProperty(data.domain, property, {proximity_, failure_, context.seed}));
    if (!data.domain.complete) WarnIfPlainlyNotUniform(data.domain.inputs);

    std::string text =
        absl::StrFormat("%s: the distance to %s is %.4f on %s%s rows; up to %s is accepted\n",
                        VerdictWord(verdict.accept), internal::Printable(property.name),
                        verdict.distance.ToDouble(), verdict.exact ? "all " : "",
                        Commas(verdict.queries), (proximity_ / 2).ToString());
    if (!verdict.exact) {
      text += Cat(verdict.accept ? Cat("A function more than ", proximity_, " away would pass")
                                 : "A function with the property would fail",
                  " with probability at most ", failure_, ".\n", kUniformNote);
    }
    return Report{.text = text,
                  .json = {{"verdict", VerdictWord(verdict.accept)},
                           {"queries", verdict.queries},
                           {"property", property.name},
                           {"parts", property.parts},
                           {"distance", verdict.distance.ToDouble()},
                           {"proximity", proximity_.ToDouble()},
                           {"failure", verdict.exact ? 0 : failure_}},
                  .rejected = !verdict.accept};
  }

  absl::StatusOr<Report> RunTemplates(const Context& context) const {
    fn::CompatibilityOptions options = {
        .proximity = proximity_, .failure = failure_, .seed = context.seed};
    if (delta_) options.delta = *delta_;
    if (family_) {
      REGULA_ASSIGN_OR_RETURN(options.family, fn::FamilyNamed(*family_));
    }
    std::vector<fn::Model> models;
    for (const std::string& path : templates_) {
      REGULA_ASSIGN_OR_RETURN(models.emplace_back(), fn::ReadModel(path));
    }
    REGULA_ASSIGN_OR_RETURN(const fn::Table table, data_.LoadTable());
    REGULA_ASSIGN_OR_RETURN(const fn::EncodingOptions flags, data_.Options());
    REGULA_RETURN_IF_ERROR(ApplyLabelFlags(flags, table, models));
    REGULA_ASSIGN_OR_RETURN(const auto verdict, fn::TestCompatibility(table, models, options));

    std::string text = absl::StrFormat(
        "%s: the advantage against %s%s is %.4f, give or take %.4f, on %s rows; delta is %s\n",
        VerdictWord(verdict.accept), models.size() > 1 ? "the nearest template, " : "",
        internal::Printable(templates_[verdict.nearest]) + (models.size() > 1 ? "," : ""),
        verdict.advantage, verdict.radius, Commas(verdict.queries), options.delta.ToString());
    const bool close = verdict.exhaustive && verdict.implies_closeness;
    if (verdict.accept && !close) {
      text +=
          verdict.exhaustive
              ? "The domain is too small for that to imply closeness to a compatible function.\n"
              : "The search for distinguishers was a heuristic, so this is no guarantee.\n";
    }
    if (verdict.radius > 0) text += kUniformNote;
    return Report{.text = text,
                  .json = {{"verdict", VerdictWord(verdict.accept)},
                           {"queries", verdict.queries},
                           {"template", templates_[verdict.nearest]},
                           {"advantage", verdict.advantage},
                           {"radius", verdict.radius},
                           {"delta", options.delta.ToDouble()},
                           {"proximity", proximity_.ToDouble()},
                           {"failure", verdict.radius > 0 ? failure_ : 0},
                           {"exhaustive", verdict.exhaustive},
                           {"implies_closeness", close}},
                  .rejected = !verdict.accept};
  }

  DataInput data_;
  std::optional<std::string> property_;
  std::vector<std::string> templates_;
  Rational proximity_;
  double failure_ = 0.05;
  std::optional<Rational> delta_;
  std::optional<std::string> family_;
};

const bool kFnTest = Register<FnTestCommand>(
    {.name = "fn test", .summary = "Test a Boolean function for a property, from uniform samples"});

}  // namespace
}  // namespace regula::cli
