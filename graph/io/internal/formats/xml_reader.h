// What GraphML and GEXF share: XML, through Expat.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include <absl/status/status.h>

#include <regula/core/internal/text/text_stream.h>

struct XML_ParserStruct;

namespace regula::internal {

class XmlAttributes {
 public:
  explicit XmlAttributes(const char** pairs) : pairs_(pairs) {}

  // Empty if there is no such attribute.
  std::string_view operator[](std::string_view name) const;

 private:
  const char** pairs_;
};

// Passes a document to its subclass, and stops at the first error. It refuses entity declarations,
// which can name other files or expand without bound, and elements nested deeper than kMaxNesting.
class XmlReader {
 public:
  explicit XmlReader(TextStream& text);
  virtual ~XmlReader() = default;

 protected:
  absl::Status ReadDocument();

  const std::string& file() const { return text_.name(); }
  uint64_t line() const;
  absl::Status Error(std::string_view cause) const;

 private:
  // `name` has no namespace prefix.
  virtual absl::Status Start(std::string_view name, XmlAttributes attributes) = 0;
  virtual absl::Status End() = 0;
  virtual void Text(std::string_view /*piece*/) {}

  void InstallHandlers();
  void Feed(std::string_view block, bool last);
  void StopUnless(const absl::Status& status);

  TextStream& text_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_ParserStruct*)> parser_;
  absl::Status status_;
  uint64_t skipped_lines_ = 0;
  int depth_ = 0;
};

}  // namespace regula::internal
