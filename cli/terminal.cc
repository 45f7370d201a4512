#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <utility>

#include <absl/strings/str_format.h>

#include <regula/cli/terminal.h>
#include <regula/core/internal/format.h>

namespace regula::cli {
namespace {

constexpr std::string_view kEraseLine = "\r\x1b[K";

std::string_view Environment(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

bool IsCapableTerminal(int descriptor) {
  return isatty(descriptor) != 0 && Environment("TERM") != "dumb";
}

class Bar {
 public:
  explicit Bar(std::string label) : label_(std::move(label)) {}
  ~Bar() { Erase(); }

  void Update(double share) {
    if (share >= 1) return Erase();
    if (Clock::now() < next_draw_) return;
    next_draw_ = Clock::now() + std::chrono::milliseconds(100);
    constexpr int kWidth = 30;
    std::string bar;
    for (int i = 0; i < kWidth; ++i) bar += i < share * kWidth ? "█" : "░";
    std::cerr << kEraseLine
              << absl::StrFormat("%s %s %2d%%", label_, bar, static_cast<int>(share * 100));
    visible_ = true;
  }

 private:
  using Clock = std::chrono::steady_clock;

  void Erase() {
    if (std::exchange(visible_, false)) std::cerr << kEraseLine;
  }

  std::string label_;
  Clock::time_point next_draw_ = Clock::now() + std::chrono::milliseconds(250);
  bool visible_ = false;
};

}  // namespace

Progress ProgressBar(const std::string& label) {
  if (!IsCapableTerminal(STDERR_FILENO)) return {};
  return [bar = std::make_shared<Bar>(label)](double share) { bar->Update(share); };
}

void Warn(std::string_view message) {
  if (IsCapableTerminal(STDERR_FILENO)) std::cerr << kEraseLine;
  std::cerr << "regula: " << internal::PrintableLines(message) << '\n';
}

bool UseColor() { return IsCapableTerminal(STDOUT_FILENO) && Environment("NO_COLOR").empty(); }

}  // namespace regula::cli
