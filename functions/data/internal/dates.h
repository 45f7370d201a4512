// Dates and times of day as numbers that sort in the order of time.

#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace regula::fn::internal {

// The seconds since 1970 began, in UTC, of a date with an optional time and zone: 2024-03-01,
// 2024-03-01T09:30:00+01:00, 3/1/24 9:30 AM, 1.3.2024, 1 Mar 2024, March 2024, 2024-Q1, 2024-W09.
// `day_first` decides dates in which two numbers come before the year.
std::optional<double> ParseDate(std::string_view cell, bool day_first);

// The seconds in a time of day or a duration: 9:30, 9:30:05.25 PM, 120:00:00, 3 days 04:00:00.
std::optional<double> ParseTime(std::string_view cell);

// As in ISO 8601, or as a plain number if they are out of range.
std::string FormatDate(double seconds);
std::string FormatTime(double seconds);

}  // namespace regula::fn::internal
