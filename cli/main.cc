#include <regula/cli/program.h>

int main(int argc, char** argv) {
  return regula::cli::RunProgram(
      {.name = "regula",
       .summary = "Reduce a graph to a small table of densities, privately if need be."},
      argc, argv);
}
