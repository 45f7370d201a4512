#include <map>
#include <set>

#include <absl/strings/str_cat.h>
#include <absl/strings/str_format.h>
#include <absl/strings/str_join.h>
#include <absl/strings/str_split.h>

#include <regula/cli/pages/pages.h>

namespace regula::cli {
namespace {

std::vector<std::string> SpellingsOf(const Flag& flag) {
  if (!flag.name.starts_with('-')) return {};
  return absl::StrSplit(flag.name, ',');
}

// The branches of a shell `case` on the words typed so far, each setting `choices` to what may come
// next. Where no choice fits, the shell offers files.
std::string CaseBranches(std::span<const CommandPage> commands) {
  std::string branches;
  std::map<std::string, std::set<std::string>> groups;
  for (const CommandPage& command : commands) {
    std::vector<std::string> options = {"--help"};
    for (const Flag& flag : command.flags) {
      for (const std::string& spelling : SpellingsOf(flag)) options.push_back(spelling);
    }
    absl::StrAppendFormat(&branches, "    '%s '*) [[ $word == -* ]] && choices='%s' ;;\n",
                          command.name, absl::StrJoin(options, " "));
    const std::vector<std::string> words = absl::StrSplit(command.name, ' ');
    groups[""].insert(words[0]);
    if (words.size() > 1) groups[words[0]].insert(words[1]);
  }
  groups[""].insert({"--help", "--version"});
  for (const auto& [group, words] : groups) {
    absl::StrAppendFormat(&branches, "    '%s ') choices='%s' ;;\n", group,
                          absl::StrJoin(words, " "));
  }
  return branches;
}

}  // namespace

std::string BashCompletion(std::span<const CommandPage> commands) {
  return absl::StrCat(R"sh(_regula() {
  local word=${COMP_WORDS[COMP_CWORD]} choices=
  case "${COMP_WORDS[*]:1:COMP_CWORD-1} " in
)sh",
                      CaseBranches(commands), R"sh(  esac
  mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}
complete -o default -F _regula regula
)sh");
}

std::string ZshCompletion(std::span<const CommandPage> commands) {
  return absl::StrCat(R"sh(#compdef regula
  local word=${words[CURRENT]} choices=
  case "${words[2,CURRENT-1]} " in
)sh",
                      CaseBranches(commands), R"sh(  esac
  compadd -- ${=choices} || _files
)sh");
}

}  // namespace regula::cli
