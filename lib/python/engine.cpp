// The module zeig._engine, which zeig/_engine.pyi describes. Numbers come in as text or binary
// floats and results go out as JSON, so that no GMP or FLINT value meets another copy of those
// libraries in the process.
#include <fmt/core.h>
#include <pybind11/complex.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <variant>

#include "files/read.hpp"
#include "files/scalar.hpp"
#include "io/decimal.hpp"
#include "io/expression.hpp"
#include "io/text.hpp"
#include "io/words.hpp"
#include "python/job.hpp"
#include "state/symmetry.hpp"
#include "symmetric/majorana.hpp"
#include "table/run.hpp"
#include "table/storage.hpp"
#include "zeig/zeig.hpp"

namespace py = pybind11;

namespace zeig::python {
namespace {

using core::Context;
using core::Input;
using core::Number;
namespace table = core::table;

using Amplitude = std::variant<std::string, double, std::complex<double>>;
using Cells = std::vector<std::string>;
/// JSON, and text for a reader.
using Reply = std::pair<std::string, std::string>;
/// Exponents and the amplitude in the Dicke basis.
using Terms = std::vector<std::pair<std::vector<std::uint32_t>, std::complex<double>>>;
using Points = std::vector<std::tuple<double, double, std::uint32_t>>;
using Outcome =
    std::variant<std::monostate, State, Reply, std::string, Terms, Points, table::Table>;
using Call = Job<Outcome>;
using Started = std::unique_ptr<Call>;

Started start(const Options& options, std::function<Outcome(const Options&)> work) {
  return std::make_unique<Call>(options, std::move(work));
}

Started start_reading(const Options& options, std::function<Input(const Context&)> read) {
  return start(options, [read = std::move(read)](const Options& own) {
    return State(std::make_shared<const Input>(read(Context(own))));
  });
}

Number number_of(const Amplitude& amplitude) {
  if (const auto* text = std::get_if<std::string>(&amplitude)) {
    return core::files::read_amplitude(*text);
  }
  const auto* real = std::get_if<double>(&amplitude);
  return Number::from_double(real != nullptr ? *real : std::get<std::complex<double>>(amplitude));
}

std::vector<Number> numbers_of(const std::vector<Amplitude>& amplitudes, const Context& context) {
  std::vector<Number> numbers;
  numbers.reserve(amplitudes.size());
  for (const Amplitude& amplitude : amplitudes) {
    context.check();
    try {
      numbers.push_back(number_of(amplitude));
    } catch (const InputError& error) {
      throw InputError(fmt::format("entry {}: {}", numbers.size(), error.what()));
    }
  }
  return numbers;
}

/// Rounded up when it is irrational.
mpq_class distance_of(const std::string& text) {
  const Number number = core::files::read_amplitude(text);
  if (number.is_nonnegative() != core::Truth::yes) {
    throw InputError("--uncertainty must be a real number, at least 0");
  }
  const auto exact = number.as_rational();
  return core::to_gmp(exact ? *exact : number.real_ball(64).upper());
}

template <class Result>
Reply reply_of(const Result& result) {
  return {to_json(result), core::to_text(result)};
}

template <auto Question>
Started ask(const State& state, const Options& options) {
  return start(options, [state](const Options& own) { return reply_of(Question(state, own)); });
}

core::Form form_of(const State& state, bool symmetrize, const Context& context) {
  if (auto form = core::as_form(state.input().state)) return std::move(*form);
  const auto& tensor = std::get<core::Tensor>(state.input().state);
  if (!symmetrize) {
    throw InputError(fmt::format(
        "a picture needs a symmetric state, but {}; --symmetrize averages over the orders of the "
        "parties",
        core::describe_asymmetry(tensor)));
  }
  core::Form form = core::symmetrized(tensor, context);
  if (form.terms().empty()) throw InputError("the symmetrized tensor is zero");
  core::check_nonzero(form);
  return form;
}

Terms dicke_terms(const State& state, const Context& context) {
  constexpr long prec = 64;
  const core::Form form = form_of(state, false, context);
  const core::Ball norm = form.norm(prec);
  Terms terms;
  for (const core::FormTerm& term : form.terms()) {
    context.check();
    const core::Ball weight = sqrt(core::Ball(core::multinomial(term.monomial)), prec);
    terms.emplace_back(
        core::exponents_of(term.monomial, form.dimension()),
        div(term.coefficient.accurate_ball(prec), mul(weight, norm, prec), prec).approximate());
  }
  return terms;
}

Points majorana_points(const State& state, const Context& context) {
  Points points;
  for (const auto& p : core::symmetric::majorana_points(form_of(state, false, context), context)) {
    points.emplace_back(p.theta, p.phi, p.multiplicity);
  }
  return points;
}

table::Table table_of(Cells columns, const std::vector<Cells>& rows) {
  table::Table made{std::move(columns)};
  for (const Cells& cells : rows) made.lines.push_back({0, cells});
  return made;
}

std::string table_text(const table::Table& rows, table::Format format) {
  const table::Writer writer(format, rows.columns);
  std::string text = writer.head();
  for (const table::Line& line : rows.lines) text += writer.row(line, &line == rows.lines.data());
  return text + writer.tail();
}

/// The table that `compute` writes, to the job's file or else to memory.
template <class Compute>
Started start_table(const table::Job& job, Compute compute) {
  return start(job.options, [job, compute](const Options& own) {
    std::string text;
    table::Job watched = job;
    watched.options.cancel = own.cancel;
    watched.format = table::format_of(job.output);
    watched.print = [&](std::string_view piece) { text += piece; };
    watched.progress = own.progress;
    const table::Summary summary = compute(watched);
    if (summary.finished < summary.rows) throw Interrupted("stopped before the last row");
    return job.output.empty() ? table::read_table(text) : table::load_table(job.output);
  });
}

void raise_in_python(std::exception_ptr thrown) {
  const auto raise = [](const char* name, const Error& error) {
    const py::object raised =
        py::module_::import("zeig._errors").attr("engine_error")(name, py::bytes(error.what()));
    PyErr_SetObject(py::type::handle_of(raised).ptr(), raised.ptr());
  };
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    raise("InputError", error);
  } catch (const Interrupted& error) {
    raise("Interrupted", error);
  } catch (const Error& error) {
    raise("InternalError", error);
  }
}

/// Messages quote the input, which need not be UTF-8.
py::list texts_of(const Cells& texts) {
  py::list list;
  for (const std::string& text : texts)
    list.append(py::bytes(text).attr("decode")("utf-8", "replace"));
  return list;
}

void bind_options(py::module_& module) {
  py::class_<ReadOptions>(module, "ReadOptions")
      .def(py::init([](std::vector<std::uint32_t> dims, std::optional<int> base, bool little) {
        return ReadOptions{std::move(dims), base, little};
      }));
  py::class_<Options>(module, "Options")
      .def(py::init())
      .def_readwrite("digits", &Options::digits)
      .def_readwrite("exact", &Options::exact)
      .def_readwrite("normalize", &Options::normalize)
      .def_readwrite("real", &Options::real)
      .def_readwrite("symmetrize", &Options::symmetrize)
      .def_readwrite("matrix", &Options::matrix)
      .def_readwrite("starts", &Options::starts)
      .def_readwrite("shift", &Options::shift)
      .def_readwrite("seed", &Options::seed)
      .def_readwrite("threads", &Options::threads)
      .def_readwrite("time_limit", &Options::time_limit)
      .def("set_method", [](Options& options,
                            const std::string& word) { options.method = core::parse_method(word); })
      .def("set_uncertainty", [](Options& options, const std::string& text) {
        options.uncertainty = distance_of(text);
      });
}

void bind_job(py::module_& module) {
  py::class_<Call>(module, "Job")
      .def("cancel", &Call::cancel)
      .def("progress", &Call::progress)
      .def("outcome", &Call::outcome)
      .def("wait", [](const Call& call, double seconds) {
        // No guard object: at exit Python ends a daemon thread here, which a destructor forbids.
        PyThreadState* const saved = PyEval_SaveThread();
        const bool ended = call.wait(seconds);
        PyEval_RestoreThread(saved);
        return ended;
      });
}

void bind_readers(py::module_& module) {
  py::class_<State>(module, "State")
      .def("dims", &State::dims)
      .def("warnings", [](const State& state) { return texts_of(state.warnings()); });
  module.def("parse", [](std::string bytes, const ReadOptions& read, const Options& options) {
    return start_reading(options, [bytes = std::move(bytes), read](const Context& context) {
      return core::read_state(bytes, read, context);
    });
  });
  module.def("load", [](const std::string& path, const ReadOptions& read, const Options& options) {
    return start_reading(
        options, [=](const Context& context) { return core::load_state(path, read, context); });
  });
  module.def("from_array", [](std::vector<Amplitude> values, const std::vector<std::size_t>& shape,
                              const ReadOptions& read, const Options& options) {
    return start_reading(options,
                         [values = std::move(values), shape, read](const Context& context) {
                           return core::array_state(numbers_of(values, context), shape, read);
                         });
  });
  module.def("from_kets", [](std::vector<core::Level> labels, std::vector<Amplitude> values,
                             const ReadOptions& read, const Options& options) {
    return start_reading(options, [labels = std::move(labels), values = std::move(values),
                                   read](const Context& context) {
      return core::ket_state(labels, numbers_of(values, context), read);
    });
  });
  module.def("read_ket", [](const std::string& text) { return core::files::read_ket(text); });
  module.def("approximate", [](const std::string& text) {
    return core::files::read_amplitude(text).accurate_ball(64).approximate();
  });
}

void bind_questions(py::module_& module) {
  module.def("measure", ask<measure>);
  module.def("spectrum", ask<spectrum>);
  module.def("eliminate", ask<eliminate>);
  module.def("power", ask<power>);
  module.def("embed", ask<embed>);
  module.def("prove", [](const State& state, const std::string& claim, const Options& options) {
    return start(options, [=](const Options& own) { return reply_of(prove(state, claim, own)); });
  });
  module.def("certificate", [](const State& state, const Options& options) {
    return start(options, [=](const Options& own) { return certificate(state, own); });
  });
  module.def("expression", [](const State& state, const Options& options) {
    return start(options, [=](const Options&) { return core::expression_of(state.input().state); });
  });
  module.def("symmetric", [](const State& state, bool symmetrize, const Options& options) {
    return start_reading(options, [=](const Context& context) {
      return Input{form_of(state, symmetrize, context)};
    });
  });
  module.def("dicke_terms", [](const State& state, const Options& options) {
    return start(options, [=](const Options& own) { return dicke_terms(state, Context(own)); });
  });
  module.def("majorana_points", [](const State& state, const Options& options) {
    return start(options, [=](const Options& own) { return majorana_points(state, Context(own)); });
  });
}

void bind_tables(py::module_& module) {
  using table::Table;
  py::class_<Table>(module, "Table")
      .def(py::init(&table_of))
      .def("columns", [](const Table& rows) { return texts_of(rows.columns); })
      .def("warnings", [](const Table& rows) { return texts_of(rows.warnings); })
      .def("rows",
           [](const Table& rows) {
             py::list list;
             for (const table::Line& line : rows.lines) list.append(texts_of(line.cells));
             return list;
           })
      .def("fill",
           [](Table& rows, const std::string& column, const std::string& text) {
             for (table::Line& line : rows.lines) rows.set(line, column, text);
           })
      .def("refuse", [](Table& rows, std::size_t index,
                        const std::string& cause) { rows.lines.at(index).defect = cause; })
      .def("text", [](const Table& rows,
                      const std::string& path) { return table_text(rows, table::format_of(path)); })
      .def("save", [](const Table& rows, const std::string& path) {
        table::replace_file(path, table_text(rows, table::format_of(path)));
      });
  py::class_<table::Job>(module, "TableJob")
      .def(py::init([](const ReadOptions& read, const Options& options, const std::string& output,
                       const std::optional<std::string>& shard) {
        return table::Job{.read = read,
                          .options = options,
                          .shard = shard ? table::read_shard(*shard) : table::Shard(),
                          .output = output};
      }))
      .def_readwrite("digits_given", &table::Job::digits_given)
      .def_readwrite("method_given", &table::Job::method_given)
      .def_readwrite("check", &table::Job::check)
      .def_readwrite("resume", &table::Job::resume);
  module.def("is_readable",
             [](const std::string& path) { return table::is_readable(table::format_of(path)); });
  module.def("load_table", [](const std::string& path) {
    return start({}, [=](const Options&) { return table::load_table(path); });
  });
  module.def("run_table", [](const Table& list, const Cells& sweeps, const table::Job& job) {
    return start_table(job, [=](const table::Job& own) {
      return table::run(sweeps.empty() ? list : table::sweep(list, sweeps), own);
    });
  });
  module.def("merge_tables", [](const Cells& paths, const table::Job& job) {
    return start_table(job, [=](const table::Job& own) {
      return table::merge({paths.begin(), paths.end()}, own);
    });
  });
}

}  // namespace
}  // namespace zeig::python

PYBIND11_MODULE(_engine, module) {
  using namespace zeig::python;
  py::register_local_exception_translator(raise_in_python);
  module.attr("version") = zeig::version();
  bind_options(module);
  bind_job(module);
  bind_readers(module);
  bind_questions(module);
  bind_tables(module);
}
