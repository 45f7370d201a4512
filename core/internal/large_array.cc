#include <sys/mman.h>
#include <unistd.h>

#include <regula/core/internal/format.h>
#include <regula/core/internal/large_array.h>
#include <regula/core/internal/status.h>

namespace regula::internal {
namespace {

absl::Status OutOfMemory(uint64_t bytes) {
  return absl::ResourceExhaustedError(Cat("this needs ", Commas(bytes >> 20),
                                          " MiB in one piece, more than the machine can spare"));
}

}  // namespace

absl::Status CheckAllocation(uint64_t bytes) {
  static const uint64_t installed =
      static_cast<uint64_t>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return bytes <= installed / 2 ? absl::OkStatus() : OutOfMemory(bytes);
}

Pages& Pages::operator=(Pages&& other) noexcept {
  std::swap(data_, other.data_);
  std::swap(size_, other.size_);
  other.Resize(0).IgnoreError();
  return *this;
}

Pages::~Pages() { Resize(0).IgnoreError(); }

absl::Status Pages::Resize(size_t size) {
  if (size == 0) {
    if (data_ != nullptr) munmap(data_, size_);
    data_ = nullptr;
    size_ = 0;
    return absl::OkStatus();
  }
  REGULA_RETURN_IF_ERROR(CheckAllocation(size));
  constexpr size_t kHugePage = size_t{2} << 20;
  const size_t unit = size >= kHugePage ? kHugePage : sysconf(_SC_PAGESIZE);
  size = (size + unit - 1) / unit * unit;
  void* const data = data_ == nullptr ? mmap(nullptr, size, PROT_READ | PROT_WRITE,
                                             MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                                      : mremap(data_, size_, size, MREMAP_MAYMOVE);
  if (data == MAP_FAILED) return OutOfMemory(size);
  if (size >= kHugePage) madvise(data, size, MADV_HUGEPAGE);
  data_ = data;
  size_ = size;
  return absl::OkStatus();
}

}  // namespace regula::internal
