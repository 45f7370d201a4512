#include <regula/cli/command.h>
#include <regula/cli/graph_input.h>
#include <regula/cli/ledger_flag.h>
#include <regula/cli/release_flags.h>
#include <regula/cli/release_report.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/internal/planning/outlook.h>
#include <regula/privacy/internal/run_strategy.h>

namespace regula::cli {
namespace {

internal::GraphAccess AccessTo(GraphSource& source) {
  return {.whole = [&]() -> absl::StatusOr<Graph> {
            REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, source.Stored());
            return named->graph;
          },
          .groups = std::bind_front(&GraphSource::OracleForGroups, &source)};
}

// What the reader of a release should know. It rests on public values and the release alone.
std::string NotesOn(const Release<Template>& release, internal::Strategy strategy,
                    const ReleaseOptions& options) {
  if (release.privacy.method == "degree") strategy.sample.reset();
  strategy.probe_epsilon = 0;
  std::string notes =
      internal::Cat(release.privacy.method, ": ", OutlookOf(strategy).summary, "\n");
  if (release.privacy.method == "degree") {
    notes += "Parts are ranges of degree, the highest first.";
    notes += options.delta == 0 ? " On a sparse graph, --delta lowers the noise.\n" : "\n";
  }
  if (release.value.gamma != options.gamma) {
    notes += internal::Cat("Too many pairs may be irregular at gamma ", *options.gamma,
                           ", so it was raised to ", *release.value.gamma, ".\n");
  }
  return notes;
}

class ReleaseCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    input_.AddTo(flags);
    request_.AddTo(flags);
    ledger_.AddTo(flags);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_ASSIGN_OR_RETURN(ReleaseOptions options, request_.Options(context));
    REGULA_RETURN_IF_ERROR(internal::CheckOptions(options, request_.label_file().has_value()));
    REGULA_ASSIGN_OR_RETURN(GraphSource source, GraphSource::Open(input_, ReadWarnings::kSilent));
    REGULA_RETURN_IF_ERROR(source.RequirePublicVertices());
    REGULA_ASSIGN_OR_RETURN(const uint64_t vertices, source.VertexCount());
    if (request_.label_file()) {
      REGULA_ASSIGN_OR_RETURN(const NamedGraph* named, source.Stored());
      REGULA_ASSIGN_OR_RETURN(options.labels, ReadVertexValues(*request_.label_file(), *named));
    }
    const auto edges = source.IsComputed() ? internal::Edges::kComputed : internal::Edges::kListed;
    REGULA_ASSIGN_OR_RETURN(const auto strategy, ChooseStrategy(vertices, options, edges));
    REGULA_RETURN_IF_ERROR(ledger_.Check(strategy.cost, context));
    if (const std::string warning = OutlookOf(strategy).warning; !warning.empty()) Warn(warning);

    options.progress = ProgressBar("releasing");
    REGULA_ASSIGN_OR_RETURN(const auto release, RunStrategy(strategy, options, AccessTo(source)));
    REGULA_RETURN_IF_ERROR(ledger_.Charge(release.privacy));
    Report report = ReleaseReport(release);
    report.text += NotesOn(release, strategy, options);
    return report;
  }

 private:
  GraphInput input_;
  ReleaseFlags request_;
  LedgerFlag ledger_;
};

const bool kRelease =
    Register<ReleaseCommand>({.name = "release",
                              .summary = "Publish a graph's template under node-level privacy",
                              .output = Output::kJson,
                              .output_help = "Write the template here"});

}  // namespace
}  // namespace regula::cli
