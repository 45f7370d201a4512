#include <absl/strings/str_cat.h>
#include <absl/strings/str_replace.h>

#include <regula/cli/pages/pages.h>

namespace regula::cli {
namespace {

constexpr const char* kManualStart = R"(.SH NAME
regula \- private regularity templates and sublinear property testing
.SH SYNOPSIS
.B regula
.I COMMAND
.RI [ ARGUMENT ]...
.SH DESCRIPTION
.B regula
reduces a graph of any size to a small table of block densities, which can be published under
node-level differential privacy.
It tests graphs from a few samples, and applies the same regularity engine to Boolean functions and
tables.
.PP
Progress and warnings go to standard error.
Output files are written whole or not at all.
.SH COMMANDS
)";

constexpr const char* kManualEnd = R"(.SH EXIT STATUS
0 when done, 1 when a test rejects, and 2 after an error.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If set, heat maps are drawn without colour.
.TP
.B OMP_NUM_THREADS
The default of \fB\-\-threads\fR.
.SH EXAMPLES
.EX
regula release calls.csv \-\-vertices 70000 \-k 4 \-\-epsilon 1 \-o calls.json
regula show calls.json \-o calls.svg
.EE
.SH SEE ALSO
The manual in \fIshare/doc/regula/docs\fR.
Read \fIprivacy.md\fR there before you publish a release.
)";

std::string Roff(const std::string& text) {
  return "\\&" + absl::StrReplaceAll(text, {{"\\", "\\e"}, {"-", "\\-"}, {"\n", " "}});
}

}  // namespace

std::string ManualPage(std::span<const CommandPage> commands, const std::string& version) {
  std::string page =
      absl::StrCat(".TH REGULA 1 \"\" \"regula ", version, "\" \"User Commands\"\n", kManualStart);
  for (const CommandPage& command : commands) {
    absl::StrAppend(&page, ".SS regula ", command.name, "\n", Roff(command.summary), ".\n");
    for (const Flag& flag : command.flags) {
      absl::StrAppend(&page, ".TP\n\\fB", Roff(absl::StrReplaceAll(flag.name, {{",", ", "}})),
                      "\\fR \\fI", Roff(flag.placeholder), "\\fR\n", Roff(flag.help),
                      flag.required ? " (required).\n" : ".\n");
    }
  }
  return page + kManualEnd;
}

}  // namespace regula::cli
