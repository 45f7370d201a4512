// What the bindings share: errors, exact numbers, arrays, and calls that free the interpreter.
#pragma once

#include <chrono>
#include <span>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include <absl/status/statusor.h>
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <regula/core/interrupt.h>
#include <regula/core/rational.h>

namespace regula::python {

namespace py = pybind11;

// A failed status on its way to Python, which raises the class that `errors.py` gives its code.
class Failure : public std::runtime_error {
 public:
  explicit Failure(const absl::Status& status)
      : std::runtime_error(std::string(status.message())), code_(status.code()) {}
  absl::StatusCode code() const { return code_; }

 private:
  absl::StatusCode code_;
};

inline void Ok(const absl::Status& status) {
  if (!status.ok()) throw Failure(status);
}

template <typename T>
T Ok(absl::StatusOr<T> result) {
  Ok(result.status());
  return *std::move(result);
}

// While this lives other Python threads run, and a signal such as Ctrl-C raises its exception.
class Unlocked {
 private:
  using Clock = std::chrono::steady_clock;
  // Too short for a person to notice, and long enough that taking the lock costs nothing.
  static constexpr std::chrono::milliseconds kPause{50};

  void CheckSignals() {
    if (Clock::now() < next_check_) return;
    next_check_ = Clock::now() + kPause;
    const py::gil_scoped_acquire lock;
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  }

  Clock::time_point next_check_ = Clock::now() + kPause;
  py::gil_scoped_release unlocked_;
  InterruptScope scope_{[this] { CheckSignals(); }};
};

// The value of a library call that touches no Python object.
template <typename Call>
auto Run(const Call& call) {
  const Unlocked unlocked;
  return Ok(call());
}

// Sets `field` from a keyword argument, unless that is absent or None.
template <typename T>
void Take(const py::dict& keywords, const char* name, T& field) {
  if (!keywords.contains(name) || keywords[name].is_none()) return;
  try {
    field = keywords[name].cast<T>();
  } catch (const py::cast_error&) {
    throw py::value_error(std::string(name) + " cannot be " +
                          std::string(py::repr(keywords[name])));
  }
}

template <typename T>
using Array = py::array_t<T, py::array::c_style | py::array::forcecast>;

template <typename T>
Array<T> ToArray(const std::vector<T>& values) {
  return Array<T>(static_cast<py::ssize_t>(values.size()), values.data());
}

void BindGraphs(py::module_& module);
void BindTemplates(py::module_& module);
void BindReleases(py::module_& module);
void BindFits(py::module_& module);
void BindTesters(py::module_& module);
void BindTables(py::module_& module);

}  // namespace regula::python

// A number is read from its text, so the float 0.1 is 1/10. It comes back as a Fraction.
template <>
struct pybind11::detail::type_caster<regula::Rational> {
  PYBIND11_TYPE_CASTER(regula::Rational, const_name("Fraction"));

  bool load(handle source, bool /*convert*/) {
    value = regula::python::Ok(regula::Rational::Parse(std::string(str(source))));
    return true;
  }

  static handle cast(const regula::Rational& number, return_value_policy /*policy*/,
                     handle /*parent*/) {
    return module_::import("fractions").attr("Fraction")(number.ToString()).release();
  }
};
