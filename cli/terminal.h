// What the program says on standard error, and whether standard output takes colour.
#pragma once

#include <string>
#include <string_view>

#include <regula/core/progress.h>

namespace regula::cli {

// A bar on standard error that appears once the work has taken a moment, and is erased when the
// work ends or the last copy goes. Empty unless standard error is a terminal.
Progress ProgressBar(const std::string& label);

// Prints "regula: message" on standard error, without any control code but line ends and tabs.
void Warn(std::string_view message);

// Standard output is a terminal, and neither NO_COLOR nor TERM=dumb is set.
bool UseColor();

}  // namespace regula::cli
