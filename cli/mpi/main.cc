#include <mpi.h>

#include <regula/cli/mpi/cluster.h>
#include <regula/cli/mpi/release_command.h>
#include <regula/cli/program.h>

int main(int argc, char** argv) {
  namespace cli = regula::cli;
  using Command = cli::ShardedReleaseCommand;
  int provided = 0;
  MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
  cli::Register<Command>({.name = "release",
                          .summary = "Publish the template of a graph whose edges are in shards",
                          .output = cli::Output::kJson,
                          .output_help = "Write the template here, on the machine of rank 0"});
  const int status =
      cli::RunProgram({.name = "regula-mpi",
                       .summary = "Private releases on several machines. Start it with mpirun.",
                       .silent = !cli::cluster::IsRoot()},
                      argc, argv);
  if (Command::stage == Command::Stage::kBefore) {
    // Any rank that did start is waiting in its first call to Agree.
    cli::cluster::Agree(absl::AbortedError("a rank could not start")).IgnoreError();
  } else if (Command::stage == Command::Stage::kDuring) {
    MPI_Abort(MPI_COMM_WORLD, 2);  // An exception, such as lack of memory.
  }
  const bool is_root = cli::cluster::IsRoot();
  MPI_Finalize();
  return is_root ? status : 0;
}
