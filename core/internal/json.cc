#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/json.h>
#include <regula/core/internal/json_error.h>
#include <regula/core/internal/status.h>

namespace regula::internal {
namespace {

constexpr size_t kMaxJsonDepth = 64;
constexpr size_t kJsonLineWidth = 80;

// Builds the document from the parser's events, which alone carry the text of each number.
class ExactJsonBuilder final : public nlohmann::json_sax<Json> {
 public:
  ExactJsonBuilder(std::string_view text, std::string_view name, Json& root)
      : text_(text), name_(name), root_(root) {}

  bool null() override { return Add(nullptr); }
  bool boolean(bool value) override { return Add(value); }
  bool number_integer(int64_t value) override { return Add(value); }
  bool number_unsigned(uint64_t value) override { return Add(value); }
  bool number_float(double value, const std::string& text) override {
    const absl::StatusOr<Rational> exact = Rational::Parse(text);
    return exact.ok() && *exact == Rational(value) ? Add(value) : Add(text);
  }
  bool string(std::string& value) override { return Add(std::move(value)); }
  bool binary(binary_t& /*value*/) override { return false; }
  bool start_object(size_t /*size*/) override { return Open(Json::object()); }
  bool start_array(size_t /*size*/) override { return Open(Json::array()); }
  bool end_object() override { return Close(); }
  bool end_array() override { return Close(); }
  bool key(std::string& name) override {
    if (open_.back()->contains(name)) return Refuse(Cat("the key ", Quoted(name), " comes twice"));
    key_ = std::move(name);
    return true;
  }
  bool parse_error(size_t position, const std::string& /*token*/,
                   const Json::exception& error) override {
    status_ = JsonSyntaxError(text_, name_, position, error);
    return false;
  }

  const absl::Status& status() const { return status_; }

 private:
  Json& Slot() {
    if (open_.empty()) return root_;
    return open_.back()->is_array() ? open_.back()->emplace_back() : (*open_.back())[key_];
  }
  bool Add(Json value) {
    Slot() = std::move(value);
    return true;
  }
  bool Open(Json container) {
    if (open_.size() == kMaxJsonDepth) {
      return Refuse(Cat("nested deeper than the limit of ", kMaxJsonDepth));
    }
    open_.push_back(&(Slot() = std::move(container)));
    return true;
  }
  bool Close() {
    open_.pop_back();
    return true;
  }
  bool Refuse(std::string_view cause) {
    status_ = Invalid(name_, ": ", cause);
    return false;
  }

  std::string_view text_;
  std::string_view name_;
  Json& root_;
  std::vector<Json*> open_;
  std::string key_;
  absl::Status status_;
};

std::string DumpFlat(const Json& value) {
  // The JSON library's digits are not always the shortest, and so not always the exact decimal.
  if (value.is_number_float() && std::isfinite(value.get<double>())) {
    std::array<char, 32> text{};
    return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value.get<double>(),
                                       std::chars_format::general)
                             .ptr};
  }
  // The library escapes only the controls below U+0020 unless it is asked for pure ASCII.
  const std::string text = value.dump(-1, ' ', false, Json::error_handler_t::replace);
  return Printable(text) == text ? text : value.dump(-1, ' ', true, Json::error_handler_t::replace);
}

void AppendJson(const Json& value, size_t indent, std::string& out) {
  if (!value.is_structured() || value.empty()) {
    out += DumpFlat(value);
    return;
  }
  const bool one_line =
      std::none_of(value.begin(), value.end(), [](const Json& x) { return x.is_structured(); }) &&
      (value.is_array() || DumpFlat(value).size() <= kJsonLineWidth);
  const std::string line_break = "\n" + std::string(indent, ' ');
  out += value.is_array() ? '[' : '{';
  for (auto item = value.begin(); item != value.end(); ++item) {
    if (item != value.begin()) out += one_line ? ", " : ",";
    if (!one_line) out += line_break + "  ";
    if (value.is_object()) out += DumpFlat(item.key()) + ": ";
    AppendJson(*item, indent + 2, out);
  }
  if (!one_line) out += line_break;
  out += value.is_array() ? ']' : '}';
}

}  // namespace

absl::StatusOr<Json> ParseJson(std::string_view text, std::string_view name) {
  Json root;
  ExactJsonBuilder builder(text, name, root);
  if (!Json::sax_parse(text, &builder)) return builder.status();
  return root;
}

absl::Status JsonSyntaxError(std::string_view text, std::string_view name, size_t position,
                             const Json::exception& error) {
  const std::string_view what = error.what();
  const size_t dash = what.find(" - ");
  const size_t start = dash == std::string_view::npos ? what.find(' ') + 1 : dash + 3;
  const int64_t line = 1 + std::ranges::count(text.substr(0, position - 1), '\n');
  return Invalid(name, ":", line, ": not valid JSON: ", Abbreviate(what.substr(start), 120));
}

std::string DumpJson(const Json& value) {
  std::string out;
  AppendJson(value, 0, out);
  return out + '\n';
}

Json RationalToJson(const Rational& value) {
  const mpq_class& exact = value.mpq();
  if (!value.defined()) return nullptr;
  if (exact.get_den() == 1 && exact.get_num().fits_slong_p()) return exact.get_num().get_si();
  if (const double nearest = value.ToDouble(); Rational(nearest) == value) return nearest;
  return value.ToString();
}

absl::StatusOr<Rational> RationalFromJson(const Json& value) {
  if (value.is_number_float()) return Rational(value.get<double>());
  return Rational::Parse(value.is_string() ? value.get<std::string>() : DumpFlat(value));
}

absl::StatusOr<uint64_t> CountFromJson(const Json& value) {
  const absl::StatusOr<Rational> number = RationalFromJson(value);
  if (!number.ok() || number->mpq().get_den() != 1 || !number->Floor().fits_ulong_p()) {
    return Invalid("expected a whole number of 0 or more, found ", Abbreviate(DumpFlat(value), 60));
  }
  return number->Floor().get_ui();
}

absl::Status CheckVersion(const Json& version, int newest) {
  const std::string found = Abbreviate(DumpFlat(version), 60);
  const double number = version.is_number() ? version.get<double>() : 0;
  if (number < 1 || number != std::floor(number)) {
    return Invalid("the version must be a number, such as ", newest,
                   version.is_string() ? " without quotes" : "", ", and is ", found);
  }
  if (number <= newest) return absl::OkStatus();
  return Invalid("the version is ", found, ", and this release reads ", newest > 1 ? "up to " : "",
                 "version ", newest, "; upgrade regula");
}

}  // namespace regula::internal
