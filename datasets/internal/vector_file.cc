#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstring>
#include <limits>
#include <utility>

#include <absl/strings/numbers.h>
#include <absl/strings/str_split.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/internal/vector_file.h>

namespace regula::internal {
namespace {

using VectorLayout = VectorFile::Layout;

constexpr std::string_view kNpyMagic = "\x93NUMPY";

// IEEE half precision.
struct Half {
  uint16_t bits;

  explicit operator double() const {
    const int exponent = bits >> 10 & 31;
    const int fraction = bits & 1023;
    if (exponent == 31) return std::numeric_limits<double>::quiet_NaN();
    const double size =
        exponent == 0 ? std::ldexp(fraction, -24) : std::ldexp(fraction + 1024, exponent - 25);
    return bits >> 15 != 0 ? -size : size;
  }
};

template <typename T>
T LoadNumber(const char* at, bool swap) {
  std::array<char, sizeof(T)> bytes{};
  std::memcpy(bytes.data(), at, sizeof(T));
  if (swap) std::ranges::reverse(bytes);
  return std::bit_cast<T>(bytes);
}

template <typename T>
void DecodeAs(const char* first, size_t step, bool swap, std::span<double> values) {
  for (size_t i = 0; i < values.size(); ++i) {
    values[i] = static_cast<double>(LoadNumber<T>(first + i * step, swap));
  }
}

struct NumberType {
  char kind;
  size_t width;
  decltype(&DecodeAs<float>) decode;
};

constexpr std::array<NumberType, 12> kNumberTypes = {{
    {'b', 1, DecodeAs<uint8_t>},
    {'u', 1, DecodeAs<uint8_t>},
    {'u', 2, DecodeAs<uint16_t>},
    {'u', 4, DecodeAs<uint32_t>},
    {'u', 8, DecodeAs<uint64_t>},
    {'i', 1, DecodeAs<int8_t>},
    {'i', 2, DecodeAs<int16_t>},
    {'i', 4, DecodeAs<int32_t>},
    {'i', 8, DecodeAs<int64_t>},
    {'f', 2, DecodeAs<Half>},
    {'f', 4, DecodeAs<float>},
    {'f', 8, DecodeAs<double>},
}};

absl::Status HeaderCutShort() { return Invalid("the file ends inside its header"); }

// What follows `key` and its colon in the header, which is a Python dictionary.
std::string_view NpyValue(std::string_view header, std::string_view key) {
  const size_t start = header.find_first_not_of(": ", header.find(':', header.find(key)));
  return start == std::string_view::npos ? "" : header.substr(start);
}

absl::StatusOr<VectorLayout> ReadNpyHeader(std::string_view file) {
  if (file.size() < 12) return HeaderCutShort();
  const int version = static_cast<uint8_t>(file[6]);
  if (version < 1 || version > 3) return Invalid("version ", version, " of .npy is not known");
  const size_t start = version == 1 ? 10 : 12;
  const size_t length =
      version == 1 ? LoadNumber<uint16_t>(&file[8], false) : LoadNumber<uint32_t>(&file[8], false);
  if (file.size() - start < length) return HeaderCutShort();
  const std::string_view header = file.substr(start, length);

  VectorLayout layout;
  layout.header_bytes = start + length;
  const std::string_view type = NpyValue(header, "descr");  // Such as '<f4'.
  if (type.size() < 5 || type[4] != type[0]) {
    return Invalid("the array does not hold plain numbers; save it as float32");
  }
  layout.big_endian = type[1] == '>';
  layout.kind = type[2];
  layout.width = type[3] - '0';
  layout.column_major = NpyValue(header, "fortran_order").starts_with("True");

  const std::string_view shape = NpyValue(header, "shape");
  const size_t close = shape.find(')');
  if (!shape.starts_with('(') || close == std::string_view::npos) {
    return Invalid("the header gives no shape");
  }
  for (const absl::string_view size : absl::StrSplit(ToAbsl(shape.substr(1, close - 1)),
                                                     absl::ByAnyChar(", L"), absl::SkipEmpty())) {
    if (!absl::SimpleAtoi(size, &layout.shape.emplace_back())) {
      return Invalid("the header's shape holds ", Quoted(ToStd(size)), ", which is not a size");
    }
  }
  return layout;
}

absl::StatusOr<VectorLayout> ReadIdxHeader(std::string_view file) {
  constexpr std::string_view kCodes = "\x08\x09\x0B\x0C\x0D\x0E";
  constexpr std::string_view kKinds = "uiiiff";
  constexpr std::array<size_t, 6> kWidths = {1, 1, 2, 4, 4, 8};
  const size_t type =
      file.size() < 4 || file[0] != 0 || file[1] != 0 ? kCodes.size() : kCodes.find(file[2]);
  if (type >= kCodes.size()) return Invalid("expected vectors in the .npy or the IDX format");
  VectorLayout layout;
  layout.kind = kKinds[type];
  layout.width = kWidths[type];
  layout.big_endian = true;
  layout.header_bytes = 4 + 4 * size_t{static_cast<uint8_t>(file[3])};
  if (file.size() < layout.header_bytes) return HeaderCutShort();
  for (size_t at = 4; at < layout.header_bytes; at += 4) {
    layout.shape.push_back(LoadNumber<uint32_t>(&file[at], true));
  }
  return layout;
}

}  // namespace

absl::StatusOr<VectorFile> VectorFile::Parse(Bytes bytes) {
  VectorFile file;
  file.bytes_ = std::move(bytes);
  const std::string_view view = file.bytes_.view();
  REGULA_ASSIGN_OR_RETURN(file.layout_,
                          view.starts_with(kNpyMagic) ? ReadNpyHeader(view) : ReadIdxHeader(view));
  const Layout& layout = file.layout_;
  for (const NumberType& type : kNumberTypes) {
    if (type.kind == layout.kind && type.width == layout.width) file.decode_ = type.decode;
  }
  if (file.decode_ == nullptr)
    return Invalid("the array does not hold real numbers; save it as float32");
  if (layout.shape.size() < 2) {
    return Invalid("the array has ", layout.shape.size(), " axes; vectors need at least 2");
  }
  if (layout.column_major && layout.shape.size() > 2) {
    return Invalid("an array in Fortran order must have 2 axes; save it in C order");
  }
  if (std::ranges::count(layout.shape, 0) > 0) return Invalid("the array is empty");
  for (const uint64_t size : std::span(layout.shape).subspan(1)) {
    if (size > kMaxDimension / file.dimension_) {
      return Invalid("its vectors are past the limit of ", Commas(kMaxDimension), " values");
    }
    file.dimension_ *= size;
  }
  file.count_ = layout.shape.front();
  const uint64_t vector_bytes = file.dimension_ * layout.width;
  const uint64_t data_bytes = view.size() - layout.header_bytes;
  if (data_bytes / vector_bytes != file.count_ || data_bytes % vector_bytes != 0) {
    return Invalid("the header declares ", Commas(file.count_), " vectors of ",
                   Commas(vector_bytes), " bytes, but ", Commas(data_bytes), " bytes follow it");
  }
  REGULA_RETURN_IF_ERROR(file.CheckFinite());
  return file;
}

absl::StatusOr<VectorFile> VectorFile::Read(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(Bytes bytes, ReadBytes(path));
  absl::StatusOr<VectorFile> file = Parse(std::move(bytes));
  REGULA_RETURN_IF_ERROR(At(InputName(path), file.status()));
  return file;
}

void VectorFile::Get(uint64_t index, std::span<double> values) const {
  const size_t first = layout_.column_major ? index : index * dimension_;
  const size_t step = layout_.column_major ? count_ : 1;
  decode_(bytes_.view().data() + layout_.header_bytes + first * layout_.width, step * layout_.width,
          layout_.big_endian, values);
}

absl::Status VectorFile::CheckFinite() const {
  std::vector<double> values(dimension_);
  for (uint64_t index = 0; layout_.kind == 'f' && index < count_; ++index) {
    Get(index, values);
    const auto bad = std::ranges::find_if(values, [](double x) { return !std::isfinite(x); });
    if (bad != values.end()) {
      return Invalid("row ", index, ", column ", bad - values.begin(),
                     " (counting from 0) is NaN or infinite; every value must be a finite number");
    }
  }
  return absl::OkStatus();
}

}  // namespace regula::internal
