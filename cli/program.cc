#include <malloc.h>
#include <omp.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <list>
#include <new>

#include <CLI/CLI.hpp>

#include <regula/cli/program.h>
#include <regula/cli/terminal.h>
#include <regula/core/internal/option.h>
#include <regula/core/internal/output_file.h>
#include <regula/core/internal/status.h>

namespace regula::cli {
namespace {

constexpr int kMaxThreads = 1024;
constexpr int kExitRejected = 1;
constexpr int kExitError = 2;

// A command, bound to its part of the parser.
struct Invocation {
  const CommandInfo* info = nullptr;
  std::unique_ptr<Command> command;
  CommonFlags common;
  CLI::App* parser = nullptr;
};

void AddToParser(const Flag& flag, CLI::App& parser) {
  const auto assign = [flag](const std::string& text) {
    if (const absl::Status status = flag.assign(text); !status.ok()) {
      throw CLI::ValidationError(flag.name.substr(0, flag.name.find(',')),
                                 std::string(status.message()));
    }
  };
  if (flag.is_switch) {
    parser.add_flag_callback(
        flag.name, [assign] { assign(""); }, flag.help);
    return;
  }
  const auto assign_all = [assign](const CLI::results_t& values) {
    std::ranges::for_each(values, assign);
    return true;
  };
  CLI::Option* option = parser.add_option(flag.name, assign_all, flag.help);
  option->type_name(flag.placeholder)->required(flag.required);
  if (flag.repeats) option->expected(1, CLI::detail::expected_max_vector_size)->allow_extra_args();
}

// The parser of the command `name`, under that of its group if it has two words.
CLI::App* AddSubcommand(CLI::App& app, const std::string& name, const std::string& summary) {
  const size_t space = name.find(' ');
  if (space == std::string::npos) return app.add_subcommand(name, summary);
  const std::string group = name.substr(0, space);
  const std::vector<CLI::App*> existing =
      app.get_subcommands([&](CLI::App* sub) { return sub->get_name() == group; });
  CLI::App* parent =
      existing.empty()
          ? app.add_subcommand(group, "Fit, audit and test Boolean functions and tables")
          : existing.front();
  return parent->add_subcommand(name.substr(space + 1), summary);
}

absl::StatusOr<Report> Execute(Invocation& invocation, bool silent) {
  const Context& context = invocation.common.context;
  if (const std::optional<int> threads = invocation.common.threads) {
    if (*threads < 1 || *threads > kMaxThreads) {
      return internal::Invalid("--threads must be 1 to ", kMaxThreads, ", and is ", *threads);
    }
    omp_set_num_threads(*threads);
  }
  if (silent) return invocation.command->Run(context);
  // Open the output first, so that no time or budget is spent on a result that has nowhere to go.
  const Output kind = invocation.info->output;
  const bool own_file = kind == Output::kOptional || kind == Output::kRequired;
  const bool to_stdout = context.output == "-";
  if (own_file && to_stdout && context.json) {
    return internal::Invalid("--json and -o - both need standard output; name a file with -o");
  }
  std::optional<internal::OutputFile> file;
  if (!context.output.empty() && kind != Output::kFolder) {
    REGULA_ASSIGN_OR_RETURN(auto created, internal::OutputFile::Create(context.output));
    file.emplace(std::move(created));
  }

  REGULA_ASSIGN_OR_RETURN(Report report, invocation.command->Run(context));
  const std::string shown = context.json ? internal::DumpJson(report.json) : report.text;
  if (file && !own_file) {
    REGULA_RETURN_IF_ERROR(
        file->Write(kind == Output::kJson ? internal::DumpJson(report.json) : shown));
    REGULA_RETURN_IF_ERROR(file->Commit());
  }
  if (!to_stdout && (!file || kind != Output::kReport || context.json)) {
    REGULA_RETURN_IF_ERROR(internal::WriteWholeFile("-", shown));
  }
  return report;
}

// Output files have no name until they are whole, so there is nothing to clean up.
void OnInterrupt(int signal_number) {
  constexpr std::string_view kMessage = "\nregula: interrupted\n";
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, kMessage.data(), kMessage.size());
  std::signal(signal_number, SIG_DFL);
  std::raise(signal_number);
}

void HandleSignals() {
  // A closed pipe or a file-size limit then shows as a failed write, with a message.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  for (const int interrupt : {SIGINT, SIGTERM}) {
    if (std::signal(interrupt, OnInterrupt) == SIG_IGN) std::signal(interrupt, SIG_IGN);
  }
}

