#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>
#include <utility>

#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>
#include <regula/core/random.h>

namespace regula::internal {
namespace {

constexpr size_t kBufferBytes = size_t{1} << 20;

std::string FolderOf(const std::string& path) {
  const std::filesystem::path folder = std::filesystem::path(path).parent_path();
  return folder.empty() ? "." : folder.string();
}

std::string TemporaryBeside(const std::string& path) {
  return Cat(FolderOf(path), "/.regula-", absl::Hex(RandomStream::Secure().Next()));
}

std::string DescriptorPath(int descriptor) { return Cat("/proc/self/fd/", descriptor); }

}  // namespace

absl::StatusOr<OutputFile> OutputFile::Create(const std::string& path) {
  if (path.empty()) return Invalid("the name of the output file is empty");
  OutputFile file(path == "-" ? "standard output" : path);
  struct stat existing {};
  const bool exists = stat(path.c_str(), &existing) == 0;
  if (path == "-" || path == "/dev/stdout") {
    file.descriptor_ = fcntl(STDOUT_FILENO, F_DUPFD_CLOEXEC, 0);
  } else if (exists && !S_ISREG(existing.st_mode)) {
    file.descriptor_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
  } else {
    if (exists && access(path.c_str(), W_OK) != 0) return file.Fail();
    if (!exists && errno != ENOENT) return file.Fail();
    std::error_code error;
    file.target_ = exists ? std::filesystem::canonical(path, error).string() : path;
    if (error) return file.Fail();
    REGULA_RETURN_IF_ERROR(file.OpenBeside());
    if (exists) fchmod(file.descriptor_, existing.st_mode & 0777);
  }
  if (file.descriptor_ < 0) return file.Fail();
  return file;
}

absl::Status OutputFile::OpenBeside() {
  descriptor_ = open(FolderOf(target_).c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
  if (descriptor_ >= 0 && access(DescriptorPath(descriptor_).c_str(), F_OK) == 0) {
    return absl::OkStatus();
  }
  // This file system has no nameless files, or there is no /proc through which to name one.
  if (descriptor_ >= 0) close(descriptor_);
  temporary_ = TemporaryBeside(target_);
  descriptor_ = open(temporary_.c_str(), O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, 0666);
  return descriptor_ >= 0 ? absl::OkStatus() : Fail();
}

OutputFile::OutputFile(OutputFile&& other) noexcept
    : path_(std::move(other.path_)),
      target_(std::move(other.target_)),
      temporary_(std::exchange(other.temporary_, {})),
      buffer_(std::move(other.buffer_)),
      descriptor_(std::exchange(other.descriptor_, -1)),
      status_(std::move(other.status_)) {}

OutputFile::~OutputFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_.empty()) unlink(temporary_.c_str());
}

absl::Status OutputFile::Fail() {
  const std::string cause = std::generic_category().message(errno);
  status_ = absl::UnavailableError(Cat(path_, ": cannot write: ", cause));
  return status_;
}

absl::Status OutputFile::Send(std::string_view bytes) {
  while (status_.ok() && !bytes.empty()) {
    const ssize_t written = write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return Fail();
    if (written > 0) bytes.remove_prefix(written);
  }
  return status_;
}

absl::Status OutputFile::Write(std::string_view bytes) {
  if (buffer_.size() + bytes.size() > kBufferBytes) {
    REGULA_RETURN_IF_ERROR(Send(buffer_));
    buffer_.clear();
    if (bytes.size() > kBufferBytes) return Send(bytes);
  }
  buffer_ += bytes;
  return status_;
}

absl::Status OutputFile::Commit() {
  REGULA_RETURN_IF_ERROR(Send(std::exchange(buffer_, {})));
  if (target_.empty()) return absl::OkStatus();
  if (fsync(descriptor_) != 0) return Fail();
  if (temporary_.empty()) {  // A link cannot replace a file, and a rename needs a name.
    temporary_ = TemporaryBeside(target_);
    if (linkat(AT_FDCWD, DescriptorPath(descriptor_).c_str(), AT_FDCWD, temporary_.c_str(),
               AT_SYMLINK_FOLLOW) != 0) {
      return Fail();
    }
  }
  if (rename(temporary_.c_str(), target_.c_str()) != 0) return Fail();
  temporary_.clear();
  if (const int folder = open(FolderOf(target_).c_str(), O_RDONLY | O_CLOEXEC); folder >= 0) {
    fsync(folder);
    close(folder);
  }
  return absl::OkStatus();
}

absl::Status WriteWholeFile(const std::string& path, std::string_view contents) {
  REGULA_ASSIGN_OR_RETURN(OutputFile file, OutputFile::Create(path));
  REGULA_RETURN_IF_ERROR(file.Write(contents));
  return file.Commit();
}

}  // namespace regula::internal
