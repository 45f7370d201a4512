#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <type_traits>
#include <utility>

#include <absl/status/status.h>

namespace regula::internal {

// Fails if one allocation of this size would take more than half of the machine's memory.
absl::Status CheckAllocation(uint64_t bytes);

// Pages straight from the operating system.
class Pages {
 public:
  Pages() = default;
  Pages(Pages&& other) noexcept { *this = std::move(other); }
  Pages& operator=(Pages&& other) noexcept;
  ~Pages();

  void* data() const { return data_; }
  size_t size() const { return size_; }

  // Keeps the contents. Pages that are added hold zeros.
  absl::Status Resize(size_t size);

 private:
  void* data_ = nullptr;
  size_t size_ = 0;
};

// An array for sizes that an input decides. Unlike std::vector it reports a lack of memory, grows
// without copying, is not written to when created, and uses huge pages where it can.
template <typename T>
requires std::is_trivially_copyable_v<T>
class LargeArray {
 public:
  LargeArray() = default;
  LargeArray(LargeArray&& other) noexcept { *this = std::move(other); }
  LargeArray& operator=(LargeArray&& other) noexcept {
    pages_ = std::move(other.pages_);
    size_ = std::exchange(other.size_, 0);
    return *this;
  }

  size_t size() const { return size_; }
  T* data() const { return static_cast<T*>(pages_.data()); }
  std::span<T> span() const { return {data(), size_}; }
  T& operator[](size_t i) const { return data()[i]; }

  // Adds `count` elements, which are zero unless the array was truncated before.
  absl::Status Grow(size_t count) {
    const size_t bytes = (size_ + count) * sizeof(T);
    if (bytes > pages_.size()) {
      absl::Status status = pages_.Resize(bytes + pages_.size() / 2);
      if (!status.ok()) return status;
    }
    size_ += count;
    return absl::OkStatus();
  }

  absl::Status Append(const T& value) {
    absl::Status status = Grow(1);
    if (status.ok()) data()[size_ - 1] = value;
    return status;
  }

  // Keeps the first `size` elements, and gives the rest back.
  void Truncate(size_t size) {
    size_ = size;
    pages_.Resize(size * sizeof(T)).IgnoreError();  // Failing to shrink only wastes memory.
  }

 private:
  Pages pages_;
  size_t size_ = 0;
};

}  // namespace regula::internal
