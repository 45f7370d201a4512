// The names that a file without a header may not give a vertex, unless its dialect or a vertex file
// is given. docs/privacy.md lists them, and a test keeps that list true.
#pragma once

#include <string_view>

namespace regula::internal {

// A name of up to three words, the last not a number, is reserved if one of them is among these.
inline constexpr std::string_view kReservedWords =
    "account author block callee caller category child cited citing class cluster community "
    "customer dest destination dst dstid employee followed followee follower friend from fromnode "
    "fromnodeid group id ids item label manager name names node nodes origin parent part partition "
    "person product receiver recipient sender sink source sourceid src srcid target targetid tgt "
    "to tonode tonodeid trg type user value vertex vertices weight";

// So is a name that is nothing but one of these, whatever its case and punctuation.
inline constexpr std::string_view kReservedNames =
    "age amount buyer count date datetime day head idx index level0 month no nr row rowid rownames "
    "rownum rownumber score seller starttime subject time timestamp unnamed0 year";

// The empty name, which is no vertex's, counts as reserved too.
bool IsReservedName(std::string_view name);

}  // namespace regula::internal
