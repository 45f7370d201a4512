#include <algorithm>

#include <expat.h>

#include <regula/core/internal/status.h>
#include <regula/core/interrupt.h>
#include <regula/graph/io/internal/formats/readers.h>
#include <regula/graph/io/internal/formats/xml_reader.h>

namespace regula::internal {
namespace {

// Newer releases of Expat deprecate the narrow call, and distributions take the wide one back to
// older releases, so the version does not tell.
template <typename Parser>
uint64_t CurrentXmlLine(Parser parser) {
  if constexpr (requires { XML_GetCurrentLineNumber64(parser); }) {
    return XML_GetCurrentLineNumber64(parser);
  } else {
    return XML_GetCurrentLineNumber(parser);
  }
}

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
  for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
    if (pair[0] == name) return pair[1];
  }
  return {};
}

// The text layer has decoded the file already, whatever its declaration says.
XmlReader::XmlReader(TextStream& text)
    : text_(text), parser_(XML_ParserCreate("UTF-8"), XML_ParserFree) {}

absl::Status XmlReader::ReadDocument() {
  if (!parser_) return absl::ResourceExhaustedError("no memory for the XML parser");
  InstallHandlers();
  // XML allows nothing before its declaration, but editors leave empty lines there.
  const size_t start = std::min(text_.head().find_first_not_of(" \t\r\n"), text_.head().size());
  skipped_lines_ = std::ranges::count(text_.head().substr(0, start), '\n');
  for (size_t skip = start; status_.ok() && !text_.head().empty(); skip = 0) {
    CheckInterrupt();
    std::string block;
    REGULA_RETURN_IF_ERROR(text_.AppendLines(1 << 18, block));
    Feed(std::string_view(block).substr(skip), text_.head().empty());
  }
  return status_;
}

uint64_t XmlReader::line() const { return CurrentXmlLine(parser_.get()) + skipped_lines_; }

absl::Status XmlReader::Error(std::string_view cause) const {
  return ErrorAt(file(), line(), cause);
}

// Expat may make a few more calls after it has been stopped.
void XmlReader::InstallHandlers() {
  XML_SetUserData(parser_.get(), this);
  XML_SetStartElementHandler(parser_.get(), [](void* data, const char* tag, const char** pairs) {
    XmlReader& self = *static_cast<XmlReader*>(data);
    const std::string_view name = tag;
    if (++self.depth_ > kMaxNesting) {
      self.StopUnless(
          self.Error(Cat("elements are nested deeper than the limit of ", kMaxNesting)));
    }
    if (!self.status_.ok()) return;
    self.StopUnless(self.Start(name.substr(name.rfind(':') + 1), XmlAttributes(pairs)));
  });
  XML_SetEndElementHandler(parser_.get(), [](void* data, const char*) {
    XmlReader& self = *static_cast<XmlReader*>(data);
    --self.depth_;
    if (self.status_.ok()) self.StopUnless(self.End());
  });
  XML_SetCharacterDataHandler(parser_.get(), [](void* data, const char* piece, int size) {
    XmlReader& self = *static_cast<XmlReader*>(data);
    if (self.status_.ok()) self.Text({piece, static_cast<size_t>(size)});
  });
  XML_SetEntityDeclHandler(parser_.get(), [](void* data, auto...) {
    XmlReader& self = *static_cast<XmlReader*>(data);
    self.StopUnless(self.Error("entity declarations are not supported"));
  });
}

void XmlReader::Feed(std::string_view block, bool last) {
  const int size = static_cast<int>(block.size());
  if (XML_Parse(parser_.get(), block.data(), size, last ? 1 : 0) == XML_STATUS_OK) return;
  const XML_Error error = XML_GetErrorCode(parser_.get());
  const bool cut_short = error == XML_ERROR_NO_ELEMENTS || error == XML_ERROR_UNCLOSED_TOKEN;
  status_.Update(Error(cut_short ? "cut short: the file ends inside an element"
                                 : Cat("malformed XML: ", XML_ErrorString(error))));
}

void XmlReader::StopUnless(const absl::Status& status) {
  status_.Update(status);
  if (!status.ok()) XML_StopParser(parser_.get(), XML_FALSE);
}

}  // namespace regula::internal
