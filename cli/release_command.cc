#include <algorithm>

#include <regula/cli/release_command.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/status.h>
#include <regula/graph/heatmap.h>
#include <regula/privacy/release_template.h>

namespace regula::cli {
namespace {

// What the reader of a release should know. It rests on public values and the release alone.
std::string NotesOn(const Release<Template>& release, const ReleasePlan& plan,
                    const ReleaseOptions& options) {
  const std::string& method = release.privacy.method;
  const auto branch = std::ranges::find_if(
      plan.branches, [&](const ReleasePlan& other) { return other.privacy.method == method; });
  std::string notes =
      internal::Cat(method, ": ", (branch == plan.branches.end() ? plan : *branch).summary, "\n");
  if (method == "degree") {
    notes += "Parts are ranges of degree, the highest first.";
    notes += options.delta == 0 ? " On a sparse graph, --delta lowers the noise.\n" : "\n";
  }
  if (method == "communities") {
    notes += "The parts are those of a model, the highest degrees first. synth draws from it.\n";
  }
  if (release.value.gamma != options.gamma) {
    notes += internal::Cat("Too many pairs may be irregular at gamma ", *options.gamma,
                           ", so it was raised to ", *release.value.gamma, ".\n");
  }
  return notes;
}

}  // namespace

void ReleaseCommand::Declare(Flags& flags) {
  input_.AddTo(flags, /*several=*/ranks_ != nullptr);
  request_.AddTo(flags);
  ledger_.AddTo(flags);
}

absl::StatusOr<Report> ReleaseCommand::Run(const Context& context) {
  Collective& ranks = ranks_ != nullptr ? *ranks_ : Collective::Alone();
  const bool speaks = ranks.rank() == 0;
  REGULA_ASSIGN_OR_RETURN(ReleaseOptions options, ranks.Agree(request_.Options(context)));
  REGULA_ASSIGN_OR_RETURN(options.ledger, ranks.Agree(ledger_.Path(context)));
  REGULA_ASSIGN_OR_RETURN(GraphSource source, OpenGraph(input_, ReadWarnings::kSilent, ranks_));
  ReleasePlan plan;
  options.on_plan = [&](const ReleasePlan& accepted) {
    plan = accepted;
    if (speaks && !plan.warning.empty()) Warn(plan.warning);
  };
  if (speaks) options.progress = ProgressBar("releasing");
  REGULA_ASSIGN_OR_RETURN(const Release<Template> release, ReleaseTemplate(source, options));
  if (!speaks) return Report{};
  WarnOfCaveats(release.privacy);
  const HeatmapOptions picture = {.caption = Describe(release.privacy), .color = UseColor()};
  return Report{.text = Heatmap(release.value, picture) + NotesOn(release, plan, options),
                .json = internal::Json::parse(ToJson(release))};
}

}  // namespace regula::cli
