// regula._native: the public C++ calls, with plain values in and out. The package gives them names,
// defaults and types.
#include <exception>
#include <utility>

#include <regula/python/native/support.h>

PYBIND11_MODULE(_native, module) {
  using namespace regula::python;  // NOLINT(google-build-using-namespace)
  py::register_local_exception_translator([](std::exception_ptr thrown) {
    try {
      std::rethrow_exception(std::move(thrown));
    } catch (const Failure& failure) {
      const py::object type = py::module_::import("regula.errors")
                                  .attr("error_class")(absl::StatusCodeToString(failure.code()));
      const py::object message = py::bytes(failure.what()).attr("decode")("utf-8", "replace");
      PyErr_SetObject(type.ptr(), message.ptr());
    }
  });
  module.attr("__version__") = REGULA_VERSION;
  BindTemplates(module);
  BindGraphs(module);
  BindReleases(module);
  BindFits(module);
  BindTesters(module);
  BindTables(module);
}
