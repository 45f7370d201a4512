// The bytes of an input. Everywhere here the path "-" is standard input, and compression and
// archives are told by content and undone (unpack.h). Every error starts with the input's name.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include <absl/status/statusor.h>

namespace regula::internal {

// What messages call the input at `path`.
std::string InputName(std::string_view path);

// Read-only bytes, aligned for any number. Copies share them.
class Bytes {
 public:
  Bytes() = default;
  Bytes(std::shared_ptr<const void> owner, std::string_view view)
      : owner_(std::move(owner)), view_(view) {}

  std::string_view view() const { return view_; }

 private:
  std::shared_ptr<const void> owner_;
  std::string_view view_;
};

// The whole input. A plain file is mapped, so only the pages that are touched are read.
absl::StatusOr<Bytes> ReadBytes(const std::string& path);

// An input that is read once, from start to end, in constant memory.
class ByteStream {
 public:
  // One stage of reading. Puts some bytes in the buffer and counts them: 0 only at the end.
  class Source {
   public:
    virtual ~Source() = default;
    virtual absl::StatusOr<size_t> Read(std::span<char> buffer) = 0;
  };

  static absl::StatusOr<ByteStream> Open(const std::string& path);
  static absl::StatusOr<ByteStream> FromMemory(std::string name, std::string bytes);
  ByteStream(std::string name, std::unique_ptr<Source> source)
      : name_(std::move(name)), source_(std::move(source)) {}

  const std::string& name() const { return name_; }

  // Whether the input had a layer of compression or an archive that its name does not announce. One
  // layer of gzip with a plain header does not count.
  bool packed_without_suffix() const { return packed_without_suffix_; }

  // The next `count` bytes, or all that are left, without consuming them.
  absl::StatusOr<std::string_view> Peek(size_t count);

  // Fills `buffer`, and returns less than its size only at the end. Compressed data that is damaged
  // or stops early is an error, never an end.
  absl::StatusOr<size_t> Read(std::span<char> buffer);

  // The whole input, mapped if it is a plain file. Requires that nothing has been consumed.
  absl::StatusOr<Bytes> ReadAll() &&;

 private:
  friend absl::StatusOr<ByteStream> Unpack(ByteStream stream);

  absl::StatusOr<size_t> Fill(std::span<char> buffer);

  std::string name_;
  std::unique_ptr<Source> source_;
  std::string peeked_;
  bool ended_ = false;
  bool packed_without_suffix_ = false;
  int mappable_ =
      -1;  // The descriptor, which `source_` owns, of a file that is read from its start.
};

}  // namespace regula::internal
