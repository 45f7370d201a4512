// Typed access to the members of a JSON document.

#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include <absl/status/status.h>
#include <absl/strings/numbers.h>

#include <regula/core/internal/json.h>
#include <regula/functions/internal/basics.h>

namespace regula::fn::internal {

// Reading goes on after a fault, with harmless values, and the first fault is what is reported.
class JsonReader {
 public:
  using Json = regula::internal::Json;

  const absl::Status& fault() const { return fault_; }
  void Check(const absl::Status& status) { fault_.Update(status); }

  template <typename... Parts>
  void Fail(const Parts&... parts) {
    fault_.Update(Invalid(parts...));
  }

  static const Json& Member(const Json& json, const char* key) {
    static const Json kAbsent;
    const auto found = json.find(key);
    return found == json.end() ? kAbsent : *found;
  }

  const Json& Array(const Json& json, const char* key) {
    static const Json kEmpty = Json::array();
    if (Member(json, key).is_array()) return Member(json, key);
    Fail(Quoted(key), " must be a list");
    return kEmpty;
  }

  double Number(const Json& value, const char* key) {
    double number = 0;
    if (value.is_number()) return value.get<double>();
    if (value.is_string() && absl::SimpleAtod(value.get<std::string>(), &number)) return number;
    Fail(Quoted(key), " must hold a number");
    return 0;
  }

  int64_t Integer(const Json& value, const char* key, int64_t low, int64_t high) {
    if (value.is_number_integer() && value >= low && value <= high) return value.get<int64_t>();
    Fail(Quoted(key), " must hold a whole number from ", low, " to ", high);
    return 0;
  }

  std::string Text(const Json& value, const char* key) {
    if (value.is_string()) return value.get<std::string>();
    Fail(Quoted(key), " must hold text");
    return "";
  }

  std::string OptionalText(const Json& json, const char* key) {
    return json.contains(key) ? Text(Member(json, key), key) : "";
  }

  bool Flag(const Json& json, const char* key) {
    if (json.contains(key) && !Member(json, key).is_boolean())
      Fail(Quoted(key), " must be true or false");
    return Member(json, key) == true;
  }

  std::vector<double> Numbers(const Json& json, const char* key) {
    std::vector<double> numbers;
    for (const Json& value : Array(json, key)) numbers.push_back(Number(value, key));
    return numbers;
  }

  std::vector<std::string> Texts(const Json& json, const char* key) {
    std::vector<std::string> texts;
    for (const Json& value : Array(json, key)) texts.push_back(Text(value, key));
    return texts;
  }

  template <typename Enum>
  Enum Choice(const Json& json, const char* key, std::span<const std::string_view> names) {
    const std::string name = Text(Member(json, key), key);
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) Fail("there is no ", key, " ", Quoted(name));
    return static_cast<Enum>(found == names.end() ? 0 : found - names.begin());
  }

 private:
  absl::Status fault_;
};

}  // namespace regula::fn::internal
