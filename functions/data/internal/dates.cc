#include <array>
#include <chrono>
#include <cmath>
#include <span>

#include <absl/strings/ascii.h>
#include <absl/strings/match.h>
#include <absl/strings/str_format.h>

#include <regula/functions/data/internal/dates.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {
namespace {

constexpr double kSecondsInDay = 86'400;

constexpr std::array<std::string_view, 12> kMonthNames = {
    "january", "february", "march",     "april",   "may",      "june",
    "july",    "august",   "september", "october", "november", "december"};
constexpr std::array<std::string_view, 7> kWeekdayNames = {
    "monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"};

std::optional<double> StartOfDay(int year, int month, int day) {
  const std::chrono::year_month_day date = std::chrono::year(year) / month / day;
  if (!date.ok()) return std::nullopt;
  return static_cast<double>(std::chrono::sys_days(date).time_since_epoch().count()) *
         kSecondsInDay;
}

// Each method consumes what it names from the front of the text. Only Take, Name and Digits leave
// the text as it was when they fail.
class DateScanner {
 public:
  explicit DateScanner(std::string_view text) : rest_(text) {}

  bool AtEnd() const { return rest_.empty(); }

  bool Take(std::string_view word) {
    const bool found =
        absl::StartsWithIgnoreCase(regula::internal::ToAbsl(rest_), regula::internal::ToAbsl(word));
    if (found) rest_.remove_prefix(word.size());
    return found;
  }

  void Skip(std::string_view marks) {
    rest_.remove_prefix(std::min(rest_.find_first_not_of(marks), rest_.size()));
  }

  // A whole run of `least` to `most` digits.
  std::optional<int> Digits(size_t least, size_t most) {
    const size_t count = std::min(rest_.find_first_not_of("0123456789"), rest_.size());
    if (count < least || count > most) return std::nullopt;
    int value = 0;
    for (const char digit : rest_.substr(0, count)) value = 10 * value + (digit - '0');
    rest_.remove_prefix(count);
    return value;
  }

  // The place, from 1, of a name that is written in full or as its first three letters.
  std::optional<int> Name(std::span<const std::string_view> names) {
    for (size_t i = 0; i < names.size(); ++i) {
      if (Take(names[i]) || Take(names[i].substr(0, 3))) return static_cast<int>(i + 1);
    }
    return std::nullopt;
  }

  std::optional<double> Date(bool day_first) {
    if (Name(kWeekdayNames)) Skip(",. ");
    if (const auto month = Name(kMonthNames)) return AfterMonthName(*month, std::nullopt);
    if (const auto year = Digits(4, 4)) return AfterYear(*year);
    const std::optional<int> first = Day();
    const std::string_view mark = rest_.substr(0, 1);
    if (!first || mark.find_first_of("/-. ") != 0) return std::nullopt;
    Skip("/-. ");
    if (const auto month = Name(kMonthNames)) return AfterMonthName(*month, first);
    if (const auto year = mark == "/" ? Digits(4, 4) : std::nullopt) {
      return StartOfDay(*year, *first, 1);
    }
    const std::optional<int> second = Digits(1, 2);
    if (!second || mark == " " || !Take(mark)) return std::nullopt;
    Skip(" ");
    const std::optional<int> year = Year();
    if (!year) return std::nullopt;
    return day_first ? StartOfDay(*year, *second, *first) : StartOfDay(*year, *first, *second);
  }

  std::optional<double> Time() {
    std::optional<int> hours = Digits(1, 4);
    if (!hours) return std::nullopt;
    const std::optional<int> minutes = Take(":") ? Digits(2, 2) : std::nullopt;
    const std::optional<int> seconds = Take(":") ? Digits(2, 2) : 0;
    if (!minutes || *minutes > 59 || !seconds || *seconds > 60) return std::nullopt;
    double fraction = 0;
    if (Take(".") || Take(",")) {
      for (double unit = 0.1; !AtEnd() && absl::ascii_isdigit(rest_[0]); unit /= 10) {
        fraction += unit * (rest_[0] - '0');
        rest_.remove_prefix(1);
      }
    }
    Skip(" ");
    Take("\u202F");  // The narrow space that newer locales put before AM and PM.
    const bool afternoon = Take("pm") || Take("p.m.");
    if (afternoon || Take("am") || Take("a.m.")) {
      if (*hours > 12) return std::nullopt;
      hours = *hours % 12 + (afternoon ? 12 : 0);
    }
    return 3600.0 * *hours + 60 * *minutes + *seconds + fraction;
  }

  // The seconds by which the zone is ahead of UTC: 0 if none is given.
  std::optional<double> Zone() {
    Skip(" ");
    if (Take("z") || Take("utc") || Take("gmt")) Skip(" ");
    const int sign = Take("+") ? 1 : Take("-") ? -1 : 0;
    if (sign == 0) return 0;
    if (const auto joined = Digits(4, 4)) return sign * 60 * (*joined / 100 * 60 + *joined % 100);
    const std::optional<int> hours = Digits(1, 2);
    const std::optional<int> minutes = Take(":") ? Digits(2, 2) : 0;
    if (!hours || !minutes) return std::nullopt;
    return sign * 60 * (*hours * 60 + *minutes);
  }