// Fits make and drop arrays of a few megabytes each round, and fresh pages cost more than the work.
void KeepFreedMemory() {
#ifdef __GLIBC__
  mallopt(M_MMAP_THRESHOLD, 8 << 20);
  mallopt(M_TRIM_THRESHOLD, 64 << 20);
#endif
}

// The innermost command that the command line has named so far.
const CLI::App& Innermost(const CLI::App& app, std::string& path) {
  const std::vector<CLI::App*> chosen = app.get_subcommands();
  path += (path.empty() ? "" : " ") + app.get_name();
  return chosen.empty() ? app : Innermost(*chosen.front(), path);
}

int ReportUsageError(const CLI::App& app, const std::string& cause) {
  std::string path;
  Innermost(app, path);
  Warn(internal::Cat(cause, "; see `", path, " --help`"));
  return kExitError;
}

}  // namespace

void CommonFlags::Declare(Flags& flags, const CommandInfo& info) {
  const bool folder = info.output == Output::kFolder;
  flags.Add("-o,--output", folder ? "FOLDER" : "FILE", info.output_help, context.output).required =
      folder || info.output == Output::kRequired;
  flags.Switch("--json", "Print one JSON document", context.json);
  flags.Add("--seed", "N", "Make the run repeatable; a seeded result is not private", context.seed);
  flags.Add("--threads", "N", "Threads to use (default: all cores)", threads);
}

int RunProgram(const ProgramInfo& program, int argc, char** argv) {
  internal::options_are_flags = true;
  HandleSignals();
  KeepFreedMemory();
  CLI::App app(program.summary, program.name);
  app.set_version_flag("--version", program.name + " " REGULA_VERSION);
  app.require_subcommand(0, 1);
  std::ranges::sort(Commands(), {}, &CommandInfo::name);
  std::list<Invocation> invocations;
  for (const CommandInfo& info : Commands()) {
    Invocation& invocation = invocations.emplace_back();
    invocation.info = &info;
    invocation.command = info.create();
    invocation.parser = AddSubcommand(app, info.name, info.summary);
    Flags flags;
    invocation.command->Declare(flags);
    invocation.common.Declare(flags, info);
    for (const Flag& flag : flags.all()) AddToParser(flag, *invocation.parser);
  }

  try {
    app.parse(argc, argv);
    const auto chosen =
        std::ranges::find_if(invocations, [](const Invocation& i) { return i.parser->parsed(); });
    if (chosen == invocations.end()) {
      if (program.silent) return kExitError;
      std::cerr << app.help();
      return ReportUsageError(app, "name a command");
    }
    const absl::StatusOr<Report> report = Execute(*chosen, program.silent);
    if (report.ok()) return report->rejected ? kExitRejected : 0;
    if (!program.silent) Warn(internal::ToStd(report.status().message()));
  } catch (const CLI::Success& request) {
    return program.silent ? 0 : app.exit(request);
  } catch (const CLI::ParseError& error) {
    return program.silent ? kExitError : ReportUsageError(app, error.what());
  } catch (const std::bad_alloc&) {
    Warn("out of memory");
  } catch (const std::exception& error) {
    Warn(internal::Cat("internal error: ", error.what()));
  }
  return kExitError;
}

}  // namespace regula::cli
