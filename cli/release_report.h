#pragma once

#include <regula/cli/command.h>
#include <regula/privacy/release.h>

namespace regula::cli {

// The heat map with its cost, and the template file. Warns on standard error if it was seeded.
Report ReleaseReport(const Release<Template>& release);

}  // namespace regula::cli
