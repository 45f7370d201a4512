#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <filesystem>
#include <string_view>
#include <system_error>

#include <regula/core/internal/option.h>
#include <regula/core/internal/output_file.h>
#include <regula/privacy/internal/ledger_format.h>
#include <regula/privacy/ledger.h>

namespace regula {
namespace {

using internal::Cat;
using internal::Invalid;

// An open file or folder, which gives up its lock and closes when it goes out of scope.
class OpenFile {
 public:
  // O_NONBLOCK keeps a pipe given by mistake from hanging the call.
  OpenFile(const std::string& path, int flags)
      : descriptor_(open(path.c_str(), flags | O_CLOEXEC | O_NONBLOCK)) {}
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (!is_open()) return;
    flock(descriptor_, LOCK_UN);  // Closing would leave it locked if a forked child has a copy.
    close(descriptor_);
  }

  bool is_open() const { return descriptor_ >= 0; }
  int descriptor() const { return descriptor_; }

  // Waits for the lock. The kernel releases it if the process dies.
  bool Lock() const {
    while (flock(descriptor_, LOCK_EX) != 0) {
      if (errno != EINTR) return false;
    }
    return true;
  }

 private:
  int descriptor_;
};

// The error that errno describes.
absl::Status LedgerFailure(const std::string& path, std::string_view action) {
  const std::string cause = std::generic_category().message(errno);
  return absl::UnavailableError(Cat(path, ": cannot ", action, " the ledger: ", cause));
}

absl::Status OpenFailure(const std::string& path) {
  if (errno != ENOENT) return LedgerFailure(path, "open");
  return absl::NotFoundError(
      Cat(path, ": there is no such ledger; set its total with ",
          internal::Option("CreateLedger", Cat("`regula ledger ", path, " --epsilon TOTAL`"))));
}

std::string LedgerFolder(const std::string& path) {
  std::error_code ignored;  // It leaves an empty name, which the caller fails to open.
  const std::filesystem::path whole = std::filesystem::absolute(path, ignored);
  return std::filesystem::weakly_canonical(whole, ignored).parent_path().string();
}

absl::StatusOr<Budget> LoadLedger(const OpenFile& file, const std::string& path) {
  struct stat facts {};
  if (fstat(file.descriptor(), &facts) != 0) return LedgerFailure(path, "read");
  if (!S_ISREG(facts.st_mode)) return Invalid(path, ": a ledger must be an ordinary file");
  if (facts.st_nlink > 1) {
    return Invalid(path,
                   ": the ledger has a second hard link, which would miss new charges; "
                   "remove it, or make it a symbolic link");
  }
  std::string text;
  std::array<char, 1 << 14> block{};
  while (text.size() <= internal::kLargestLedgerBytes) {
    const ssize_t count = read(file.descriptor(), block.data(), block.size());
    if (count == 0) break;
    if (count < 0 && errno != EINTR) return LedgerFailure(path, "read");
    if (count > 0) text.append(block.data(), count);
  }
  return internal::ParseLedger(text, path);
}

absl::Status StoreLedger(const Budget& budget, const std::string& path) {
  const absl::StatusOr<std::string> text = internal::FormatLedger(budget);
  if (!text.ok()) return internal::At(path, text.status());
  const OpenFile folder(LedgerFolder(path), O_RDONLY);
  if (!folder.is_open()) return LedgerFailure(path, "write");
  // To WriteWholeFile a bare "-" is standard output.
  REGULA_RETURN_IF_ERROR(internal::WriteWholeFile(path == "-" ? "./-" : path, *text));
  return fsync(folder.descriptor()) == 0 ? absl::OkStatus() : LedgerFailure(path, "write");
}

bool StillNames(const std::string& path, const OpenFile& file) {
  struct stat named {};
  struct stat held {};
  return stat(path.c_str(), &named) == 0 && fstat(file.descriptor(), &held) == 0 &&
         named.st_dev == held.st_dev && named.st_ino == held.st_ino;
}

}  // namespace

absl::Status CreateLedger(const std::string& path, const Rational& epsilon, const Rational& delta) {
  REGULA_ASSIGN_OR_RETURN(const Budget budget, Budget::Create(epsilon, delta));
  const OpenFile folder(LedgerFolder(path), O_RDONLY);  // There is no file to lock yet.
  if (!folder.is_open() || !folder.Lock()) return LedgerFailure(path, "create");
  if (struct stat facts{}; lstat(path.c_str(), &facts) == 0) {
    return absl::AlreadyExistsError(
        Cat(path, ": the file exists, and a ledger's total is set only once; choose a new name"));
  }
  return errno == ENOENT ? StoreLedger(budget, path) : LedgerFailure(path, "create");
}

absl::StatusOr<LedgerSnapshot> ReadLedger(const std::string& path) {
  const OpenFile file(path, O_RDONLY);
  if (!file.is_open()) return OpenFailure(path);
  REGULA_ASSIGN_OR_RETURN(Budget budget, LoadLedger(file, path));
  return LedgerSnapshot(std::move(budget));
}

absl::Status CheckLedger(const std::string& path, const PrivacyCost& cost) {
  REGULA_ASSIGN_OR_RETURN(const LedgerSnapshot ledger, ReadLedger(path));
  return internal::At(path, ledger.Check(cost));
}

absl::Status ChargeLedger(const std::string& path, const PrivacyCost& cost) {
  while (true) {
    const OpenFile file(path, O_RDWR);
    if (!file.is_open()) return OpenFailure(path);
    if (!file.Lock()) return LedgerFailure(path, "lock");
    if (!StillNames(path, file)) continue;  // Whoever held the lock has replaced the file.
    REGULA_ASSIGN_OR_RETURN(Budget budget, LoadLedger(file, path));
    REGULA_RETURN_IF_ERROR(internal::At(path, budget.Charge(cost)));
    return StoreLedger(budget, path);
  }
}

std::string ToJson(const Budget& budget) {
  internal::Json json = internal::BudgetToJson(budget);
  json["remaining"] = {{"epsilon", internal::RationalToJson(budget.remaining_epsilon())},
                       {"delta", internal::RationalToJson(budget.remaining_delta())}};
  return internal::DumpJson(json);
}

}  // namespace regula
