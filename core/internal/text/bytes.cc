#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <system_error>

#include <regula/core/internal/large_array.h>
#include <regula/core/internal/status.h>
#include <regula/core/internal/text/bytes.h>
#include <regula/core/internal/text/unpack.h>

namespace regula::internal {
namespace {

absl::Status CannotRead(std::string_view name) {
  const int error = errno;
  return {error == ENOENT ? absl::StatusCode::kNotFound : absl::StatusCode::kUnavailable,
          Cat(name, ": cannot read: ", std::generic_category().message(error))};
}

class FileSource final : public ByteStream::Source {
 public:
  FileSource(std::string name, int descriptor) : name_(std::move(name)), descriptor_(descriptor) {}
  ~FileSource() override { close(descriptor_); }

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    while (true) {
      const ssize_t count = read(descriptor_, buffer.data(), buffer.size());
      if (count >= 0) return count;
      if (errno != EINTR) return CannotRead(name_);
    }
  }

 private:
  std::string name_;
  int descriptor_;
};

class MemorySource final : public ByteStream::Source {
 public:
  explicit MemorySource(std::string bytes) : bytes_(std::move(bytes)) {}

  absl::StatusOr<size_t> Read(std::span<char> buffer) override {
    const size_t count = bytes_.copy(buffer.data(), buffer.size(), consumed_);
    consumed_ += count;
    return count;
  }

 private:
  std::string bytes_;
  size_t consumed_ = 0;
};

}  // namespace

std::string InputName(std::string_view path) {
  return std::string(path == "-" ? "standard input" : path);
}

absl::StatusOr<Bytes> ReadBytes(const std::string& path) {
  REGULA_ASSIGN_OR_RETURN(ByteStream stream, ByteStream::Open(path));
  return std::move(stream).ReadAll();
}

absl::StatusOr<ByteStream> ByteStream::Open(const std::string& path) {
  const std::string name = InputName(path);
  const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return CannotRead(name);
  ByteStream stream(name, std::make_unique<FileSource>(name, descriptor));
  if (lseek(descriptor, 0, SEEK_CUR) == 0) stream.mappable_ = descriptor;
  return Unpack(std::move(stream));
}

absl::StatusOr<ByteStream> ByteStream::FromMemory(std::string name, std::string bytes) {
  return Unpack({std::move(name), std::make_unique<MemorySource>(std::move(bytes))});
}

absl::StatusOr<size_t> ByteStream::Fill(std::span<char> buffer) {
  size_t filled = 0;
  while (filled < buffer.size() && !ended_) {
    REGULA_ASSIGN_OR_RETURN(const size_t count, source_->Read(buffer.subspan(filled)));
    ended_ = count == 0;
    filled += count;
  }
  return filled;
}

absl::StatusOr<std::string_view> ByteStream::Peek(size_t count) {
  if (const size_t had = peeked_.size(); had < count) {
    peeked_.resize(count);
    REGULA_ASSIGN_OR_RETURN(const size_t added, Fill(std::span(peeked_).subspan(had)));
    peeked_.resize(had + added);
  }
  return std::string_view(peeked_).substr(0, count);
}

absl::StatusOr<size_t> ByteStream::Read(std::span<char> buffer) {
  const size_t replayed = peeked_.copy(buffer.data(), buffer.size());
  peeked_.erase(0, replayed);
  REGULA_ASSIGN_OR_RETURN(const size_t added, Fill(buffer.subspan(replayed)));
  return replayed + added;
}

absl::StatusOr<Bytes> ByteStream::ReadAll() && {
  if (struct stat file = {}; mappable_ >= 0 && fstat(mappable_, &file) == 0 && file.st_size > 0) {
    const size_t size = file.st_size;
    void* const data = mmap(nullptr, size, PROT_READ, MAP_PRIVATE, mappable_, 0);
    if (data != MAP_FAILED) {
      return Bytes(std::shared_ptr<void>(data, [size](void* mapped) { munmap(mapped, size); }),
                   {static_cast<const char*>(data), size});
    }
  }
  constexpr size_t kStep = 1 << 20;
  const auto bytes = std::make_shared<LargeArray<char>>();
  while (true) {
    const size_t had = bytes->size();
    REGULA_RETURN_IF_ERROR(At(name_, bytes->Grow(kStep)));
    REGULA_ASSIGN_OR_RETURN(const size_t added, Read(bytes->span().subspan(had)));
    if (added < kStep) return Bytes(bytes, {bytes->data(), had + added});
  }
}

}  // namespace regula::internal