 private:
  std::optional<int> Day() {
    const std::optional<int> day = Digits(1, 2);
    for (const std::string_view ordinal : {"st", "nd", "rd", "th"}) {
      if (day && Take(ordinal)) break;
    }
    return day;
  }

  std::optional<int> Year() {
    constexpr int kFirstOfLastCentury = 69;  // As in POSIX: 68 is 2068, and 69 is 1969.
    if (const auto year = Digits(4, 4)) return year;
    const std::optional<int> year = Digits(2, 2);
    if (!year) return std::nullopt;
    return *year + (*year < kFirstOfLastCentury ? 2000 : 1900);
  }

  std::optional<double> AfterYear(int year) {
    if (Take("q") || Take("-q") || Take(" q")) {
      return StartOfDay(year, 3 * Digits(1, 1).value_or(0) - 2, 1);
    }
    if (Take("-w")) {
      const int week = Digits(2, 2).value_or(0);
      if (week < 1 || week > 53) return std::nullopt;
      using std::chrono::sys_days;
      const sys_days fourth = std::chrono::year(year) / 1 / 4;  // It is always in week 1.
      const auto since_monday = static_cast<int>(std::chrono::weekday(fourth).iso_encoding()) - 1;
      return (static_cast<double>(fourth.time_since_epoch().count()) - since_monday +
              7 * (week - 1)) *
             kSecondsInDay;
    }
    const std::string_view mark = rest_.substr(0, 1);
    if (mark.find_first_of("/-.") != 0 || !Take(mark)) return std::nullopt;
    std::optional<int> month = Digits(1, 2);
    if (!month) month = Name(kMonthNames);
    const std::optional<int> day = AtEnd() && mark != "." ? 1 : Take(mark) ? Digits(1, 2) : 0;
    return StartOfDay(year, month.value_or(0), day.value_or(0));
  }

  std::optional<double> AfterMonthName(int month, std::optional<int> day) {
    constexpr std::string_view kMarks = "/-., ";
    if (month == 9) Take("t");  // "Sept".
    Skip(kMarks);
    if (!day) {
      if (const auto year = Digits(4, 4)) return StartOfDay(*year, month, 1);
      day = Day();
      Skip(kMarks);
    }
    // C's asctime and the `date` command put the time before the year.
    DateScanner ahead = *this;
    const std::optional<double> time = ahead.Time();
    if (time && ahead.Zone()) *this = ahead;
    Skip(" ");
    const std::optional<int> year = Year();
    const auto start = day && year ? StartOfDay(*year, month, *day) : std::nullopt;
    return start ? std::optional(*start + time.value_or(0)) : std::nullopt;
  }

  std::string_view rest_;
};

}  // namespace

std::optional<double> ParseDate(std::string_view cell, bool day_first) {
  DateScanner scanner(cell);
  const std::optional<double> date = scanner.Date(day_first);
  if (!date || scanner.AtEnd()) return date;
  scanner.Skip("Tt, ");
  const std::optional<double> time = scanner.Time();
  const std::optional<double> zone = scanner.Zone();
  if (!time || *time > kSecondsInDay || !zone || !scanner.AtEnd()) return std::nullopt;
  return *date + *time - *zone;
}

std::optional<double> ParseTime(std::string_view cell) {
  DateScanner scanner(cell);
  int days = 0;
  DateScanner ahead = scanner;
  const int sign = ahead.Take("-") ? -1 : 1;
  if (const auto count = ahead.Digits(1, 6); count && ahead.Take(" day")) {
    days = sign * *count;
    ahead.Skip("s, +");
    if (ahead.AtEnd()) return days * kSecondsInDay;
    scanner = ahead;
  }
  const std::optional<double> time = scanner.Time();
  if (!time || !scanner.AtEnd()) return std::nullopt;
  return days * kSecondsInDay + *time;
}

std::string FormatDate(double seconds) {
  constexpr double kStartOfYear0 = -62'167'219'200;
  constexpr double kStartOfYear10000 = 253'402'300'800;
  if (!(seconds >= kStartOfYear0 && seconds < kStartOfYear10000)) return Decimal(seconds);
  const double days = std::floor(seconds / kSecondsInDay);
  const std::chrono::year_month_day date =
      std::chrono::sys_days(std::chrono::days(static_cast<int64_t>(days)));
  const double time = seconds - days * kSecondsInDay;
  return absl::StrFormat("%04d-%02d-%02d%s", static_cast<int>(date.year()),
                         static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()),
                         time == 0 ? "" : " " + FormatTime(time));
}

std::string FormatTime(double seconds) {
  if (!(seconds >= 0 && seconds < INT32_MAX)) return Decimal(seconds);
  const auto whole = static_cast<int>(seconds);
  const auto thousandths = static_cast<int>(std::min(999.0, std::round(1000 * (seconds - whole))));
  return absl::StrFormat("%02d:%02d:%02d%s", whole / 3600, whole / 60 % 60, whole % 60,
                         thousandths == 0 ? "" : absl::StrFormat(".%03d", thousandths));
}

}  // namespace regula::fn::internal
