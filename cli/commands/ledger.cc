#include <regula/cli/command.h>
#include <regula/cli/ledger_flag.h>
#include <regula/core/internal/status.h>
#include <regula/privacy/ledger.h>

namespace regula::cli {
namespace {

Report DescribeBudget(const Budget& budget) {
  using internal::Cat;
  std::string text =
      Cat("total  epsilon ", budget.total_epsilon(), ", delta ", budget.total_delta(), "\n");
  for (const PrivacyCost& cost : budget.charges()) {
    text += Cat("spent  ", regula::Describe(cost), "\n");
  }
  text += Cat("left   epsilon ", budget.remaining_epsilon(), ", delta ", budget.remaining_delta(),
              "\n");
  return {.text = text, .json = internal::Json::parse(ToJson(budget))};
}

class LedgerCommand final : public Command {
 public:
  void Declare(Flags& flags) override {
    flags.Add("FILE", "", "The ledger", path_).Required();
    flags.Add("--epsilon", "E", "Start a new ledger with this total", epsilon_);
    flags.Add("--delta", "D", "The new ledger's total delta (default: 0)", delta_);
  }

  absl::StatusOr<Report> Run(const Context& context) override {
    REGULA_RETURN_IF_ERROR(CheckOutputSparesLedger(path_, context));
    if (delta_ && !epsilon_) return internal::Invalid("a new ledger needs --epsilon as well");
    if (epsilon_) REGULA_RETURN_IF_ERROR(CreateLedger(path_, *epsilon_, delta_.value_or(0)));
    REGULA_ASSIGN_OR_RETURN(const Budget budget, ReadLedger(path_));
    return DescribeBudget(budget);
  }

 private:
  std::string path_;
  std::optional<Rational> epsilon_;
  std::optional<Rational> delta_;
};

const bool kLedger = Register<LedgerCommand>(
    {.name = "ledger", .summary = "Start a privacy ledger, or show what is left in one"});

}  // namespace
}  // namespace regula::cli
