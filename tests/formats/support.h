#pragma once

#include <archive.h>
#include <archive_entry.h>

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <absl/strings/str_join.h>

#include <regula/tests/io/support.h>

namespace regula::test {

// The vertex count and the edges, and then any warnings; or else the error.
inline std::string Outline(std::string_view contents, const std::string& name = "input",
                           const ReadOptions& options = {}) {
  const absl::StatusOr<NamedGraph> read = ReadFrom(contents, options, name);
  if (!read.ok()) return "refused: " + ErrorOf(read);
  std::string text = internal::Cat(read->graph.vertex_count(), ": ", EdgesOf(*read));
  for (const std::string& warning : read->report.warnings) text += " warned: " + warning;
  return text;
}

// Matches an Outline that has `kind`, "refused" or "warned", and then `words`.
inline auto Says(const std::string& kind, const std::string& words) {
  return ::testing::AllOf(::testing::HasSubstr(kind + ": "), ::testing::HasSubstr(words));
}

inline std::string Times(const std::string& piece, size_t count) {
  std::string text;
  for (size_t i = 0; i < count; ++i) text += piece;
  return text;
}

using PackedFiles = std::vector<std::pair<std::string, std::string>>;

// The files as libarchive's writer packs them: "zip", "pax", or "raw" for one file alone.
inline std::string Packed(const char* format, const PackedFiles& files,
                          const char* filter = nullptr) {
  std::string bytes;
  archive* const writer = archive_write_new();
  archive_write_set_format_by_name(writer, format);
  if (filter != nullptr) archive_write_add_filter_by_name(writer, filter);
  archive_write_set_bytes_in_last_block(writer, 1);
  const auto append = [](archive*, void* to, const void* block, size_t size) -> la_ssize_t {
    static_cast<std::string*>(to)->append(static_cast<const char*>(block), size);
    return static_cast<la_ssize_t>(size);
  };
  archive_write_open(writer, &bytes, nullptr, append, nullptr);
  for (const auto& [path, contents] : files) {
    archive_entry* const entry = archive_entry_new();
    archive_entry_set_pathname(entry, path.c_str());
    archive_entry_set_filetype(entry, path.ends_with('/') ? AE_IFDIR : AE_IFREG);
    archive_entry_set_size(entry, static_cast<int64_t>(contents.size()));
    archive_write_header(writer, entry);
    archive_write_data(writer, contents.data(), contents.size());
    archive_entry_free(entry);
  }
  archive_write_free(writer);
  return bytes;
}

}  // namespace regula::test
