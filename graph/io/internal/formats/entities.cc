#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstdint>

#include <regula/core/internal/status.h>
#include <regula/core/internal/text/encoding.h>
#include <regula/graph/io/internal/formats/entities.h>
#include <regula/graph/io/internal/spelling.h>

namespace regula::internal {
namespace {

// Characters that follow one another, from `first` on.
struct EntityRun {
  uint32_t first;
  std::string_view names;
};

// The entities of HTML 4, which GML takes over, and XML's apos.
// clang-format off
constexpr std::array<EntityRun, 68> kEntityRuns = {{
    {0x22, "quot"}, {0x26, "amp apos"}, {0x3C, "lt"}, {0x3E, "gt"},
    {0xA0,
     "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
     "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
     "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml "
     "Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave "
     "Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil "
     "egrave eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde "
     "ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml"},
    {0x152, "OElig oelig"}, {0x160, "Scaron scaron"}, {0x178, "Yuml"}, {0x192, "fnof"},
    {0x2C6, "circ"}, {0x2DC, "tilde"},
    {0x391,
     "Alpha Beta Gamma Delta Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho"},
    {0x3A3, "Sigma Tau Upsilon Phi Chi Psi Omega"},
    {0x3B1,
     "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
     "sigmaf sigma tau upsilon phi chi psi omega"},
    {0x3D1, "thetasym upsih"}, {0x3D6, "piv"}, {0x2002, "ensp emsp"}, {0x2009, "thinsp"},
    {0x200C, "zwnj zwj lrm rlm"}, {0x2013, "ndash mdash"}, {0x2018, "lsquo rsquo sbquo"},
    {0x201C, "ldquo rdquo bdquo"}, {0x2020, "dagger Dagger bull"}, {0x2026, "hellip"},
    {0x2030, "permil"}, {0x2032, "prime Prime"}, {0x2039, "lsaquo rsaquo"}, {0x203E, "oline"},
    {0x2044, "frasl"}, {0x20AC, "euro"}, {0x2111, "image"}, {0x2118, "weierp"}, {0x211C, "real"},
    {0x2122, "trade"}, {0x2135, "alefsym"}, {0x2190, "larr uarr rarr darr harr"}, {0x21B5, "crarr"},
    {0x21D0, "lArr uArr rArr dArr hArr"}, {0x2200, "forall"}, {0x2202, "part exist"},
    {0x2205, "empty"}, {0x2207, "nabla isin notin"}, {0x220B, "ni"}, {0x220F, "prod"},
    {0x2211, "sum minus"}, {0x2217, "lowast"}, {0x221A, "radic"}, {0x221D, "prop infin"},
    {0x2220, "ang"}, {0x2227, "and or cap cup int"}, {0x2234, "there4"}, {0x223C, "sim"},
    {0x2245, "cong"}, {0x2248, "asymp"}, {0x2260, "ne equiv"}, {0x2264, "le ge"},
    {0x2282, "sub sup nsub"}, {0x2286, "sube supe"}, {0x2295, "oplus"}, {0x2297, "otimes"},
    {0x22A5, "perp"}, {0x22C5, "sdot"}, {0x2308, "lceil rceil lfloor rfloor"},
    {0x2329, "lang rang"}, {0x25CA, "loz"}, {0x2660, "spades"}, {0x2663, "clubs"},
    {0x2665, "hearts diams"},
}};
// clang-format on

uint32_t CodeOfNamedEntity(std::string_view name) {
  for (auto [code, names] : kEntityRuns) {
    for (; !names.empty(); ++code) {
      if (TakeWord(names) == name) return code;
    }
  }
  return 0;
}

// The character that "&name;" stands for, or 0.
uint32_t CodeOfEntity(std::string_view name) {
  if (!name.starts_with('#')) return CodeOfNamedEntity(name);
  const bool hex = name.starts_with("#x") || name.starts_with("#X");
  const char* const end = name.data() + name.size();
  uint32_t code = 0;
  if (std::from_chars(name.data() + (hex ? 2 : 1), end, code, hex ? 16 : 10).ptr != end) return 0;
  return code > 0x10FFFF || (code >= 0xD800 && code < 0xE000) ? 0 : code;
}

}  // namespace

std::string DecodeEntities(std::string_view text) {
  std::string decoded;
  for (size_t i = 0; i < text.size(); ++i) {
    const size_t length =
        text[i] == '&' ? text.substr(i + 1, 10).find(';') : std::string_view::npos;
    const uint32_t code =
        length == std::string_view::npos ? 0 : CodeOfEntity(text.substr(i + 1, length));
    if (code == 0) {
      decoded += text[i];
    } else {
      AppendCodePoint(code, decoded);
      i += length + 1;
    }
  }
  return decoded;
}

std::string EncodeEntities(std::string_view text) {
  std::string encoded;
  for (size_t i = 0; i < text.size();) {
    uint32_t code = static_cast<uint8_t>(text[i++]);
    if (const int length = std::countl_one(static_cast<uint8_t>(code)); length > 0) {
      code &= 0x7F >> length;
      for (const size_t end = std::min(i + length - 1, text.size()); i < end; ++i) {
        code = code << 6 | (text[i] & 0x3F);
      }
    }
    if (code == '"' || code == '&') {
      encoded += code == '&' ? "&amp;" : "&quot;";  // igraph decodes no numbered reference.
    } else if (code < ' ' || code > '~') {
      encoded += Cat("&#", code, ";");
    } else {
      encoded += static_cast<char>(code);
    }
  }
  return encoded;
}

}  // namespace regula::internal
