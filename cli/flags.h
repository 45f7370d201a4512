#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <absl/status/status.h>

#include <regula/core/rational.h>

namespace regula::cli {

// One argument of a command.
struct Flag {
  // "GRAPH" for a positional argument; "--epsilon" or "-k,--parts" for an option.
  std::string name;
  // What stands for the value in the help, such as "E". Empty for a positional one or a switch.
  std::string placeholder;
  std::string help;
  std::function<absl::Status(const std::string&)> assign;
  bool is_switch = false;
  bool repeats = false;
  bool required = false;

  Flag& Required() {
    required = true;
    return *this;
  }
};

// How each type of value is read. Whole numbers may be written as 1e9, 1_000 or 1,000.
absl::Status ParseFlag(const std::string& text, std::string& value);
absl::Status ParseFlag(const std::string& text, Rational& value);
absl::Status ParseFlag(const std::string& text, double& value);
absl::Status ParseFlag(const std::string& text, uint64_t& value);
absl::Status ParseFlag(const std::string& text, int& value);

template <typename T>
absl::Status ParseFlag(const std::string& text, std::optional<T>& value) {
  return ParseFlag(text, value.emplace());
}

template <typename T>
absl::Status ParseFlag(const std::string& text, std::vector<T>& values) {
  return ParseFlag(text, values.emplace_back());
}

// The arguments that a command takes, as plain data: the parser, the manual page and the shell
// completion are all made from it.
//
//   flags.Add("GRAPH", "", "The graph", path_).Required();
//   flags.Add("--epsilon", "E", "The privacy budget", epsilon_);
class Flags {
 public:
  // `value` must outlive the parse. A vector takes any number of values.
  template <typename T>
  Flag& Add(const std::string& name, const std::string& placeholder, const std::string& help,
            T& value) {
    return all_.emplace_back(
        Flag{.name = name,
             .placeholder = placeholder,
             .help = help,
             .assign = [&value](const std::string& text) { return ParseFlag(text, value); },
             .repeats = kIsVector<T>});
  }

  // An option without a value.
  Flag& Switch(const std::string& name, const std::string& help, bool& value);

  const std::vector<Flag>& all() const { return all_; }

 private:
  template <typename T>
  static constexpr bool kIsVector = requires(T& value) {
    value.emplace_back();
  };

  std::vector<Flag> all_;
};

}  // namespace regula::cli
