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
#include <regula/core/internal/npy.h>
#include <regula/core/internal/status.h>

namespace regula::internal {
namespace {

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
  NumberDecoder decode;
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

}  // namespace

bool IsNpy(std::string_view start) { return start.starts_with("\x93NUMPY"); }

absl::StatusOr<ArrayLayout> ReadNpyHeader(std::string_view file) {
  if (!IsNpy(file)) return Invalid("expected an array in NumPy's format");
  if (file.size() < 12) return HeaderCutShort();
  const int version = static_cast<uint8_t>(file[6]);
  // The zero byte sets the file apart from any text.
  if (version < 1 || version > 3 || file[7] != 0)
    return Invalid("version ", version, ".", int{static_cast<uint8_t>(file[7])},
                   " of .npy is not known");
  const size_t start = version == 1 ? 10 : 12;
  const size_t length =
      version == 1 ? LoadNumber<uint16_t>(&file[8], false) : LoadNumber<uint32_t>(&file[8], false);
  if (file.size() - start < length) return HeaderCutShort();
  const std::string_view header = file.substr(start, length);

  ArrayLayout layout;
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

absl::StatusOr<NumberDecoder> DecoderOf(const ArrayLayout& layout) {
  for (const NumberType& type : kNumberTypes) {
    if (type.kind == layout.kind && type.width == layout.width) return type.decode;
  }
  return Invalid("the array does not hold real numbers; save it as float32");
}

absl::StatusOr<NumberArray> NumberArray::FromNpy(Bytes bytes) {
  NumberArray array;
  array.bytes_ = std::move(bytes);
  REGULA_ASSIGN_OR_RETURN(array.layout_, ReadNpyHeader(array.bytes_.view()));
  const ArrayLayout& layout = array.layout_;
  REGULA_ASSIGN_OR_RETURN(array.decode_, DecoderOf(layout));
  if (layout.column_major && layout.shape.size() > 2) {
    return Invalid("an array in Fortran order must have 2 axes; save it in C order");
  }
  const uint64_t data_bytes = array.bytes_.view().size() - layout.header_bytes;
  if (std::ranges::count(layout.shape, 0) > 0) array.size_ = 0;
  for (const uint64_t length : layout.shape) {
    if (array.size_ > 0 && length > data_bytes / layout.width / array.size_) {
      return absl::DataLossError("cut short: the array has fewer numbers than its header declares");
    }
    array.size_ *= length;
  }
  if (array.size_ * layout.width != data_bytes) {
    return Invalid("more follows the array; save each array in a file of its own");
  }
  return array;
}

double NumberArray::operator[](uint64_t index) const {
  double value = 0;
  Decode(index, 1, {&value, 1});
  return value;
}

double NumberArray::At(uint64_t row, uint64_t column) const {
  return (*this)[layout_.column_major ? column * shape()[0] + row : row * shape()[1] + column];
}

void NumberArray::GetRow(uint64_t row, std::span<double> values) const {
  Decode(layout_.column_major ? row : row * shape()[1], layout_.column_major ? shape()[0] : 1,
         values);
}

void NumberArray::Decode(uint64_t first, uint64_t step, std::span<double> values) const {
  decode_(bytes_.view().data() + layout_.header_bytes + first * layout_.width, step * layout_.width,
          layout_.big_endian, values);
}

}  // namespace regula::internal
