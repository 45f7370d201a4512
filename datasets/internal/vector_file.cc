#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include <regula/core/internal/format.h>
#include <regula/core/internal/status.h>
#include <regula/datasets/internal/vector_file.h>

namespace regula::internal {
namespace {

absl::StatusOr<ArrayLayout> ReadIdxHeader(std::string_view file) {
  constexpr std::string_view kCodes = "\x08\x09\x0B\x0C\x0D\x0E";
  constexpr std::string_view kKinds = "uiiiff";
  constexpr std::array<size_t, 6> kWidths = {1, 1, 2, 4, 4, 8};
  const size_t type =
      file.size() < 4 || file[0] != 0 || file[1] != 0 ? kCodes.size() : kCodes.find(file[2]);
  if (type >= kCodes.size()) return Invalid("expected vectors in the .npy or the IDX format");
  ArrayLayout layout;
  layout.kind = kKinds[type];
  layout.width = kWidths[type];
  layout.big_endian = true;
  layout.header_bytes = 4 + 4 * size_t{static_cast<uint8_t>(file[3])};
  if (file.size() < layout.header_bytes) return Invalid("the file ends inside its header");
  for (size_t at = 4; at < layout.header_bytes; at += 4) {
    uint64_t& size = layout.shape.emplace_back();
    for (const char byte : file.substr(at, 4)) size = size << 8 | static_cast<uint8_t>(byte);
  }
  return layout;
}

}  // namespace

absl::StatusOr<VectorFile> VectorFile::Parse(Bytes bytes) {
  VectorFile file;
  file.bytes_ = std::move(bytes);
  const std::string_view view = file.bytes_.view();
  REGULA_ASSIGN_OR_RETURN(file.layout_, IsNpy(view) ? ReadNpyHeader(view) : ReadIdxHeader(view));
  const ArrayLayout& layout = file.layout_;
  REGULA_ASSIGN_OR_RETURN(file.decode_, DecoderOf(layout));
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
