// regula-mpi: `regula release` on every rank of a job. Only rank 0 prints or writes.
#include <mpi.h>

#include <regula/cli/mpi/mpi_collective.h>
#include <regula/cli/program.h>
#include <regula/cli/release_command.h>

namespace regula::cli {
namespace {

// How far this process has got. A rank that ends early must not leave the others waiting.
enum class Stage { kBefore, kDuring, kAfter };

Stage stage = Stage::kBefore;
MpiCollective world;

class ShardedReleaseCommand final : public ReleaseCommand {
 public:
  ShardedReleaseCommand() : ReleaseCommand(&world) {}

  absl::StatusOr<Report> Run(const Context& context) override {
    stage = Stage::kDuring;
    absl::StatusOr<Report> report = ReleaseCommand::Run(context);
    stage = Stage::kAfter;
    return report;
  }
};

int RunRank(int argc, char** argv) {
  Register<ShardedReleaseCommand>(
      {.name = "release",
       .summary = "Publish the template of a graph whose edges are in shards",
       .output = Output::kJson,
       .output_help = "Write the template here, on the machine of rank 0"});
  const int status =
      RunProgram({.name = "regula-mpi",
                  .summary = "Private releases on several machines. Start it with mpirun.",
                  .silent = world.rank() != 0},
                 argc, argv);
  if (stage == Stage::kBefore) {
    // Any rank that did start is waiting in its first call to Agree.
    world.Agree(absl::AbortedError("a rank could not start")).IgnoreError();
  } else if (stage == Stage::kDuring) {
    MPI_Abort(MPI_COMM_WORLD, 2);  // An exception, such as lack of memory.
  }
  return world.rank() == 0 ? status : 0;
}

}  // namespace
}  // namespace regula::cli

int main(int argc, char** argv) {
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  const int status = regula::cli::RunRank(argc, argv);
  MPI_Finalize();
  return status;
}
