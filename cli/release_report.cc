#include <regula/cli/release_report.h>
#include <regula/cli/terminal.h>
#include <regula/graph/heatmap.h>
#include <regula/privacy/internal/release_json.h>

namespace regula::cli {

Report ReleaseReport(const Release<Template>& release) {
  if (release.privacy.seeded) Warn("a seeded release is not private; publish one without --seed");
  return {.text = Heatmap(release.value,
                          {.caption = internal::Describe(release.privacy), .color = UseColor()}),
          .json = internal::ReleaseToJson(release)};
}

}  // namespace regula::cli
